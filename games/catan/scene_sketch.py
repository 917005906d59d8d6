"""The island in text, with each row of hexes flattened to bricks."""

from tagfp.games.catan.island import BOARD, CORNERS, EDGES, HEXES, QUAYS, edge_name, hex_name
from tagfp.games.catan.state import State

_STRIDE = 7
_LEGEND = "Player 1 has: 20s1 a settlement at 20, 20C1 a city, =1= or [1] a road."
_HOW = "A corner's number is not a move's: type 'at 20' to list the moves there."


def harbour_name(state: State, at: int) -> str:
    kind, params = state.island.harbours[at], state.box.params
    return f"{params.harbour_rate}:1 any" if kind is None else f"{params.special_rate}:1 {kind!s}"


def place(point: tuple[float, float]) -> tuple[int, int]:
    """The column and the line of a corner."""
    x, y = point
    return 2 + _STRIDE * round(2 * x + 5), 3 * int(y / 0.866 + 3.01)


def sketch(state: State) -> tuple[str, ...]:
    lines = [[" "] * (10 * _STRIDE + 5) for _ in range(16)]

    def write(column: int, line: int, words: str) -> None:
        start = column - (len(words) - 1) // 2
        lines[line][start : start + len(words)] = words

    for at in range(HEXES):
        column, line = place(BOARD.point(BOARD.corners_of[at][0]))
        kind = state.island.terrain[at]
        land = "desert" if kind is None else f"{kind!s} {state.island.numbers[at]}"
        write(column, line + 1, hex_name(at) + " ROBBER" * (at == state.robber))
        write(column, line + 2, land)
    for edge in range(EDGES):
        (column, line), (far, below) = (place(BOARD.point(end)) for end in BOARD.ends[edge])
        owner = state.edges[edge]
        if line == below:
            write((column + far + 1) // 2, line, "." if owner is None else f"={owner}=")
        else:
            for step in (1, 2):
                write(column, line + step, ":" if owner is None else f"[{owner}]")
    for corner in range(CORNERS):
        owner, building = state.corners[corner], ""
        if owner is not None:
            building = f"{'C' if corner in state.estates[owner].cities else 's'}{owner}"
        write(*place(BOARD.point(corner)), f"{corner}{building}")
    ports = [f"{harbour_name(state, at)} at {edge_name(edge)}" for at, edge in enumerate(QUAYS)]
    harbours = [("" if at else "Harbours: ") + ", ".join(ports[at : at + 3]) for at in (0, 3, 6)]
    return (*("".join(line).rstrip() for line in lines), _LEGEND, *harbours, _HOW)
