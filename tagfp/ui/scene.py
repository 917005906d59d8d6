"""A description of what one seat sees of the table, which any front end can draw.

A game supplies `scene(view, actions) -> Scene`. It is given only a view, so it cannot leak.
"""

from collections.abc import Callable, Iterable
from itertools import groupby
from typing import Any

import attrs

__all__ = ["Board", "Panel", "Piece", "Row", "Scene", "pieces_of"]


@attrs.frozen
class Piece:
    """A card, token or pawn, or `count` equal ones."""

    label: str
    colour: str = ""
    """red, green, blue, yellow, purple, cyan, orange, grey or white. Never the only cue."""
    detail: str = ""
    """What it does, in a few words."""
    count: int = 1
    hidden: bool = False


@attrs.frozen
class Row:
    """One labelled line of pieces, of text, or of both."""

    title: str
    pieces: tuple[Piece, ...] = ()
    text: str = ""
    explain: bool = False
    """Whether to give each piece's detail, as for the viewer's own hand."""


@attrs.frozen
class Board:
    """A table of cells, each with any number of pieces, under headings."""

    columns: tuple[str, ...]
    rows: tuple[str, ...]
    cells: tuple[tuple[tuple[Piece, ...], ...], ...]


@attrs.frozen
class Panel:
    """One region of the table, which may belong to a seat."""

    title: str
    items: tuple[Row | Board, ...]
    note: str = ""
    seat: int | None = None


@attrs.frozen
class Scene:
    status: str
    panels: tuple[Panel, ...]


def pieces_of(
    cards: Iterable[Any], piece: Callable[[Any], Piece] | None = None
) -> tuple[Piece, ...]:
    """The cards of a pile or hand in a view, with equal neighbours and unseen ones counted."""
    pieces = []
    for card, run in groupby(cards):
        if card is None:
            one = Piece("unseen", hidden=True)
        else:
            one = piece(card) if piece else Piece(str(card))
        pieces.append(attrs.evolve(one, count=len(list(run))))
    return tuple(pieces)
