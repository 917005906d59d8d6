"""Turning a components document into parts."""

from collections.abc import Callable, Iterable
from typing import Any, TypeVar

from tagfp.core.documents import check_header, keyed
from tagfp.core.errors import InputError
from tagfp.core.files import Path, read_json, shown
from tagfp.core.names import lookup, quoted
from tagfp.parts.data.tag import translated
from tagfp.parts.data.values import entry, frozen, items, peek, place, properties, text, whole
from tagfp.parts.graph import Graph, Node
from tagfp.parts.grid import Grid
from tagfp.parts.pieces import Card, Counter, Die, Token
from tagfp.parts.printed import Board, Deck

FORMAT = "tagfp-components"
VERSION = 1

_MOST_COMPONENTS = 1_000
_MOST_CARDS = 10_000
_MOST_SIDES = 1_000
_MOST_SQUARES = 200  # Along one edge.

Component = Deck | Token | Counter | Die | Board | Graph
C = TypeVar("C", bound=Component)


def load_components(path: Path) -> tuple[Component, ...]:
    """The components of a data file, tagfp's or TAG's, in the order that it lists them."""
    return components_from(read_json(path), shown(path))


def components_from(data: Any, what: str = "the data") -> tuple[Component, ...]:
    """The same from parsed JSON. Errors call it `what`."""
    if isinstance(data, list | tuple):
        listed = items(data, what, most=_MOST_COMPONENTS)
        entries = [translated(item, what, at) for at, item in enumerate(listed)]
    else:
        check_header(data, what, FORMAT, VERSION)
        document = keyed(data, what, ["format", "version", "components"], ["about"])
        entries = items(document["components"], f"{what}: the components", most=_MOST_COMPONENTS)
    return tuple(
        _component(item, place(what, "component", at, peek(item, "name")))
        for at, item in enumerate(entries)
    )


def find_component(
    components: Iterable[Component], kind: type[C], name: str, what: str = "the data"
) -> C:
    """The one component of this kind and name."""
    word = kind.__name__.lower()
    of_kind = [part for part in components if isinstance(part, kind)]
    try:
        name = lookup(name, [part.name for part in of_kind], word)
    except InputError as error:
        raise InputError(f"{what}: {error}") from None
    found = [part for part in of_kind if part.name == name]
    if len(found) > 1:
        raise InputError(f"{what}: more than one {word} is named {quoted(name)}")
    return found[0]


def _component(data: Any, where: str) -> Component:
    kind = peek(entry(data, where), "type")
    if kind is None:
        raise InputError(f"{where}: the key 'type' is missing")
    try:
        build, required, optional = _KINDS[lookup(kind, _KINDS, "type")]
    except InputError as error:
        raise InputError(f"{where}: {error}") from None
    return build(_fields(data, where, ["type", *required], optional), where)


def _fields(data: Any, where: str, required: list[str], optional: list[str]) -> dict[str, Any]:
    """The keys of anything with a name and properties. Its name alone may stand for it."""
    data = {"name": data} if isinstance(data, str) else data
    fields = keyed(data, where, ["name", *required], [*optional, "properties"])
    fields["name"] = text(fields["name"], f"{where}: the name")
    fields["properties"] = properties(fields.get("properties", {}), where)
    return fields


def _deck(fields: dict[str, Any], where: str) -> Deck:
    cards: list[Card] = []
    for at, data in enumerate(items(fields["cards"], f"{where}: the cards")):
        here = place(where, "card", at, peek(data, "name"))
        card = _fields(data, here, [], ["count"])
        count = whole(card.get("count", 1), f"{here}: the count", 0, _MOST_CARDS)
        cards += [Card(card["name"], card["properties"])] * count
        if len(cards) > _MOST_CARDS:
            raise InputError(f"{where} has more than {_MOST_CARDS} cards")
    return Deck(fields["name"], cards, fields["properties"])


def _token(fields: dict[str, Any], where: str) -> Token:
    if "count" in fields["properties"]:
        raise InputError(f"{where}: the count belongs beside the name, not among the properties")
    count = whole(fields.get("count", 1), f"{where}: the count", 0, _MOST_CARDS)
    return Token(fields["name"], {**fields["properties"], "count": count})


