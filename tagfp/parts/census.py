"""Counting the cards on the table, for a game's invariants."""

from collections import Counter
from collections.abc import Iterable
from typing import Any

from tagfp.core.names import listed
from tagfp.core.structure import values_in
from tagfp.parts.hand import Hand
from tagfp.parts.pile import Pile


def cards_in(state: Any) -> list[Any]:
    """Every card in the piles and hands of a state, or of any piece of one."""
    cards: list[Any] = []
    for part in values_in(state, []):
        if isinstance(part, (Pile, Hand)):
            cards.extend(part.cards)
    return cards


def miscount(found: Iterable[Any], expected: Iterable[Any]) -> list[str]:
    """A sentence on the cards that were lost, and one on those that are too many, if any are."""
    have, want = Counter(found), Counter(expected)
    if have.items() == want.items():
        return []
    differences = [("lost", want - have), ("too many", have - want)]
    return [f"cards {how}: {listed(cards.elements())}" for how, cards in differences if cards]
