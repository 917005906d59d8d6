"""The legal plays, and what each card does."""

from typing import Final

from tagfp import Notice
from tagfp.core.part import bit
from tagfp.games.love_letter.rounds import DRAWS, end_turn
from tagfp.games.love_letter.state import Box, Card, Play, State
from tagfp.parts import evolve, replaced

SEES: Final = Notice("see", "player {seat} sees that player {rival} holds {card}")
MISSES: Final = Notice("miss", "player {seat} does not hold {card}")
LEVEL: Final = Notice("level", "players {seat} and {rival} hold equal cards")
DISCARDS: Final = Notice("discard", "player {seat} discards {card}")
OUT: Final = Notice("out", "player {seat} is out")
SHIELDED: Final = Notice("protected", "player {seat} is protected")


def actions(state: State) -> tuple[Play, ...]:
    if state.over:
        return ()
    box, me = state.box, state.turn.seat
    cards, rivals = state.hands[me].cards, open_rivals(state)
    low, high = cards[0], cards[1]
    if low is high or (high is Card.COUNTESS and (low is Card.KING or low is Card.PRINCE)):
        return plays(box, high, me, rivals)
    return plays(box, low, me, rivals) + plays(box, high, me, rivals)


def open_rivals(state: State) -> int:
    """The rivals who can be picked, as a set of seats."""
    turn, protected, rivals = state.turn, state.protected, 0
    for seat in range(turn.players):
        shielded = protected[seat] and not state.box.params.pick_protected
        if seat != turn.seat and turn.is_in(seat) and not shielded:
            rivals |= bit(seat)
    return rivals


def plays(box: Box, card: Card, me: int, rivals: int) -> tuple[Play, ...]:
    picks_self = card is Card.PRINCE and box.params.prince_picks_self
    return box.plays[card][rivals | bit(me) if picks_self else rivals]


def step(state: State, play: Play) -> State:
    me, card, target = state.turn.seat, play.card, play.target
    state = discard(state, me, card)
    if card is Card.HANDMAID:
        state = evolve(state, protected=replaced(state.protected, me, True))
    elif card is Card.PRINCESS:
        state = knock_out(state, me)
    elif target is None:
        pass
    elif state.protected[target]:
        SHIELDED.tell(target)
    elif card is Card.GUARD:
        state = guard(state, target, play.guess)
    elif card is Card.PRIEST:
        state = show(state, target, me)
    elif card is Card.BARON:
        state = baron(state, me, target)
    elif card is Card.PRINCE:
        state = prince(state, target)
    else:
        state = king(state, me, target)
    return end_turn(state)


def guard(state: State, rival: int, guess: Card | None) -> State:
    """A rival who holds the named card is out."""
    if held(state, rival) is guess:
        return knock_out(state, rival)
    MISSES.tell(rival, guess)
    return state


def baron(state: State, me: int, rival: int) -> State:
    """Compare hands in private; the lower card is out."""
    state = show(show(state, rival, me), me, rival)
    mine, theirs = held(state, me), held(state, rival)
    if mine is theirs:
        LEVEL.tell(me, rival)
        return state
    return knock_out(state, me if mine < theirs else rival)


def prince(state: State, seat: int) -> State:
    """Discard and draw anew, from the reserve once the deck is gone."""
    card = held(state, seat)
    DISCARDS.tell(seat, card)
    state = discard(state, seat, card)
    if card is Card.PRINCESS:
        return knock_out(state, seat)
    source = state.deck if state.deck.size else state.reserve
    DRAWS.whisper(seat, seat, source.top)
    source, hand = source.deal(state.hands[seat])
    hands = replaced(state.hands, seat, hand)
    if state.deck.size:
        return evolve(state, deck=source, hands=hands)
    return evolve(state, reserve=source, hands=hands)


def king(state: State, me: int, rival: int) -> State:
    """Exchange hands."""
    SEES.whisper(me, me, rival, held(state, rival))
    SEES.whisper(rival, rival, me, held(state, me))
    mine, theirs = state.hands[me].passed_to(rival), state.hands[rival].passed_to(me)
    return evolve(state, hands=replaced(replaced(state.hands, me, theirs), rival, mine))


def held(state: State, seat: int) -> Card:
    return state.hands[seat].cards[0]


def show(state: State, seat: int, to: int) -> State:
    SEES.whisper(to, to, seat, held(state, seat))
    return evolve(state, hands=replaced(state.hands, seat, state.hands[seat].reveal(to)))


def discard(state: State, seat: int, card: Card) -> State:
    hands, discards = state.hands, state.discards
    return evolve(
        state,
        hands=replaced(hands, seat, hands[seat].remove(card)),
        discards=replaced(discards, seat, discards[seat].put(card)),
    )


def knock_out(state: State, seat: int) -> State:
    if state.hands[seat].size:
        DISCARDS.tell(seat, held(state, seat))
        state = discard(state, seat, held(state, seat))
    OUT.tell(seat)
    return evolve(state, turn=state.turn.knock_out(seat))
