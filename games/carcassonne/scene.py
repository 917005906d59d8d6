"""The table as one seat sees it."""

from collections import Counter

import attrs

from tagfp import Action, View
from tagfp.games.carcassonne.actions import TURNS, Claim, Lay, Pick
from tagfp.games.carcassonne.rules import meeple_for, segment_number
from tagfp.games.carcassonne.scene_art import art, stand
from tagfp.games.carcassonne.scene_sketch import sketch
from tagfp.games.carcassonne.scoring import final_awards, points
from tagfp.games.carcassonne.state import Meeple, Phase, State, face_of, tiles_left
from tagfp.games.carcassonne.tiles import Face, Feature
from tagfp.ui.scene import (
    ClickPath,
    Item,
    Map,
    Panel,
    Piece,
    Row,
    Scene,
    Shape,
    Spot,
    Track,
    pieces_of,
    seat_colour,
)

TABLE = "#2c2a26"
VEIL = Shape.box(-0.03, -0.03, 1.06, 1.06, TABLE + "a8")
STRAW = "#f5e6a3"
MEEPLE = 0.44
SMALLEST_MAP = (7, 5)
ROLES = {
    Feature.FIELD: "farmer",
    Feature.ROAD: "traveller",
    Feature.CITY: "knight",
    Feature.MONASTERY: "monk",
}


def tile_piece(face: Face) -> Piece:
    return Piece(face.name, form="tile", art=art(face))


def scene(view: View, actions: tuple[Action, ...]) -> Scene:
    state: State = view.visible
    seats = [seat_panel(state, seat, view.seat) for seat in range(state.turn.players)]
    return Scene(
        status(state),
        (Panel("", (land(state, actions),)), supply_panel(state), *seats),
        clicks(state, actions),
    )


def status(state: State) -> str:
    if state.phase is Phase.OVER:
        return "The last tile is laid, and fields and unfinished features are scored."
    task = {Phase.PICK: "picks a tile", Phase.LAY: "lays a tile", Phase.CLAIM: "may place a meeple"}
    return f"Player {state.turn.seat} {task[state.phase]}. Tiles to lay: {tiles_left(state)}."


def clicks(state: State, actions: tuple[Action, ...]) -> list[tuple[Action, ClickPath]]:
    """A cell, and then a rotation if several fit there; or a place on the new tile.

    Those places are small on a large map, so each is also offered as a picture.
    """
    ways = Counter((action.x, action.y) for action in actions if isinstance(action, Lay))
    paths: list[tuple[Action, ClickPath]] = []
    for action in actions:
        if isinstance(action, Lay) and state.drawn is not None:
            face = state.box.faces[state.drawn][action.rotation]
            turned = attrs.evolve(tile_piece(face), label=TURNS[action.rotation])
            cell = f"cell/{action.x},{action.y}"
            paths.append((action, (cell, turned) if ways[action.x, action.y] > 1 else (cell,)))
        elif isinstance(action, Claim):
            paths += [(action, (claim_key(action),)), (action, (claim_picture(state, action),))]
        elif isinstance(action, Pick):
            paths.append((action, (f"hand/{action.tile}",)))
        else:
            paths.append((action, (str(action),)))
    return paths


def claim_picture(state: State, claim: Claim) -> Piece:
    face = face_of(state.box.faces, state.last)
    x, y = stand(face, face.segments[segment_number(face, claim)])
    marker = Shape.disc(x, y, 0.15, "#ffffff"), Shape.disc(x, y, 0.12, seat_colour(state.turn.seat))
    worth = f"worth {points(state, meeple_for(state, claim))} now"
    return Piece(str(claim), detail=worth, form="tile", art=art(face) + marker)


def claim_key(claim: Claim) -> str:
    return f"claim/{claim.feature!s}/{claim.port}"


def land(state: State, actions: tuple[Action, ...]) -> Map:
    faces, last = state.box.faces, state.last
    fitting = {(action.x, action.y) for action in actions if isinstance(action, Lay)}
    spots = opening_spots(state, actions)
    for tile in state.tiling.tiles:
        face = face_of(faces, tile)
        spots.append(
            Spot(f"({tile.x}, {tile.y})", tile.x, -tile.y, art=art(face), detail=face.name)
        )
    spots += [meeple_spot(state, meeple) for meeple in state.meeples]
    spots += claim_spots(state, actions)
    newest = Shape.box(last.x - 0.56, -last.y - 0.56, 1.12, 1.12, "#f6e7b4")
    return Map(
        "",
        tuple(spots),
        scenery=(newest,),
        frame=frame(state),
        colour=TABLE,
        sketch=sketch(state, fitting),
    )


