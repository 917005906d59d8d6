"""A turn: lay the tile, perhaps put a meeple on it, and score what it finished."""

from tagfp import Action
from tagfp.games.carcassonne.actions import PASS, Claim, Lay, Pick, claim_of, lays_at
from tagfp.games.carcassonne.laying import free_segments, joined
from tagfp.games.carcassonne.scoring import score_finished
from tagfp.games.carcassonne.state import Laid, Meeple, Phase, State, face_of
from tagfp.games.carcassonne.tiles import Face
from tagfp.games.carcassonne.turns import draw, fits_somewhere, remove
from tagfp.parts import Tile, evolve, replaced


def actions(state: State) -> tuple[Action, ...]:
    phase, drawn = state.phase, state.drawn
    if drawn is not None:
        return lays(state, drawn)
    if phase is Phase.CLAIM:
        return claims(state)
    if phase is Phase.PICK:
        return tuple([state.box.picks[kind] for kind in state.hands[state.turn.seat].kinds()])
    return ()


def lays(state: State, kind: int) -> tuple[Lay, ...]:
    faces = state.box.faces[kind]
    found: list[Lay] = []
    for opening in state.tiling.openings:
        for rotation in range(len(faces)):
            if opening.fits(faces[rotation].edges):
                found.append(lays_at(opening.x, opening.y)[rotation])
    return tuple(found)


def claims(state: State) -> tuple[Action, ...]:
    found: list[Action] = [PASS]
    if state.supply[state.turn.seat]:
        segments = face_of(state.box.faces, state.last).segments
        for number in free_segments(state):
            found.append(claim_of(segments[number]))
    return tuple(found)


def step(state: State, action: Action) -> State:
    if isinstance(action, Lay):
        return lay(state, action.x, action.y, action.rotation)
    if isinstance(action, Pick):
        return pick(state, state.box.picks.index(action))
    if isinstance(action, Claim):
        state = claim(state, action)
    return draw(score_finished(state), state.turn.next())


def pick(state: State, kind: int) -> State:
    """A tile from the hand is treated as if just drawn: if it fits nowhere, it is replaced."""
    turn, hands = state.turn, state.hands
    state = evolve(state, hands=replaced(hands, turn.seat, hands[turn.seat].remove(kind)))
    if fits_somewhere(state, kind):
        return evolve(state, phase=Phase.LAY, drawn=kind)
    return draw(remove(state, kind), turn)


def lay(state: State, x: int, y: int, rotation: int) -> State:
    faces, tiling, regions, kind = state.box.faces, state.tiling, state.regions, state.drawn
    assert kind is not None
    face = faces[kind][rotation]
    tile = Tile(x, y, face.edges, Laid(kind, rotation, regions.count))
    return evolve(
        state,
        phase=Phase.CLAIM,
        drawn=None,
        tiling=tiling.lay(tile),
        last=tile,
        regions=joined(regions, faces, face, tiling.opening(x, y), len(tiling.tiles)),
    )


def claim(state: State, action: Claim) -> State:
    seat, supply = state.turn.seat, state.supply
    meeple = meeple_for(state, action)
    return evolve(
        state,
        regions=state.regions.claim(meeple.piece, seat),
        meeples=state.meeples + (meeple,),
        supply=replaced(supply, seat, supply[seat] - 1),
    )


def meeple_for(state: State, action: Claim) -> Meeple:
    last = state.last
    laid: Laid = last.piece
    piece = laid.first + segment_number(face_of(state.box.faces, last), action)
    return Meeple(state.turn.seat, action.feature, last.x, last.y, piece)


def segment_number(face: Face, action: Claim) -> int:
    port = action.port
    return len(face.segments) - 1 if port is None else face.segment_at[port]
