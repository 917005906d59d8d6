"""The actions, each built once. An organ is named by its owner and its colour."""

from __future__ import annotations

from typing import Final

import attrs

from tagfp import Action
from tagfp.games.virus.cards import COLOURS, KINDS, MEDICINES, ORGANS, VIRUSES, Card, Colour

MOST_PLAYERS: Final = 6


def _organ(seat: int, colour: Colour) -> str:
    return f"player {seat}'s {colour!s} organ"


@attrs.frozen
class Lay(Action):
    card: Card

    @property
    def kind(self) -> str:
        return "organ"

    def __str__(self) -> str:
        return f"Lay the {self.card}"


@attrs.frozen
class Apply(Action):
    """Play a virus or a medicine."""

    card: Card
    target: int
    organ: Colour

    @property
    def kind(self) -> str:
        return self.card.kind.name.lower()

    def __str__(self) -> str:
        return f"{self.card.name.capitalize()} on {_organ(self.target, self.organ)}"


@attrs.frozen
class Transplant(Action):
    """Of the two players, `target` comes first in order of play from the mover."""

    target: int
    organ: Colour
    other: int
    other_organ: Colour

    def __str__(self) -> str:
        one, other = _organ(self.target, self.organ), _organ(self.other, self.other_organ)
        return f"Transplant: {one} for {other}"


@attrs.frozen
class OrganThief(Action):
    target: int
    organ: Colour

    def __str__(self) -> str:
        return f"Organ Thief: {_organ(self.target, self.organ)}"


@attrs.frozen
class Contagion(Action):
    """Move one virus. The first such move of a turn plays the card."""

    source: Colour
    target: int
    organ: Colour

    def __str__(self) -> str:
        return f"Contagion: from the {self.source!s} organ to {_organ(self.target, self.organ)}"


@attrs.frozen
class LatexGlove(Action):
    target: int | None = None

    def __str__(self) -> str:
        return "Latex Glove" if self.target is None else f"Latex Glove: player {self.target}"


@attrs.frozen
class MedicalError(Action):
    target: int

    def __str__(self) -> str:
        return f"Medical Error: player {self.target}"


@attrs.frozen
class Discard(Action):
    cards: tuple[Card, ...]


Actions = tuple[Action, ...]

# Organs are numbered across the table: 5 times the seat, plus the place in the body.
_SITES: Final = [(seat, colour) for seat in range(MOST_PLAYERS) for colour in COLOURS]

LAYS: Final[Actions] = tuple([Lay(card) for card in ORGANS])
APPLICATIONS: Final[tuple[Actions, ...]] = tuple(
    [tuple([Apply(card, s, c) for s, c in _SITES]) for card in VIRUSES + MEDICINES]
)
TRANSPLANTS: Final[tuple[Actions, ...]] = tuple(
    [tuple([Transplant(seat, colour, s, c) for s, c in _SITES]) for seat, colour in _SITES]
)
THEFTS: Final[Actions] = tuple([OrganThief(s, c) for s, c in _SITES])
CONTAGIONS: Final[tuple[Actions, ...]] = tuple(
    [tuple([Contagion(source, s, c) for s, c in _SITES]) for source in COLOURS]
)
GLOVE_FOR_ALL: Final = LatexGlove()
GLOVES: Final[Actions] = tuple([LatexGlove(seat) for seat in range(MOST_PLAYERS)])
ERRORS: Final[Actions] = tuple([MedicalError(seat) for seat in range(MOST_PLAYERS)])


def site(seat: int, place: int) -> int:
    """Where the actions aimed at an organ are in the tables above."""
    return 5 * seat + place


def applications(card: Card) -> Actions:
    return APPLICATIONS[card.index - 5]


class Discards:
    """A set of cards to discard, and the sets with one card more, each built when first needed."""

    def __init__(self, cards: tuple[Card, ...]) -> None:
        self.cards: Final = cards
        self.action: Final[Action] = Discard(cards)
        self._larger: Final[list[Discards | None]] = [None] * len(KINDS)

    def plus(self, card: Card) -> Discards:
        larger = self._larger[card.index]
        if larger is None:
            larger = self._larger[card.index] = Discards(self.cards + (card,))
        return larger


NO_DISCARDS: Final = Discards(())
