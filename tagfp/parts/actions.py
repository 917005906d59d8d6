"""Ready-made actions. Each names components by id, such as "hands/2", and has `apply(state)`.

They change those components and nothing else: passing the turn is up to the game's `step`.
"""

from typing import Any, TypeVar

import attrs

from tagfp.core.part import EVERYONE
from tagfp.core.structure import component, with_component
from tagfp.core.values import Action, secret, spoken
from tagfp.parts.hand import Hand

S = TypeVar("S")


def _put(state: S, name: str, part: object) -> S:
    changed: S = with_component(state, name, part)
    return changed


@attrs.frozen
class Shuffle(Action):
    """Shuffle a pile, with the state's `chance`."""

    pile: str

    def apply(self, state: S) -> S:
        seed, chance = component(state, "chance").next(f"shuffle {self.pile}")
        state = _put(state, self.pile, component(state, self.pile).shuffled(seed))
        return _put(state, "chance", chance)

    def __str__(self) -> str:
        return f"Shuffle {self.pile}"


@attrs.frozen
class Draw(Action):
    """Move cards from the top of a pile to a hand or to another pile."""

    source: str
    target: str
    count: int = 1

    def apply(self, state: S) -> S:
        pile, target = component(state, self.source), component(state, self.target)
        pile, target = (pile.deal if isinstance(target, Hand) else pile.move)(target, self.count)
        return _put(_put(state, self.source, pile), self.target, target)

    def __str__(self) -> str:
        return f"Draw {self.count} from {self.source} to {self.target}"


@attrs.frozen
class Replace(Action):
    """Discard a card from a hand onto a pile, and draw another in its place.

    Only the hand's owner sees the card, unless the discard pile lies face up.
    """

    hand: str
    card: Any = secret()
    source: str = attrs.field(kw_only=True)
    discards: str = attrs.field(kw_only=True)

    def apply(self, state: S) -> S:
        discards, hand = component(state, self.discards).lay(self.card, component(state, self.hand))
        state = _put(_put(state, self.discards, discards), self.hand, hand)
        return Draw(self.source, self.hand).apply(state)

    def __str__(self) -> str:
        return f"Replace {self.card} in {self.hand} from {self.source}"


@attrs.frozen
class Rearrange(Action):
    """One seat reorders the top of a pile in private, as `Pile.rearrange` does."""

    pile: str
    by: int
    order: tuple[int, ...] = secret()

    def apply(self, state: S) -> S:
        return _put(state, self.pile, component(state, self.pile).rearrange(self.order, self.by))

    def __str__(self) -> str:
        return f"Rearrange {self.pile} as {spoken(self.order)}"


@attrs.frozen
class Reveal(Action):
    """Show a hand, a secret or a pile (or its top `count` cards) to one seat or to everyone."""

    part: str
    to: int = EVERYONE
    count: int | None = None

    def apply(self, state: S) -> S:
        top = {} if self.count is None else {"count": self.count}
        return _put(state, self.part, component(state, self.part).reveal(to=self.to, **top))

    def __str__(self) -> str:
        what = self.part if self.count is None else f"the top {self.count} of {self.part}"
        return f"Reveal {what} to {'everyone' if self.to < 0 else f'player {self.to}'}"


@attrs.frozen
class Place(Action):
    """Put a piece on a cell of a grid."""

    piece: Any
    x: int
    y: int
    grid: str = "board"

    def apply(self, state: S) -> S:
        return _put(state, self.grid, component(state, self.grid).place(self.x, self.y, self.piece))

    def __str__(self) -> str:
        where = "" if self.grid == "board" else f" of {self.grid}"
        return f"Place {self.piece} at row {self.y + 1}, column {self.x + 1}{where}"
