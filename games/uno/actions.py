"""The actions, each built once."""

from typing import Final

import attrs

from tagfp import Action
from tagfp.games.uno.cards import COLOURS, KINDS, Card, Colour


@attrs.frozen
class Play(Action):
    card: Card
    colour: Colour
    """The colour that it puts in force."""

    def __str__(self) -> str:
        named = f", naming {self.colour!s}" if self.card.colour is Colour.WILD else ""
        return f"Play {self.card}{named}"


@attrs.frozen
class Name(Action):
    """Choose the colour of a Wild that was turned up as the first card."""

    colour: Colour

    def __str__(self) -> str:
        return f"Name {self.colour!s}"


@attrs.frozen
class Draw(Action):
    def __str__(self) -> str:
        return "Draw a card"


@attrs.frozen
class Keep(Action):
    def __str__(self) -> str:
        return "Keep the drawn card"


@attrs.frozen
class Accept(Action):
    def __str__(self) -> str:
        return "Accept the penalty"


@attrs.frozen
class Challenge(Action):
    def __str__(self) -> str:
        return "Challenge the Wild Draw Four"


def _plays_of(card: Card) -> tuple[Action, ...]:
    colours = COLOURS if card.colour is Colour.WILD else [card.colour]
    return tuple([Play(card, colour) for colour in colours])


PLAYS: Final = tuple([_plays_of(card) for card in KINDS])
"""The ways to play each card, by its index."""
NAMES: Final[tuple[Action, ...]] = tuple([Name(colour) for colour in COLOURS])
DRAW: Final[tuple[Action, ...]] = (Draw(),)
KEEP: Final[tuple[Action, ...]] = (Keep(),)
ACCEPT: Final[tuple[Action, ...]] = (Accept(),)
CHALLENGE: Final[tuple[Action, ...]] = (Challenge(),)
