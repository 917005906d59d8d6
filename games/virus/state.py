"""The state, and what always holds of it."""

from collections.abc import Iterator
from typing import ClassVar, Final

import attrs

from tagfp.core.part import Value
from tagfp.games.virus.cards import KINDS, ORGANS, Body, Card, Kind, Organ, healthy_organs
from tagfp.games.virus.params import Settings
from tagfp.parts import Chance, Hand, Pile, Turn, cards_in, miscount


class Box(Value):
    """The deck, and the parameters that every move reads, where compiled code reads them fast."""

    FIELDS: ClassVar[tuple[str, ...]] = ("params",)

    def __init__(self, params: Settings) -> None:
        copies = params.copies
        self.params: Final = params
        self.cards: Final = tuple([card for card in KINDS for _ in range(copies[card.index])])
        self.hand_size: Final = params.hand_size
        self.most_discards: Final = params.most_discards
        self.turns_each: Final = params.turns_each
        self.any_body: Final = params.any_body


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
    return Box(params)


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
