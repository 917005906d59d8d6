"""The map in characters, for the console. A tile is three rows of five."""

from tagfp.games.carcassonne.state import State, face_of
from tagfp.games.carcassonne.tiles import Face, Feature

LEGEND = "# city  $ pennant  + road  * road's end  M monastery  ? fits  digits: meeples"
WIDTH = 5
_SIDES = ((0, 2), (1, 4), (2, 2), (1, 0))
_CORNERS = ((0, 0), (0, 4), (2, 4), (2, 0))


def drawing(face: Face) -> list[list[str]]:
    rows = [list(". . .") for _ in range(3)]
    ends = False
    for segment in face.segments:
        through = len(segment.ports) > 1
        for row, column in (_SIDES[port // 3] for port in segment.ports):
            if segment.feature is Feature.CITY:
                rows[row][column] = "#"
                if row != 1 or through:
                    for beside in (column - 1, column + 1):
                        if 0 <= beside < WIDTH:
                            rows[row][beside] = "#"
                if through:
                    rows[1][2] = "$" if segment.pennants else "#"
            elif segment.feature is Feature.ROAD:
                rows[row][column] = "-" if row == 1 else "|"
                if row == 1:
                    rows[1][(column + 2) // 2] = "-"
                rows[1][2], ends = "+", ends or not through
    if face.monastery or (ends and rows[1][2] == "+"):
        rows[1][2] = "M" if face.monastery else "*"
    return rows


def _stand(face: Face, number: int) -> tuple[int, int]:
    ports = face.segments[number].ports
    if not ports:
        return 1, 1
    side, hand = divmod(ports[0], 3)
    return _SIDES[side] if hand == 1 else _CORNERS[(side + hand // 2) % 4]


def sketch(state: State, fitting: set[tuple[int, int]]) -> tuple[str, ...]:
    faces = state.box.faces
    cells = {(tile.x, tile.y): drawing(face_of(faces, tile)) for tile in state.tiling.tiles}
    for meeple in state.meeples:
        if tile := state.tiling.at(meeple.x, meeple.y):
            row, column = _stand(face_of(faces, tile), meeple.piece - tile.piece.first)
            cells[meeple.x, meeple.y][row][column] = str(meeple.seat)
    for cell in fitting:
        cells[cell] = [list(row.center(WIDTH)) for row in ("", "?", "")]
    xs, ys = (range(min(axis), max(axis) + 1) for axis in zip(*cells, strict=True))
    blank = [[" "] * WIDTH] * 3
    lines = ["y\\x " + "".join(str(x).center(WIDTH) for x in xs)]
    for y in reversed(ys):
        for row in range(3):
            tiles = "".join("".join(cells.get((x, y), blank)[row]) for x in xs)
            lines.append(f"{y if row == 1 else '':>3} {tiles}")
    if state.drawn is not None:
        turns = [drawing(face) for face in faces[state.drawn]]
        names = ("upright", "right", "upside down", "left")[: len(turns)]
        lines += ["", "".join(name.ljust(13) for name in names)]
        lines += ["".join("".join(rows[row]).ljust(13) for rows in turns) for row in range(3)]
    return (*(line.rstrip() for line in lines), LEGEND)
