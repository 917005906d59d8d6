"""Dealing the unseen cards of each pool into the gaps of a view, uniformly over what fits.

The cards that a gap may take are a subset of its pool. Where these subsets nest or do not meet,
they form a tree of bags: each bag is shuffled, fills its gaps and tips the rest into its parent,
and that is exactly uniform with no retry. A subset that cuts across the tree is dealt from the
bag around it, and the deal is thrown away if it breaks the limit.
"""

from __future__ import annotations

from typing import Any, Final

from tagfp.core.part import Gap
from tagfp.core.primitives import Stream


class _Bag:
    def __init__(self, members: int) -> None:
        self.members: Final = members
        self.cards: tuple[Any, ...] = ()
        self.inner: Final[list[_Bag]] = []
        self.gaps: Final[list[int]] = []

    def around(self, members: int) -> _Bag:
        """The smallest bag that holds all of these cards."""
        for bag in self.inner:
            if members & ~bag.members == 0:
                return bag.around(members)
        return self

    def share_out(self, pool: tuple[Any, ...]) -> None:
        own = self.members
        for bag in self.inner:
            own &= ~bag.members
            bag.share_out(pool)
        whole = own == (1 << len(pool)) - 1
        self.cards = pool if whole else tuple([c for i, c in enumerate(pool) if own >> i & 1])

    def deal(
        self, gaps: list[Gap], dealt: list[tuple[Any, ...]], stream: Stream
    ) -> tuple[Any, ...]:
        cards = self.cards
        for bag in self.inner:
            cards += bag.deal(gaps, dealt, stream)
        cards = stream.shuffled(cards)
        start = 0
        for at in self.gaps:
            stop = start + gaps[at].size
            dealt[at] = cards[start:stop]
            start = stop
        return cards[start:]


def _allowed(gap: Gap, pool: tuple[Any, ...]) -> int:
    """The cards of the pool that may lie in this gap, as one bit for each."""
    if gap.among is None and not gap.never:
        return (1 << len(pool)) - 1
    left: dict[Any, int] = {}
    for card in pool if gap.among is None else gap.among:
        left[card] = left.get(card, 0) + 1
    members = 0
    for at, card in enumerate(pool):
        if left.get(card, 0) > 0 and card not in gap.never:
            left[card] -= 1
            members |= 1 << at
    return members


def _takes(gap: Gap, cards: tuple[Any, ...]) -> bool:
    among = gap.among
    return not any(
        card in gap.never or (among is not None and cards.count(card) > among.count(card))
        for card in cards
    )


class Dealer:
    def __init__(self, pools: dict[str, tuple[Any, ...]], gaps: list[Gap]) -> None:
        self.gaps: Final = gaps
        self.bags: Final[list[_Bag]] = []
        self.checked: Final[list[int]] = []
        for name, pool in pools.items():
            limits = [(at, _allowed(gap, pool)) for at, gap in enumerate(gaps) if gap.pool == name]
            self.bags.append(self._tree(pool, limits))

    def _tree(self, pool: tuple[Any, ...], limits: list[tuple[int, int]]) -> _Bag:
        root = _Bag((1 << len(pool)) - 1)
        for at, members in sorted(limits, key=lambda limit: -limit[1].bit_count()):
            bag = root.around(members)
            if any(members & inner.members for inner in bag.inner):
                self.checked.append(at)
            elif members != bag.members:
                bag.inner.append(_Bag(members))
                bag = bag.inner[-1]
            bag.gaps.append(at)
        root.share_out(pool)
        return root

    def deal(self, stream: Stream) -> list[tuple[Any, ...]] | None:
        """The cards for each gap, or `None` if this deal must be thrown away."""
        nothing: tuple[Any, ...] = ()
        dealt = [nothing] * len(self.gaps)
        for bag in self.bags:
            bag.deal(self.gaps, dealt, stream)
        for at in self.checked:
            if not _takes(self.gaps[at], dealt[at]):
                return None
        return dealt