def opening_spots(state: State, actions: tuple[Action, ...]) -> list[Spot]:
    """Each cell where the tile fits, with a faint picture of the first way that it does."""
    spots: dict[str, tuple[Spot, Spot]] = {}
    for lay in actions:
        if isinstance(lay, Lay) and state.drawn is not None:
            name, x, y = f"({lay.x}, {lay.y})", lay.x, -lay.y
            faint = (*art(state.box.faces[state.drawn][lay.rotation]), VEIL)
            cell = Spot(name, x, y, width=0.86, key=f"cell/{lay.x},{lay.y}")
            spots.setdefault(name, (Spot(f"preview {name}", x, y, width=0.7, art=faint), cell))
    return [spot for pair in spots.values() for spot in pair]


def frame(state: State) -> tuple[float, float, float, float]:
    """Room for every opening, so that the map stays still while a turn is played."""
    xs, ys = zip(*((opening.x, -opening.y) for opening in state.tiling.openings), strict=True)
    width = max(max(xs) - min(xs) + 1.2, SMALLEST_MAP[0])
    height = max(max(ys) - min(ys) + 1.2, SMALLEST_MAP[1])
    return (min(xs) + max(xs) - width) / 2, (min(ys) + max(ys) - height) / 2, width, height


def place_of(state: State, meeple: Meeple) -> tuple[float, float]:
    tile = state.tiling.at(meeple.x, meeple.y)
    assert tile is not None
    face = face_of(state.box.faces, tile)
    x, y = stand(face, face.segments[meeple.piece - tile.piece.first])
    return meeple.x + x - 0.5, -meeple.y + y - 0.5


def meeple_spot(state: State, meeple: Meeple) -> Spot:
    role, seat = ROLES[meeple.feature], meeple.seat
    figure = Piece(f"player {seat}'s {role}", seat_colour(seat), form="meeple", symbol=str(seat))
    return Spot(
        f"{meeple.feature!s} at ({meeple.x}, {meeple.y})",
        *place_of(state, meeple),
        (figure,),
        form="circle",
        width=MEEPLE,
        colour=STRAW if meeple.feature is Feature.FIELD else "",
        detail=f"worth {points(state, meeple)} now",
    )


def claim_spots(state: State, actions: tuple[Action, ...]) -> list[Spot]:
    spots = []
    for claim in actions:
        if isinstance(claim, Claim):
            meeple = meeple_for(state, claim)
            spot = Spot(str(claim), *place_of(state, meeple), form="circle", width=0.26)
            detail = f"worth {points(state, meeple)} now"
            spots.append(attrs.evolve(spot, key=claim_key(claim), detail=detail))
    return spots


def supply_panel(state: State) -> Panel:
    faces = state.box.faces

    def piece(kind: int) -> Piece:
        return tile_piece(faces[kind][0])

    items: list[Item] = []
    if state.drawn is not None:
        items.append(Row("To lay", (piece(state.drawn),), explain=True))
    items.append(Row("Pile", pieces_of(state.pile, piece), stacked=True))
    if state.removed:
        items.append(Row("Fitted nowhere", pieces_of(state.removed, piece)))
    return Panel("Tiles", tuple(items))


def seat_panel(state: State, seat: int, viewer: int) -> Panel:
    def held(kind: int) -> Piece:
        piece = tile_piece(state.box.faces[kind][0])
        return attrs.evolve(piece, key=f"hand/{piece.label}" if seat == viewer else "")

    items: list[Item] = [Track("Points", state.scores[seat])]
    if state.phase is not Phase.OVER:
        pending = sum(worth for paid, worth, _ in final_awards(state) if paid == seat)
        items.append(Track("On the map", pending))
    spare = Piece("meeple", seat_colour(seat), count=state.supply[seat], form="meeple")
    items.append(Row("Meeples", (spare,)) if spare.count else Row("Meeples", text="none"))
    if state.hands:
        items.append(Row("Hand", pieces_of(state.hands[seat], held), explain=seat == viewer))
    return Panel(f"Player {seat}", tuple(items), seat=seat)
