"""Pieces that merge into regions as a map grows: a persistent union-find with running totals."""

from __future__ import annotations

from typing import Any, ClassVar, Final

from pyrsistent import pvector

from tagfp.core.errors import RulesError
from tagfp.core.part import Part, Value

_NO_NODES: Final[Any] = pvector()


class Region(Value):
    """The totals of some joined pieces. Start from `Region.piece`.

    `size` counts the different places that it covers, and `ends` its loose ends. `bonus` is any
    number that adds up. `borders` are pieces that it touches without joining, and `claims` has a
    seat for each marker on it.
    """

    FIELDS: ClassVar[tuple[str, ...]] = ("places", "ends", "bonus", "borders", "claims")

    def __init__(
        self, places: int, ends: int, bonus: int, borders: tuple[int, ...], claims: tuple[int, ...]
    ) -> None:
        self.places: Final = places
        self.size: Final = places.bit_count()
        self.ends: Final = ends
        self.bonus: Final = bonus
        self.borders: Final = borders
        self.claims: Final = claims

    @staticmethod
    def piece(place: int, ends: int, bonus: int = 0, borders: tuple[int, ...] = ()) -> Region:
        """One piece, on the place with this number. Several may share a place."""
        return Region(1 << place, ends, bonus, borders, ())


class Regions(Part):
    """Pieces, numbered from 0 as they are added, and the region of each. Start from `Regions()`.

    A piece's node is its `Region` if it is that region's root, and otherwise the number of a piece
    nearer the root. The smaller region goes under the larger, which keeps the way short.
    """

    FIELDS: ClassVar[tuple[str, ...]] = ("nodes",)

    def __init__(self, nodes: Any = None) -> None:
        self.nodes: Final[Any] = _NO_NODES if nodes is None else nodes

    @property
    def count(self) -> int:
        """How many pieces there are, which is the number of the next."""
        return len(self.nodes)

    def root(self, piece: int) -> int:
        """The piece that stands for all of this one's region."""
        return _root(self.nodes, piece)

    def of(self, piece: int) -> Region:
        node = self.nodes[piece]
        while not isinstance(node, Region):
            node = self.nodes[node]
        return node

    def bordering(self, piece: int) -> list[int]:
        """The root of each different region that this piece's region borders."""
        roots: list[int] = []
        for other in self.of(piece).borders:
            root = _root(self.nodes, other)
            if root not in roots:
                roots.append(root)
        return roots

    def grown(self, pieces: list[Region], links: list[tuple[int, int]]) -> Regions:
        """Add pieces, then link pairs of pieces, old or new. A link ties up an end of each."""
        nodes = self.nodes.extend(pieces).evolver()
        for one, other in links:
            one, other = _root(nodes, one), _root(nodes, other)
            a: Region = nodes[one]
            b: Region = nodes[other]
            if one == other:
                nodes[one] = Region(a.places, a.ends - 2, a.bonus, a.borders, a.claims)
                continue
            if a.size < b.size:
                one, other = other, one
            nodes[other] = one
            nodes[one] = Region(
                a.places | b.places,
                a.ends + b.ends - 2,
                a.bonus + b.bonus,
                a.borders + b.borders,
                a.claims + b.claims,
            )
        return Regions(nodes.persistent())

    def claim(self, piece: int, seat: int) -> Regions:
        return self._with_claims(piece, self.of(piece).claims + (seat,))

    def release(self, piece: int) -> Regions:
        """Take every claim off this piece's region."""
        return self._with_claims(piece, ())

    def _with_claims(self, piece: int, claims: tuple[int, ...]) -> Regions:
        old = self.of(piece)
        new = Region(old.places, old.ends, old.bonus, old.borders, claims)
        return Regions(self.nodes.set(self.root(piece), new))

    def problems(self) -> list[str]:
        nodes = list(self.nodes)
        for node in nodes:
            if isinstance(node, Region):
                if node.ends < 0:
                    return ["a region has more links than ends"]
                continue
            for _ in nodes:
                if type(node) is not int or not 0 <= node < len(nodes):
                    break
                node = nodes[node]
            if not isinstance(node, Region):
                return ["a piece belongs to no region"]
        return []

    def __str__(self) -> str:
        roots = [node for node in self.nodes if isinstance(node, Region)]
        return f"{self.count} pieces in {len(roots)} regions"


def leaders(claims: tuple[int, ...]) -> list[int]:
    """The seats with the most claims, in order."""
    if len(claims) < 2:
        return list(claims)
    counts = [claims.count(seat) for seat in range(max(claims) + 1)]
    most = max(counts)
    return [seat for seat, count in enumerate(counts) if count == most]


def _root(nodes: Any, piece: int) -> int:
    if piece < 0:
        raise RulesError(f"there is no piece {piece}")
    node = nodes[piece]
    while not isinstance(node, Region):
        piece = node
        node = nodes[piece]
    return piece
