"""Scenes as terminal text."""

from rich import box
from rich.console import Group, RenderableType
from rich.table import Table
from rich.text import Text

from tagfp.core.names import printable
from tagfp.ui.scene import Board, Panel, Piece, Row, Scene

_STYLES = {
    "red": "bright_red",
    "green": "green",
    "blue": "bright_blue",
    "yellow": "yellow",
    "purple": "magenta",
    "cyan": "cyan",
    "orange": "dark_orange",
    "grey": "grey62",
    "white": "bold",
}


def text(words: object, style: str = "") -> Text:
    """Anyone's words as they are: never read as markup, and with no control characters."""
    return Text(printable(str(words)), style)


def draw(scene: Scene, viewer: int | None = None) -> RenderableType:
    """The scene, with the viewer's own panel marked."""
    parts: list[RenderableType] = [text(scene.status, "bold")] if scene.status else []
    width = max(
        (len(item.title) for p in scene.panels for item in p.items if isinstance(item, Row)),
        default=0,
    )
    for panel in scene.panels:
        parts.append(_heading(panel, viewer))
        parts += [_row(i, width) if isinstance(i, Row) else _board(i) for i in panel.items]
    return Group(*parts)


def _heading(panel: Panel, viewer: int | None) -> Text:
    own = panel.seat is not None and panel.seat == viewer
    title = text(panel.title + (" (you)" if own else ""), "bold reverse" if own else "bold")
    return Text.assemble(title, text(f"  {panel.note}" if panel.note else ""))


def _piece(piece: Piece) -> Text:
    if piece.hidden:
        return text(f"{piece.count} {piece.label}", "dim")
    count = f" x{piece.count}" if piece.count > 1 else ""
    return text(piece.label + count, _STYLES.get(piece.colour, ""))


def _row(row: Row, width: int) -> Table:
    table = Table.grid(padding=(0, 2, 0, 0))
    table.add_column(width=width + 2, no_wrap=True)
    table.add_column(overflow="fold")
    pieces = [_piece(piece) for piece in row.pieces]
    if row.explain and pieces:
        lines = Table.grid(padding=(0, 2, 0, 0))
        for piece, name in zip(row.pieces, pieces, strict=True):
            lines.add_row(name, text(piece.detail, "dim"))
        body: RenderableType = Group(lines, text(row.text)) if row.text else lines
    else:
        words = [Text(", ").join(pieces)] if pieces else []
        body = Text("  ").join([*words, text(row.text)] if row.text else words) or text("-", "dim")
    table.add_row(text(f"  {row.title}", "dim"), body)
    return table


def _board(board: Board) -> Table:
    table = Table(box=box.SQUARE, show_lines=True, header_style="dim", border_style="dim")
    for heading in ("", *board.columns):
        table.add_column(text(heading), justify="center", overflow="fold")
    for heading, row in zip(board.rows, board.cells, strict=True):
        table.add_row(text(heading, "dim"), *(Text("\n").join(map(_piece, cell)) for cell in row))
    return table
