"""How promising each play looks, from the mover's own cards and a count of those played."""

from typing import Final

from tagfp.games.love_letter.state import Card, Play, State

SURE: Final = 30.0
HOPELESS: Final = 0.02


def prior(state: State, plays: tuple[Play, ...]) -> list[float]:
    """Take a sure knock-out, guess the commonest card, and keep the higher card for the end."""
    me, hands = state.turn.seat, state.hands
    low, high = hands[me].cards[0], hands[me].cards[1]
    known = [hand.known_to(me) for hand in hands]
    unseen = unseen_counts(state, known)
    odds = [[int(value in cards) for value in range(9)] if cards else unseen for cards in known]
    lateness = 2.0 / (state.deck.size // state.turn.count_in + 1)
    hints: list[float] = []
    for play in plays:
        kept = high if play.card is low else low
        hint = appeal(play, me, kept, unseen if play.target is None else odds[play.target])
        hints.append(hint * (1.0 + lateness * lateness) if kept is high else hint)
    return hints


def unseen_counts(state: State, known: list[tuple[Card, ...]]) -> list[int]:
    """How many cards of each value the mover cannot place."""
    counts = [0, *state.box.params.copies]
    for cards in [state.face_up.cards, *known, *[pile.cards for pile in state.discards]]:
        for card in cards:
            counts[card] -= 1
    return counts


def appeal(play: Play, me: int, kept: int, odds: list[int]) -> float:
    """`odds` weighs each value that the target may hold."""
    card, guess, total = play.card, play.guess, max(sum(odds), 1)
    if card is Card.PRINCESS:
        return 0.0
    if card is Card.HANDMAID:
        return 2.5
    if play.target is None:
        return 0.5
    if play.target == me:
        return 0.0 if kept == Card.PRINCESS else 0.1
    if guess is not None:
        return hit(odds[guess] / total)
    if card is Card.PRINCE:
        return 0.4 + hit(odds[Card.PRINCESS] / total)
    higher, lower = sum(odds[kept + 1 :]) / total, sum(odds[:kept]) / total
    if card is Card.BARON:
        return HOPELESS + 4.0 * lower * lower * (1.0 - higher) ** 3
    return HOPELESS + 0.3 * higher if card is Card.KING else 0.7


def hit(chance: float) -> float:
    return HOPELESS + SURE * chance * chance