def _counter(fields: dict[str, Any], where: str) -> Counter:
    low = whole(fields.get("low", 0), f"{where}: the low end")
    high = fields.get("high")
    if high is not None:
        high = whole(high, f"{where}: the high end", low)
    bounds = [low] if high is None else [low, high]
    value = whole(fields.get("value", low), f"{where}: the value", *bounds)
    return Counter(value, low, high, fields["name"], fields["properties"])


def _die(fields: dict[str, Any], where: str) -> Die:
    if ("sides" in fields) == ("faces" in fields):
        raise InputError(f"{where}: a die needs either 'sides' or 'faces'")
    if "sides" in fields:
        faces = list(range(1, whole(fields["sides"], f"{where}: the sides", 1, _MOST_SIDES) + 1))
    else:
        faces = items(fields["faces"], f"{where}: the faces", 1, _MOST_SIDES)
    return Die(frozen(faces, where, "face"), 0, fields["name"], fields["properties"])


def _grid(fields: dict[str, Any], where: str) -> Board:
    if "rows" not in fields and not ("width" in fields and "height" in fields):
        raise InputError(f"{where}: a grid needs 'rows', or 'width' and 'height'")
    size = {
        key: whole(fields[key], f"{where}: the {key}", 1, _MOST_SQUARES)
        for key in ("width", "height")
        if key in fields
    }
    if "rows" not in fields:
        return Board(fields["name"], Grid.empty(**size), fields["properties"])
    rows = items(fields["rows"], f"{where}: the rows", 1, _MOST_SQUARES)
    if len(rows) != size.get("height", len(rows)):
        raise InputError(f"{where} has {len(rows)} rows, but a height of {size['height']}")
    cells: list[Any] = []
    for at, row in enumerate(rows):
        here = place(where, "row", at, None)
        if isinstance(row, str):
            row = [None if mark == "." else mark for mark in row]
        row = items(row, here, 1, _MOST_SQUARES)
        if len(row) != size.setdefault("width", len(row)):
            raise InputError(f"{here} has {len(row)} cells, not {size['width']}")
        cells += frozen(row, here, "cell")
    return Board(fields["name"], Grid(size["width"], len(rows), tuple(cells)), fields["properties"])


def _graph(fields: dict[str, Any], where: str) -> Graph:
    nodes: dict[str, tuple[str, dict[str, Any]]] = {}
    for at, data in enumerate(items(fields["nodes"], f"{where}: the nodes", most=2_000)):
        here = place(where, "node", at, peek(data, "name"))
        node = _fields(data, here, [], ["neighbours"])
        if node["name"] in nodes:
            raise InputError(f"{here}: an earlier node has the same name")
        nodes[node["name"]] = here, node

    def known(name: Any, here: str) -> str:
        try:
            return name if isinstance(name, str) and name in nodes else lookup(name, nodes, "node")
        except InputError as error:
            raise InputError(f"{here}: {error}") from None

    ways = {
        name: [known(n, here) for n in items(node.get("neighbours", []), f"{here}: the neighbours")]
        for name, (here, node) in nodes.items()
    }
    for at, link in enumerate(items(fields.get("links", []), f"{where}: the links")):
        here = place(where, "link", at, None)
        if not isinstance(link, list | tuple) or len(link) != 2:
            raise InputError(f"{here} must be a list of two names, not {quoted(link)}")
        one, other = known(link[0], here), known(link[1], here)
        ways[one].append(other)
        ways[other].append(one)
    made = [Node(name, dict.fromkeys(ways[name]), nodes[name][1]["properties"]) for name in nodes]
    return Graph(made, fields["name"], fields["properties"])


# For each type: what builds it, the keys that it needs, and the keys that it may have.
_KINDS: dict[str, tuple[Callable[[dict[str, Any], str], Component], list[str], list[str]]] = {
    "deck": (_deck, ["cards"], []),
    "token": (_token, [], ["count"]),
    "counter": (_counter, [], ["value", "low", "high"]),
    "die": (_die, [], ["sides", "faces"]),
    "grid": (_grid, [], ["rows", "width", "height"]),
    "graph": (_graph, ["nodes"], ["links"]),
}
