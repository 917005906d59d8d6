"""Dealing the unseen cards of each pool into the gaps of a view, uniformly over what fits.

The cards that a gap may take are a subset of its pool. Where these subsets nest or do not meet,
they form a tree of bags: each bag is shuffled, fills its gaps and tips the rest into its parent,
and that is exactly uniform with no retry. A subset that cuts across the tree is dealt from the
bag around it, and the deal is thrown away if it breaks the limit.

Equal cards count as different copies, as they do in a real shuffle. A pile that was restocked with
one of two Aces may hold that Ace, and the other lies elsewhere.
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


class _Copies:
    """The cards of a pool by kind, each copy as one bit."""

    def __init__(self, pool: tuple[Any, ...]) -> None:
        self.pool: Final = pool
        self.every: Final = (1 << len(pool)) - 1
        self.claimed = 0

    def allowed(self, gap: Gap) -> tuple[int, bool]:
        """The copies that may lie in this gap, and whether a deal of them needs no check.

        A gap that admits only some copies of a kind gets copies of its own. If too few are left,
        it may take any, and each deal is checked.
        """
        members, exact = self.every, True
        for card in gap.never:
            members &= ~self._of(card)
        if gap.among is None:
            return members, exact
        admitted = 0
        for card in dict.fromkeys(gap.among):
            copies, limit = self._of(card), gap.among.count(card)
            free = copies & ~self.claimed
            if limit <= free.bit_count() and limit < copies.bit_count():
                while free.bit_count() > limit:
                    free &= free - 1
                self.claimed |= free
                admitted |= free
            else:
                admitted |= copies
                exact = exact and limit >= copies.bit_count()
        return members & admitted, exact

    def _of(self, card: object) -> int:
        copies, at = 0, -1
        for _ in range(self.pool.count(card)):
            at = self.pool.index(card, at + 1)
            copies |= 1 << at
        return copies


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
            copies = _Copies(pool)
            limits: list[tuple[int, int]] = []
            for at, gap in enumerate(gaps):
                if gap.pool == name:
                    members, exact = copies.allowed(gap)
                    limits.append((at, members))
                    if not exact:
                        self.checked.append(at)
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
