"""Checks of single values in a data file. `where` names the file and the entry."""

import math
import unicodedata
from typing import Any

from tagfp.core.errors import InputError
from tagfp.core.names import plain, quoted
from tagfp.parts.pieces import Piece

_MOST_DEPTH = 16


def text(value: Any, where: str) -> str:
    """A name, without the spaces around it."""
    if not (isinstance(value, str) and value.strip() and all(map(_is_writing, value.strip()))):
        raise InputError(f"{where} must be one line of text, not {quoted(value)}")
    return value.strip()


def _is_writing(mark: str) -> bool:
    # Python calls wide spaces unprintable, and the joiners that Persian and emoji are written with.
    return mark.isprintable() or mark in "\u200c\u200d" or unicodedata.category(mark) == "Zs"


def whole(value: Any, where: str, low: int = -(10**15), high: int = 10**15) -> int:
    if type(value) is float and value.is_integer():
        value = int(value)
    if type(value) is not int:
        raise InputError(f"{where} must be a whole number, not {quoted(value)}")
    if not low <= value <= high:
        raise InputError(f"{where} must be from {low} to {high}, not {quoted(value)}")
    return value


def items(value: Any, where: str, least: int = 0, most: int = 10_000) -> list[Any]:
    if not isinstance(value, list | tuple):
        raise InputError(f"{where} must be a list, not {quoted(value)}")
    if not least <= len(value) <= most:
        raise InputError(f"{where} must have from {least} to {most} entries, not {len(value)}")
    return list(value)


def entry(value: Any, where: str) -> dict[str, Any]:
    if not isinstance(value, dict) or not all(isinstance(key, str) for key in value):
        raise InputError(f"{where} must be an object, not {quoted(value)}")
    return value


def peek(data: Any, key: str) -> Any:
    """What an object has under any spelling of a key, or `None`."""
    pairs = data.items() if isinstance(data, dict) else ()
    return next((v for k, v in pairs if isinstance(k, str) and plain(k) == plain(key)), None)


def place(where: str, kind: str, at: int, name: Any) -> str:
    """An entry of a list as errors name it: "map.json, node 3 ('Lima')"."""
    return f"{where}, {kind} {at + 1}" + (f" ({quoted(name)})" if isinstance(name, str) else "")


def properties(data: Any, where: str, depth: int = 0) -> dict[str, Any]:
    return {
        key: frozen(value, f"{where}, {quoted(key)}", key, depth)
        for key, value in entry(data, f"{where}: the properties").items()
    }


def frozen(value: Any, where: str, name: str = "", depth: int = 0) -> Any:
    """JSON data as a value that hashes: a list becomes a tuple, and an object a `Piece`."""
    if depth > _MOST_DEPTH:
        raise InputError(f"{where} is nested more than {_MOST_DEPTH} levels deep")
    if isinstance(value, list | tuple):
        return tuple(frozen(item, where, name, depth + 1) for item in value)
    if isinstance(value, dict):
        return Piece(name, properties(value, where, depth + 1))
    if value is None or isinstance(value, int | str):
        return value
    if isinstance(value, float) and math.isfinite(value):
        return value
    raise InputError(f"{where}: {quoted(value)} is not JSON data")
