"""The state, and what always holds of it."""

from collections.abc import Iterator

import attrs

from tagfp import Public
from tagfp.games.virus.cards import KINDS, ORGANS, Body, Card, Kind, Organ, healthy_organs
from tagfp.games.virus.params import Settings
from tagfp.parts import Chance, Hand, Pile, Turn, cards_in, miscount


@attrs.frozen
class Box(Public):
    params: Settings
    cards: tuple[Card, ...] = attrs.field(eq=False, repr=False)


@attrs.frozen
class State:
    box: Box
    chance: Chance
    turn: Turn
    hands: tuple[Hand[Card], ...]
    bodies: tuple[Body, ...]
    deck: Pile[Card]
    discards: Pile[Card]
    spread: int = 0
    """How many viruses a Contagion under way has moved."""
    over: bool = False


def prepare(params: Settings, players: int) -> Box:
    copies = params.copies
    return Box(params, tuple([card for card in KINDS for _ in range(copies[card.index])]))


def invariants(state: State) -> Iterator[str]:
    yield from miscount(cards_in(state), state.box.cards)
    turn, params = state.turn, state.box.params
    seats = list(range(turn.players))
    if [hand.owner for hand in state.hands] != seats or len(state.bodies) != len(seats):
        yield "not every seat has a hand and a body"
    if turn.out or turn.asked or turn.skipped or turn.direction != 1:
        yield "the turn goes round by rising seat number, and passes over nobody"
    if any([hand.size > params.hand_size for hand in state.hands]):
        yield "a hand is too large"
    if not 0 <= state.spread < params.most_spread:
        yield "a Contagion has moved too many viruses"
    for seat, body in enumerate(state.bodies):
        if len(body) != len(ORGANS) or not all(map(is_sound, body, ORGANS)):
            yield f"the body of player {seat} is not made of organs, each in its place"
        elif healthy_organs(body) >= params.organs_to_win and not state.over:
            yield f"the game goes on though player {seat} has won"


def is_sound(organ: Organ, card: Card) -> bool:
    if organ.size == 0:
        return True
    on_it = organ.cards[:-1]
    kinds = [each.kind for each in on_it]
    allowed = kinds in ([], [Kind.VIRUS], [Kind.MEDICINE], [Kind.MEDICINE, Kind.MEDICINE])
    return allowed and organ[-1] == card and all([each.matches(card) for each in on_it])
