"""TAG's component files, translated entry by entry into tagfp's format.

TAG tells a deck from a counter by the name of the file. Here the keys of each entry tell.
"""

from collections.abc import Callable
from typing import Any

from tagfp.core.documents import peek
from tagfp.core.errors import InputError
from tagfp.core.names import plain, quoted
from tagfp.parts.data.entries import LARGEST, entries, entry, place
from tagfp.parts.data.expect import items, refusal, text, whole

_HOLDS: dict[str, tuple[type, ...]] = {
    "string": (str,),
    "color": (str,),
    "boolean": (bool,),
    "integer": (int,),
    "long": (int,),
    "double": (int, float),
    "float": (int, float),
}


def translated(data: Any, what: str, at: int) -> dict[str, Any]:
    """One entry of a TAG file as a component of tagfp's own format."""
    where = place(what, "component", at, _name(data))
    fields = _unpaired(data, where)
    name = _take(fields, "id" if peek(fields, "id") is not None else "name", where)
    for key, translate in _MARKS:
        if peek(fields, key) is not None:
            return {"name": name, **translate(fields, where), "properties": fields}
    raise InputError(
        f"{where} is not a component of TAG's: it has none of the keys "
        f"{', '.join(key for key, _ in _MARKS)}"
    )


def _name(data: Any) -> Any:
    name = peek(data, "id") or peek(data, "name")
    return name[-1] if isinstance(name, list | tuple) and name else name


def _unpaired(data: Any, where: str) -> dict[str, Any]:
    """An entry with each [type, value] pair replaced by its value."""
    fields: dict[str, Any] = {}
    spellings: set[str] = set()
    for key, value in entry(data, where).items():
        if plain(key) in spellings:
            raise InputError(f"{where}: the key {quoted(key)} appears twice")
        spellings.add(plain(key))
        is_pair = isinstance(value, list | tuple) and len(value) == 2 and isinstance(value[0], str)
        fields[key] = _typed(value[0], value[1], f"{where}, {quoted(key)}") if is_pair else value
    return fields


def _typed(kind: str, value: Any, where: str) -> Any:
    name = plain(kind)
    if name == "vector2d":
        return [whole(number, where, -LARGEST, LARGEST) for number in items(value, where, 2, 2)]
    if name[-2:] in ("[]", "<>") and name[:-2] in _HOLDS:
        return [_typed(name[:-2], item, where) for item in entries(value, where)]
    if name == "hashmap":
        return entry(value, where)
    if name not in _HOLDS:
        raise InputError(f"{where}: {quoted(kind)} is not one of TAG's property types")
    if _HOLDS[name] == (int,):
        return whole(value, where, -LARGEST, LARGEST)
    if type(value) not in _HOLDS[name]:
        raise refusal(value, where, f"a {name}")
    return value


def _take(fields: dict[str, Any], key: str, where: str, *default: Any) -> Any:
    """Remove a key, so that what is left at the end are the properties."""
    for spelling in fields:
        if plain(spelling) == plain(key):
            return fields.pop(spelling)
    if not default:
        raise InputError(f"{where}: the key {quoted(key)} is missing")
    return default[0]


def _deck(fields: dict[str, Any], where: str) -> dict[str, Any]:
    cards = []
    for at, data in enumerate(entries(_take(fields, "cards", where), f"{where}: the cards")):
        here = place(where, "card", at, _name(data))
        card = _unpaired(data, here)
        name, count = _take(card, "name", here), _take(card, "count", here, 1)
        cards.append({"name": name, "count": count, "properties": card})
    return {"type": "deck", "cards": cards}


def _graph(fields: dict[str, Any], where: str) -> dict[str, Any]:
    name_key = text(_take(fields, "verticesKey", where, "name"), f"{where}: verticesKey")
    ways_key = text(_take(fields, "neighboursKey", where, "neighbours"), f"{where}: neighboursKey")
    _take(fields, "type", where, None)
    nodes = []
    for at, data in enumerate(entries(_take(fields, "nodes", where), f"{where}: the nodes")):
        here = place(where, "node", at, _name(data))
        node = _unpaired(data, here)
        name, ways = _take(node, name_key, here), _take(node, ways_key, here, [])
        nodes.append({"name": name, "neighbours": ways, "properties": node})
    return {"type": "graph", "nodes": nodes}


def _grid(fields: dict[str, Any], where: str) -> dict[str, Any]:
    width, height = items(_take(fields, "size", where), f"{where}: the size", 2, 2)
    _take(fields, "type", where, None)
    return {"type": "grid", "width": width, "height": height, "rows": _take(fields, "grid", where)}


def _counter(fields: dict[str, Any], where: str) -> dict[str, Any]:
    low, high = _take(fields, "min", where), _take(fields, "max", where)
    value = _take(fields, "count", where, low)
    return {"type": "counter", "low": low, "high": high, "value": value}


def _token(fields: dict[str, Any], where: str) -> dict[str, Any]:
    return {"type": "token", "count": _take(fields, "count", where, 1)}


def _die(fields: dict[str, Any], where: str) -> dict[str, Any]:
    return {"type": "die", "sides": _take(fields, "nSides", where)}


# The first of these keys that an entry has says what it is.
_MARKS: list[tuple[str, Callable[[dict[str, Any], str], dict[str, Any]]]] = [
    ("cards", _deck),
    ("nodes", _graph),
    ("grid", _grid),
    ("min", _counter),
    ("max", _counter),
    ("nSides", _die),
    ("type", _token),
]
