"""The actions. Each is built once and shared."""

from typing import Final

import attrs

from tagfp import Action
from tagfp.games.carcassonne.tiles import PORTS, SIDES, Feature, Segment

TURNS: Final = ("upright", "turned right", "upside down", "turned left")


@attrs.frozen
class Pick(Action):
    """Show a tile from a private hand, as the one to lay."""

    tile: str

    def __str__(self) -> str:
        return f"Pick the {self.tile}"


@attrs.frozen
class Lay(Action):
    x: int
    y: int
    rotation: int
    """Quarter turns clockwise."""

    def __str__(self) -> str:
        return f"Lay at ({self.x}, {self.y}), {TURNS[self.rotation]}"


@attrs.frozen
class Claim(Action):
    """Put a meeple on the tile just laid. A segment goes by its first port."""

    feature: Feature
    port: int | None = None

    def __str__(self) -> str:
        port = self.port
        if port is None:
            return f"Meeple on the {self.feature!s}"
        side, hand = port // 3, port % 3 - 1
        beside = f", {SIDES[(side + hand) % 4]} of the road" if hand else ""
        return f"Meeple on the {SIDES[side]} {self.feature!s}{beside}"


@attrs.frozen
class Pass(Action):
    def __str__(self) -> str:
        return "No meeple"


PASS: Final = Pass()
MONK: Final = Claim(Feature.MONASTERY)
CLAIMS: Final = tuple(
    [tuple([Claim(Feature(feature), port) for port in range(PORTS)]) for feature in range(3)]
)

# The table has no edge, so the actions of a cell are made when a game first reaches it.
_LAYS: Final[dict[int, tuple[Lay, ...]]] = {}
_ROW: Final = 1024


def lays_at(x: int, y: int) -> tuple[Lay, ...]:
    """The action for each rotation."""
    lays = _LAYS.get(y * _ROW + x)
    if lays is None:
        lays = _LAYS[y * _ROW + x] = tuple([Lay(x, y, rotation) for rotation in range(4)])
    return lays


def claim_of(segment: Segment) -> Claim:
    return CLAIMS[segment.feature][segment.ports[0]] if segment.ports else MONK
