"""Reading the tiles from their data file."""

import re

import attrs

from tagfp import InputError
from tagfp.core.documents import keyed
from tagfp.core.names import quoted
from tagfp.games.carcassonne.tiles import Face, rotations
from tagfp.parts import Card, Deck
from tagfp.parts.data import Component, find_component
from tagfp.parts.data.values import items, text

_SIDE = re.compile(r"[A-Z]|[a-z]|[a-z][0-9][a-z]")
_MOST_TILES = 500


@attrs.frozen
class TileSet:
    faces: tuple[tuple[Face, ...], ...]
    """For each kind of tile, its different rotations."""
    start: int
    pile: tuple[int, ...]


def read_tiles(components: tuple[Component, ...], what: str) -> TileSet:
    cards = _cards(components, "Start", what, 1) + _cards(components, "Tiles", what, _MOST_TILES)
    faces: dict[str, Face] = {}
    for card in dict.fromkeys(cards):
        face = _face(card, f"{what}, {quoted(card.name)}")
        if faces.setdefault(face.name, face) != face:
            raise InputError(f"{what}: two different tiles are named {quoted(card.name)}")
    names = sorted(faces)
    start, *pile = (names.index(_name(card)) for card in cards)
    return TileSet(tuple(rotations(faces[name]) for name in names), start, tuple(sorted(pile)))


def _cards(components: tuple[Component, ...], name: str, what: str, most: int) -> list[Card]:
    cards = find_component(components, Deck, name, what).cards
    return items(cards, f"{what}: the deck {name!r}", 1, most)


def _name(card: Card) -> str:
    """Kinds are told apart and ordered by name, so a no-break space must count as a space."""
    return " ".join(card.name.split())


def _face(card: Card, where: str) -> Face:
    fields = keyed(dict(card.properties), where, ["edges"], ["pennants", "monastery"])
    edges = text(fields["edges"], f"{where}: the edges")
    marks = tuple(edges.split())
    if len(marks) != 4 or not all(map(_SIDE.fullmatch, marks)):
        raise InputError(
            f"{where}: the edges must be four, like 'A a1b b b1a', not {quoted(edges)}"
        )
    pennants, monastery = fields.get("pennants", ""), fields.get("monastery", False)
    if not isinstance(pennants, str) or not all(c.isupper() and c in marks for c in pennants):
        raise InputError(f"{where}: the pennants must name its cities, not {quoted(pennants)}")
    if not isinstance(monastery, bool):
        raise InputError(f"{where}: monastery must be true or false, not {quoted(monastery)}")
    return Face(_name(card), marks, pennants, monastery)
