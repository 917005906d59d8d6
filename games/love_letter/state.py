"""The cards, the one kind of action, and the state."""

from collections.abc import Iterator
from enum import IntEnum

import attrs

from tagfp import Action, Public
from tagfp.games.love_letter.params import Settings
from tagfp.parts import Chance, Hand, Pile, Turn, cards_in, miscount


class Card(IntEnum):
    GUARD = 1
    PRIEST = 2
    BARON = 3
    HANDMAID = 4
    PRINCE = 5
    KING = 6
    COUNTESS = 7
    PRINCESS = 8

    def __str__(self) -> str:
        return self.name.title()


@attrs.frozen
class Play(Action):
    card: Card
    target: int | None = None
    guess: Card | None = None

    @property
    def kind(self) -> str:
        return self.card.name.lower()

    def __str__(self) -> str:
        if self.target is None:
            return str(self.card)
        guess = "" if self.guess is None else f" has {self.guess!s}"
        return f"{self.card!s}: player {self.target}{guess}"


@attrs.frozen
class Box(Public):
    params: Settings
    cards: tuple[Card, ...] = attrs.field(eq=False, repr=False)
    plain: dict[Card, tuple[Play, ...]] = attrs.field(eq=False, repr=False)
    """The play of each card with no target."""
    aimed: dict[Card, tuple[tuple[Play, ...], ...]] = attrs.field(eq=False, repr=False)
    """The plays of each card that takes a target, by target."""


@attrs.frozen
class State:
    box: Box
    chance: Chance
    turn: Turn
    tokens: tuple[int, ...]
    deck: Pile[Card]
    reserve: Pile[Card]
    face_up: Pile[Card]
    hands: tuple[Hand[Card], ...]
    discards: tuple[Pile[Card], ...]
    protected: tuple[bool, ...]
    over: bool


def prepare(params: Settings, players: int) -> Box:
    kinds, seats = list(Card), range(players)
    cards = tuple(card for card in kinds for _ in range(params.copies[card - 1]))
    guesses = kinds if params.guard_names_guard else kinds[1:]
    aimed = {Card.GUARD: tuple(tuple(Play(Card.GUARD, s, g) for g in guesses) for s in seats)}
    for card in (Card.PRIEST, Card.BARON, Card.PRINCE, Card.KING):
        aimed[card] = tuple((Play(card, seat),) for seat in seats)
    return Box(params, cards, {card: (Play(card),) for card in kinds}, aimed)


def every_play(box: Box, players: int) -> list[Play]:
    aimed = [plays for by_target in box.aimed.values() for plays in by_target]
    return [play for plays in (*box.plain.values(), *aimed) for play in plays]


def invariants(state: State) -> Iterator[str]:
    yield from miscount(cards_in(state), state.box.cards)
    turn = state.turn
    if {len(row) for row in (state.tokens, state.hands, state.discards, state.protected)} != {
        turn.players
    }:
        yield "not every seat has a hand, discards and tokens"
    if min(state.tokens) < 0:
        yield "a player has fewer than no tokens"
    for seat, hand in enumerate(state.hands):
        due = 0 if not turn.is_in(seat) else 2 if seat == turn.seat and not state.over else 1
        if hand.size != due or hand.owner != seat:
            yield f"player {seat} should hold {due} cards of their own"
