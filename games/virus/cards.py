"""The 20 different cards, and the organs and bodies that are made of them."""

from enum import IntEnum
from typing import ClassVar, Final

from tagfp.parts import Pile, pieces


class Colour(IntEnum):
    RED = 0
    GREEN = 1
    BLUE = 2
    YELLOW = 3
    MULTICOLOUR = 4

    def __str__(self) -> str:
        return self.name.lower()


class Kind(IntEnum):
    ORGAN = 0
    VIRUS = 1
    MEDICINE = 2
    TRANSPLANT = 3
    ORGAN_THIEF = 4
    CONTAGION = 5
    LATEX_GLOVE = 6
    MEDICAL_ERROR = 7


class Card(pieces.Card):
    """Its `index` is its place in `KINDS`. A treatment has no colour."""

    FIELDS: ClassVar[tuple[str, ...]] = ("kind", "colour")

    def __init__(self, kind: Kind, colour: Colour | None = None) -> None:
        if (colour is None) != (kind >= Kind.TRANSPLANT):
            raise ValueError("organs, viruses and medicines have a colour, and treatments none")
        if colour is None:
            name, index = kind.name.replace("_", " ").title(), 12 + kind.value
        else:
            name, index = f"{colour!s} {kind.name.lower()}", 5 * kind.value + colour.value
        super().__init__(name, (), index)
        self.kind: Final = kind
        self.colour: Final = colour
        self.place: Final[int] = index % 5
        """Where the organ of its colour lies in a body."""

    def matches(self, other: "Card") -> bool:
        mine, theirs = self.colour, other.colour
        return mine is theirs or mine is Colour.MULTICOLOUR or theirs is Colour.MULTICOLOUR


COLOURS: Final[tuple[Colour, ...]] = tuple(Colour)
ORGANS: Final = tuple([Card(Kind.ORGAN, colour) for colour in COLOURS])
VIRUSES: Final = tuple([Card(Kind.VIRUS, colour) for colour in COLOURS])
MEDICINES: Final = tuple([Card(Kind.MEDICINE, colour) for colour in COLOURS])
TRANSPLANT: Final = Card(Kind.TRANSPLANT)
ORGAN_THIEF: Final = Card(Kind.ORGAN_THIEF)
CONTAGION: Final = Card(Kind.CONTAGION)
LATEX_GLOVE: Final = Card(Kind.LATEX_GLOVE)
MEDICAL_ERROR: Final = Card(Kind.MEDICAL_ERROR)
TREATMENTS: Final[tuple[Card, ...]] = (
    TRANSPLANT,
    ORGAN_THIEF,
    CONTAGION,
    LATEX_GLOVE,
    MEDICAL_ERROR,
)
KINDS: Final = ORGANS + VIRUSES + MEDICINES + TREATMENTS

Organ = Pile[Card]
"""An organ card, under a virus or up to two medicines."""
Body = tuple[Organ, ...]
"""A place for the organ of each colour."""

MISSING: Final[Organ] = Pile.face_up()


def is_free(organ: Organ) -> bool:
    return organ.size == 1


def is_infected(organ: Organ) -> bool:
    return organ.size == 2 and organ.top.kind is Kind.VIRUS


def is_immune(organ: Organ) -> bool:
    return organ.size == 3


def is_healthy(organ: Organ) -> bool:
    return organ.size > 0 and not is_infected(organ)


def is_exposed(organ: Organ) -> bool:
    """Whether there is an organ that cards can touch."""
    return organ.size > 0 and not is_immune(organ)


def cancels(card: Card, organ: Organ) -> bool:
    """Whether this is a medicine against a virus, or a virus against a medicine."""
    return organ.size == 2 and organ.top.kind is not card.kind


def takes(organ: Organ, card: Card) -> bool:
    """A virus or medicine must match the card that it cancels, or else the organ."""
    if is_free(organ) or cancels(card, organ):
        return card.matches(organ.top)
    return is_exposed(organ) and card.matches(organ[-1])


def healthy_organs(body: Body) -> int:
    count = 0
    for organ in body:
        if is_healthy(organ):
            count += 1
    return count
