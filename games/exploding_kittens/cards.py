"""The cards."""

from enum import IntEnum
from typing import Final


class Card(IntEnum):
    # Nope sorts first, so that one look at a hand tells whether it can answer a play.
    NOPE = 0
    DEFUSE = 1
    ATTACK = 2
    SKIP = 3
    FAVOR = 4
    SHUFFLE = 5
    SEE_THE_FUTURE = 6
    TACOCAT = 7
    CATTERMELON = 8
    HAIRY_POTATO_CAT = 9
    BEARD_CAT = 10
    RAINBOW_RALPHING_CAT = 11
    EXPLODING_KITTEN = 12

    def __str__(self) -> str:
        name = self.name.replace("_", " ").title()
        return name.replace(" The ", " the ").replace("Rainbow ", "Rainbow-")


HELD: Final = tuple(Card)[:-1]
"""The cards that a hand can hold."""
CATS: Final = HELD[Card.TACOCAT :]
