"""What never changes during a game: the parameters, and the tiles as tables."""

import attrs

from tagfp import Public
from tagfp.games.carcassonne.actions import Pick
from tagfp.games.carcassonne.params import Settings
from tagfp.games.carcassonne.tiles import Face

Faces = tuple[tuple[Face, ...], ...]


@attrs.frozen
class Box(Public):
    params: Settings
    players: int
    faces: Faces = attrs.field(eq=False, repr=False)
    """For each kind of tile, its different rotations."""
    picks: tuple[Pick, ...] = attrs.field(eq=False, repr=False)


def prepare(params: Settings, players: int) -> Box:
    faces: Faces = params.tiles.value.faces
    return Box(params, players, faces, tuple([Pick(rotations[0].name) for rotations in faces]))
