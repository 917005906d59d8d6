"""How promising each play looks, from the mover's own cards and a count of those played."""

from typing import Final

from tagfp.games.love_letter.state import Card, Play, State

SURE: Final = 30.0
HOPELESS: Final = 0.02
VALUES: Final = 9


def prior(state: State, plays: tuple[Play, ...]) -> list[float]:
    """Take a sure knock-out, guess the commonest card, and keep the higher card for the end."""
    turn, hands = state.turn, state.hands
    me = turn.seat
    low, high = hands[me].cards[0], hands[me].cards[1]
    known = [hand.known_to(me) for hand in hands]
    unseen = unseen_shares(state, known)
    odds = [certainly(cards[0]) if cards else unseen for cards in known]
    lateness = 2.0 / (state.deck.size // turn.count_in + 1)
    hints: list[float] = []
    for play in plays:
        target, guess = play.target, play.guess
        kept = high if play.card is low else low
        if target is not None and guess is not None:
            hint = hit(odds[target][guess])
        else:
            hint = appeal(play, me, kept, unseen if target is None else odds[target])
        hints.append(hint * (1.0 + lateness * lateness) if kept is high else hint)
    return hints


def unseen_shares(state: State, known: list[tuple[Card, ...]]) -> list[float]:
    """Each value's share of the cards that the mover cannot place."""
    counts, total = [0, *state.box.params.copies], len(state.box.cards)
    for cards in known + [pile.cards for pile in state.discards] + [state.face_up.cards]:
        total -= len(cards)
        for card in cards:
            counts[card] -= 1
    return [count / max(total, 1) for count in counts]


def certainly(card: Card) -> list[float]:
    odds = [0.0] * VALUES
    odds[card] = 1.0
    return odds


def appeal(play: Play, me: int, kept: Card, odds: list[float]) -> float:
    """`odds` is the chance of each value in the target's hand."""
    card = play.card
    if card is Card.PRINCESS:
        return 0.0
    if card is Card.HANDMAID:
        return 2.5
    if play.target is None:
        return 0.5
    if play.target == me:
        return 0.0 if kept is Card.PRINCESS else 0.1
    if card is Card.PRIEST:
        return 0.7
    if card is Card.PRINCE:
        return 0.4 + hit(odds[Card.PRINCESS])
    lower = 0.0
    for chance in odds[:kept]:
        lower += chance
    safe = lower + odds[kept]
    if card is Card.BARON:
        return HOPELESS + 4.0 * lower * lower * safe * safe * safe
    return HOPELESS + 0.3 * max(1.0 - safe, 0.0)


def hit(chance: float) -> float:
    return HOPELESS + SURE * chance * chance
