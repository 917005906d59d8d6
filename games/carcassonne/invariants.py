"""What must hold in every state."""

from collections.abc import Iterator

from tagfp.games.carcassonne.scoring import AROUND
from tagfp.games.carcassonne.state import Meeple, Phase, State, face_of, tiles_left
from tagfp.games.carcassonne.tiles import Feature
from tagfp.parts import Region, cards_in, miscount


def invariants(state: State) -> Iterator[str]:
    params, players, phase = state.box.params, state.turn.players, state.phase
    tiles, printed = state.tiling.tiles, params.tiles.value
    loose = cards_in((state.pile, state.aside, state.removed, state.hands))
    drawn = [] if state.drawn is None else [state.drawn]
    laid = [tile.piece.kind for tile in tiles]
    yield from miscount(loose + drawn + laid, (printed.start, *printed.pile))
    # A circle of links would never let the checks below end.
    if state.regions.problems():
        return
    if (phase is Phase.LAY) != bool(drawn) or (phase is Phase.OVER and tiles_left(state)):
        yield "the tiles in play do not suit the phase of the turn"
    if state.tiling.at(state.last.x, state.last.y) != state.last:
        yield "the last tile is not on the map"
    pieces = 0
    for tile in sorted(tiles, key=lambda tile: tile.piece.first):
        face = face_of(state.box.faces, tile)
        if tile.piece.first != pieces or tile.edges.kinds != face.edges.kinds:
            yield f"the tile at ({tile.x}, {tile.y}) is not as it is printed"
        pieces += len(face.segments)
    if pieces != state.regions.count:
        yield "the regions do not have one piece for each segment"
    if len(state.scores) != players or min(state.scores) < 0:
        yield "not every player has a score of 0 or more"
    seats = [meeple.seat for meeple in state.meeples]
    due = [params.meeples - seats.count(seat) for seat in range(players)]
    if (
        list(state.supply) != due
        or min(due) < 0
        or sum(due) + len(seats) != players * params.meeples
    ):
        yield "a meeple is lost or doubled"
    yield from misplaced_meeples(state)


def misplaced_meeples(state: State) -> Iterator[str]:
    regions = state.regions
    standing: dict[int, list[int]] = {}
    for meeple in state.meeples:
        standing.setdefault(regions.root(meeple.piece), []).append(meeple.seat)
        if not stands_on_its_feature(state, meeple):
            yield f"the meeple at ({meeple.x}, {meeple.y}) is not on a {meeple.feature!s}"
        elif state.phase is not Phase.CLAIM and is_finished(state, meeple):
            yield f"a meeple was left on a finished {meeple.feature!s}"
    claimed = {
        root: sorted(node.claims)
        for root, node in enumerate(regions.nodes)
        if isinstance(node, Region) and node.claims
    }
    if claimed != {root: sorted(seats) for root, seats in standing.items()}:
        yield "the claims on the features are not those of the meeples"


def stands_on_its_feature(state: State, meeple: Meeple) -> bool:
    tile = state.tiling.at(meeple.x, meeple.y)
    if tile is None:
        return False
    segments, number = face_of(state.box.faces, tile).segments, meeple.piece - tile.piece.first
    return bool(0 <= number < len(segments) and segments[number].feature is meeple.feature)


def is_finished(state: State, meeple: Meeple) -> bool:
    if meeple.feature is Feature.MONASTERY:
        return state.tiling.count_around(meeple.x, meeple.y) == AROUND
    return meeple.feature is not Feature.FIELD and state.regions.of(meeple.piece).ends == 0
