"""Scenes as terminal text."""

from rich import box
from rich.console import Group, RenderableType
from rich.table import Table
from rich.text import Text

from tagfp.core.names import printable
from tagfp.ui.scene import Board, Item, Map, Panel, Piece, Row, Scene, Track

_STYLES = {
    "red": "bright_red",
    "green": "green",
    "blue": "bright_blue",
    "yellow": "yellow",
    "purple": "magenta",
    "cyan": "cyan",
    "orange": "dark_orange",
    "pink": "hot_pink",
    "brown": "orange4",
    "grey": "grey62",
    "black": "grey50",
    "white": "bold",
}
_MOST_OF_A_PILE = 8
_MOST_PIPS = 12


def text(words: object, style: str = "") -> Text:
    """Anyone's words as they are: never read as markup, and with no control characters."""
    return Text(printable(str(words)), style)


def draw(scene: Scene, viewer: int | None = None) -> RenderableType:
    """The scene, with the viewer's own panel marked."""
    parts: list[RenderableType] = [text(scene.status, "bold")] if scene.status else []
    titled = [i for p in scene.panels for i in p.items if isinstance(i, Row | Track)]
    width = max((len(item.title) for item in titled), default=0)
    # The viewer's own panel goes last, where it is still on the screen beside the prompt.
    for panel in sorted(scene.panels, key=lambda p: p.seat is not None and p.seat == viewer):
        parts += [_heading(panel, viewer)] if panel.title or panel.note else []
        parts += [_item(item, width) for item in panel.items]
    return Group(*parts)


def _item(item: Item, width: int) -> RenderableType:
    if isinstance(item, Row):
        return _titled(item.title, _row(item), width)
    if isinstance(item, Track):
        return _titled(item.title, _track(item), width)
    return _board(item) if isinstance(item, Board) else _map(item)


def _heading(panel: Panel, viewer: int | None) -> Text:
    own = panel.seat is not None and panel.seat == viewer
    title = text(panel.title + (" (you)" if own else ""), "bold reverse" if own else "bold")
    return Text.assemble(title, text(f"  {panel.note}" if panel.note else ""))


def _piece(piece: Piece) -> Text:
    if piece.hidden:
        words = text(f"{piece.count} {piece.label}", "dim")
    else:
        count = f" x{piece.count}" if piece.count != 1 else ""
        # A card's number is part of what it is; any other symbol only repeats its label.
        ranked = piece.form == "card" and piece.symbol.isdigit() and piece.symbol not in piece.label
        name = f"{piece.label} ({piece.symbol})" if ranked else piece.label
        words = text(name + count, "dim" if piece.faded else _STYLES.get(piece.colour, ""))
    extras = [*map(_piece, piece.carries), *([text(piece.note, "dim")] if piece.note else [])]
    return Text.assemble(words, " [", Text(", ").join(extras), "]") if extras else words


def _titled(title: str, body: RenderableType, width: int) -> Table:
    table = Table.grid(padding=(0, 2, 0, 0))
    table.add_column(width=width + 2, no_wrap=True)
    table.add_column(overflow="fold")
    table.add_row(text(f"  {title}", "dim"), body)
    return table


def _row(row: Row) -> RenderableType:
    shown = row.pieces[:_MOST_OF_A_PILE] if row.stacked else row.pieces
    pieces = [_piece(piece) for piece in shown]
    below = sum(piece.count for piece in row.pieces[len(shown) :])
    more = [text(f"and {below} more", "dim")] if below else []
    if row.explain and not row.stacked and any(piece.detail for piece in shown):
        lines = Table.grid(padding=(0, 2, 0, 0))
        for piece, name in zip(shown, pieces, strict=True):
            lines.add_row(name, text(piece.detail, "dim"))
        return Group(lines, text(row.text)) if row.text else lines
    parts = [Text(", ").join(pieces + more), Text("\n").join(map(text, row.text.split("\n")))]
    return Text("  ").join(part for part in parts if part) or text("-", "dim")


def _track(track: Track) -> Text:
    style = _STYLES.get(track.colour, "")
    if track.labels:
        return Text(" ").join(
            text(f"[{label}]", style or "bold") if at == track.value else text(label, "dim")
            for at, label in enumerate(track.labels)
        )
    pips = "#" * track.value + "." * (track.most - track.value) + " "
    count = f"{track.value} of {track.most}" if track.most else str(track.value)
    return Text.assemble(text(pips if 0 < track.most <= _MOST_PIPS else "", style), count)


def _map(board: Map) -> RenderableType:
    """The game's own sketch, then each spot that has something to tell."""
    told = [spot for spot in board.spots if spot.pieces or (spot.detail and not board.sketch)]
    table = Table.grid(padding=(0, 2, 0, 0))
    table.add_column(no_wrap=True)
    table.add_column(overflow="fold")
    for spot in told:
        parts = [Text(", ").join(map(_piece, spot.pieces)), text(spot.detail, "dim")]
        name = text(f"    {spot.name}", _STYLES.get(spot.colour, ""))
        table.add_row(name, Text("  ").join(part for part in parts if part))
    heading = [text(f"  {board.title}", "dim")] if board.title else []
    sketch = [text(f"    {line}") for line in board.sketch]
    for line in sketch:
        line.no_wrap = True
    return Group(*heading, *sketch, *([table] if told else []))


def _board(board: Board) -> Table:
    table = Table(box=box.SQUARE, show_lines=True, header_style="dim", border_style="dim")
    for heading in ("", *board.columns):
        table.add_column(text(heading), justify="center", overflow="fold")
    for heading, row in zip(board.rows, board.cells, strict=True):
        table.add_row(text(heading, "dim"), *(Text("\n").join(map(_piece, cell)) for cell in row))
    return table
