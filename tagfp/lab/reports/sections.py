"""What a report is made of, whether it is printed or drawn."""

from collections.abc import Callable, Iterable, Sequence
from typing import Any

import attrs

from tagfp.core.names import printable


@attrs.frozen
class Table:
    """A heading that starts with ">" has its column set to the right."""

    headings: Sequence[str]
    rows: Sequence[Sequence[str]]
    caption: str = ""


@attrs.frozen
class Plot:
    """`draw` is given a Matplotlib figure of this size, in inches. Terminals leave plots out."""

    name: str
    caption: str
    size: tuple[float, float]
    draw: Callable[[Any], None]


class Code(str):
    """Text to be pasted, which must not be broken across lines."""

    __slots__ = ()


@attrs.frozen
class Section:
    title: str
    items: Sequence[str | Table | Plot]


def as_text(sections: Iterable[Section]) -> str:
    blocks = []
    for section in sections:
        blocks.append(printable(section.title))
        for item in section.items:
            if not isinstance(item, Plot):
                blocks.append(printable(item) if isinstance(item, str) else _aligned(item))
    return "\n\n".join(blocks)


def _aligned(table: Table) -> str:
    lines = [[h.removeprefix(">") for h in table.headings], *table.rows]
    columns = [list(map(printable, column)) for column in zip(*lines, strict=True)]
    padded = [
        [(cell.rjust if h[:1] == ">" else cell.ljust)(max(map(len, column))) for cell in column]
        for h, column in zip(table.headings, columns, strict=True)
    ]
    rows = ["  ".join(row).rstrip() for row in zip(*padded, strict=True)]
    return "\n".join([printable(table.caption), *rows] if table.caption else rows)


def counted(count: int, noun: str) -> str:
    return f"{count:,} {noun}{'' if count == 1 else 's'}"


def number(value: float | None) -> str:
    if value is None:
        return "-"
    return f"{value:,.0f}" if abs(value) >= 1000 else f"{value:.{1 if abs(value) >= 100 else 2}f}"


def percent(value: float | None) -> str:
    return "-" if value is None else f"{value:.1%}"


def rate(row: dict[str, Any], mean: str = "win_rate", prefix: str = "") -> str:
    """Such as "45.8% (31-60)"."""
    low, high = row[f"{prefix}low"], row[f"{prefix}high"]
    bounds = "" if low is None or high is None else f" ({100 * low:.0f}-{100 * high:.0f})"
    return percent(row[mean]) + bounds


def average(row: dict[str, Any], mean: str, prefix: str = "") -> str:
    """Such as "1.92 ±0.31"."""
    high = row[f"{prefix}high"]
    return number(row[mean]) + ("" if high is None else f" ±{number(high - row[mean])}")


def joined(names: Sequence[str], word: str = "and") -> str:
    return f" {word} ".join(filter(None, [", ".join(names[:-1]), *names[-1:]]))
