"""The cards, the one kind of action, and the state."""

from enum import IntEnum

import attrs

from tagfp import Action, Public
from tagfp.core.part import bit
from tagfp.games.love_letter.params import Settings
from tagfp.parts import Chance, Hand, Pile, Turn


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
    plays: dict[Card, tuple[tuple[Play, ...], ...]] = attrs.field(eq=False, repr=False)
    """The plays of each card, for each set of seats that it may pick."""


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
    cards = tuple(card for card in Card for _ in range(params.copies[card - 1]))
    return Box(params, cards, {card: plays_by_targets(card, params, players) for card in Card})


def plays_by_targets(card: Card, params: Settings, players: int) -> tuple[tuple[Play, ...], ...]:
    """A card that has nobody to pick is played with no target."""
    guesses: list[Card | None] = [None]
    if card is Card.GUARD:
        guesses = [guess for guess in Card if guess is not card or params.guard_names_guard]
    elif card in (Card.HANDMAID, Card.COUNTESS, Card.PRINCESS):
        guesses = []
    plain = (Play(card),)
    aimed = [(seat, Play(card, seat, guess)) for seat in range(players) for guess in guesses]
    return tuple(
        tuple([play for seat, play in aimed if seats & bit(seat)]) or plain
        for seats in range(bit(players))
    )


def every_play(box: Box, players: int) -> list[Play]:
    tables = box.plays.values()
    return list(dict.fromkeys([play for at in (0, -1) for table in tables for play in table[at]]))
