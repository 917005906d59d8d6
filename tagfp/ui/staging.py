"""The scene of any game: its own, or one made from its components."""

from typing import Any

from tagfp.core.chance import Chance
from tagfp.core.game import Game
from tagfp.core.structure import contents
from tagfp.core.values import spoken
from tagfp.core.view import View
from tagfp.parts import Grid, Hand, Pile
from tagfp.ui.scene import Board, Panel, Piece, Row, Scene, pieces_of


def scene_of(game: Game, view: Any, actions: tuple[Any, ...] = ()) -> Scene:
    if game.rules.scene is not None:
        scene: Scene = game.rules.scene(view, actions)
        return scene
    things = contents(view.visible) if isinstance(view, View) else {"view": view}
    items = [
        _item(name, thing)
        for name, thing in things.items()
        if not isinstance(thing, Chance | type(game.box) | type(game.params)) and thing is not None
    ]
    return Scene("", (Panel(game.rules.title or game.name, tuple(items)),))


def _item(name: str, thing: Any) -> Row | Board:
    if isinstance(thing, Pile | Hand):
        return Row(name, pieces_of(thing))
    if not isinstance(thing, Grid):
        return Row(name, text=spoken(thing))
    return Board(
        tuple(str(x + 1) for x in range(thing.width)),
        tuple(str(y + 1) for y in range(thing.height)),
        tuple(
            tuple(() if cell is None else (Piece(str(cell)),) for cell in row)
            for row in thing.rows()
        ),
    )
