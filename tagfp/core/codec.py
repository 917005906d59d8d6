"""States, views and actions as self-describing JSON data.

Annotations cannot drive this, because mypyc erases them. A tuple is a list; any other compound
value is an object whose "$" names its class. That name is looked up in a table made from the game
and from tagfp's parts, and is never imported. A field with a default may be left out, so a class
can gain one and still be read from older files.
"""

import inspect
import math
import sys
from enum import Enum
from functools import lru_cache
from typing import Any

import attrs
from pyrsistent import PMap, PVector, pmap, pvector

from tagfp.core.documents import keyed, peek
from tagfp.core.errors import InputError, RulesError
from tagfp.core.game import Game
from tagfp.core.names import lookup, printable, quoted
from tagfp.core.params import Params
from tagfp.core.part import Value
from tagfp.core.soundness import check_fields

_SHARED = ("tagfp.core.", "tagfp.parts.")


def _field_names(cls: type) -> tuple[str, ...]:
    if issubclass(cls, Value):
        return cls.FIELDS
    if attrs.has(cls):
        return tuple(field.name for field in attrs.fields(cls) if field.init)
    return getattr(cls, "_fields", ())


@lru_cache(maxsize=1024)
def _required(cls: type) -> tuple[str, ...]:
    """The fields that have no default."""
    if attrs.has(cls):
        return tuple(f.name for f in attrs.fields(cls) if f.init and f.default is attrs.NOTHING)
    arguments = inspect.signature(cls).parameters.values()
    optional = {given.name for given in arguments if given.default is not given.empty}
    return tuple(name for name in _field_names(cls) if name not in optional)


def _is_storable(cls: object) -> bool:
    if not isinstance(cls, type) or issubclass(cls, Params):
        return False
    return issubclass(cls, Value | Enum) or attrs.has(cls) or hasattr(cls, "_make")


def _classes(game: Game) -> dict[str, type]:
    """The classes that a document of this game may name."""
    homes = {getattr(f, "__module__", "") for f in (game.rules.setup, game.rules.outcome)}
    packages = {getattr(sys.modules.get(home), "__package__", None) for home in homes}
    table: dict[str, type] = {}
    for name, module in list(sys.modules.items()):
        package = name.rpartition(".")[0]
        shared = package == "tagfp.parts" or name in ("tagfp.core.chance", "tagfp.core.outcome")
        if shared or name in homes or (package and package in packages):
            for cls in filter(_is_storable, vars(module).values()):
                if shared or not cls.__module__.startswith(_SHARED):
                    _enter(table, cls, own=cls.__module__ == name, home=name in homes)
    if table.get("Box") is type(game.box):  # A state points at its box, and never builds one.
        del table["Box"]
    for cls in game.rules.types:
        _enter(table, cls, own=True, home=True)
    return table


def _enter(table: dict[str, type], cls: type, own: bool, home: bool) -> None:
    """Of two classes with one name, the one that the game's own module uses is meant."""
    name = f"tagfp.{cls.__name__}" if cls.__module__.startswith(_SHARED) else cls.__name__
    if home or (own and name not in table):
        table[name] = cls


class Codec:
    """Turns the values of one loaded game into JSON data and back."""

    def __init__(self, game: Game) -> None:
        self._classes = _classes(game)
        self._names = {cls: name for name, cls in self._classes.items()}
        # These follow from the document's header, so a state only points at them.
        self._fixed = {"box": game.box, "params": game.params}
        self._known = [*self._fixed, "pvector", "pmap", *self._classes]

    def encode(self, value: Any) -> Any:
        cls = type(value)
        if value is None or cls in (bool, int, str) or (cls is float and math.isfinite(value)):
            return value
        if cls is tuple:
            return [self.encode(item) for item in value]
        for name, fixed in reversed(self._fixed.items()):
            if cls is type(fixed) and (value is fixed or value == fixed):
                return {"$": name}
        if cls in self._names:
            if isinstance(value, Enum):
                return {"$": self._names[cls], "name": value.name}
            fields = {name: self.encode(getattr(value, name)) for name in _field_names(cls)}
            return {"$": self._names[cls], **fields}
        if isinstance(value, PVector):
            return {"$": "pvector", "items": self.encode(tuple(value))}
        if isinstance(value, PMap):
            items = sorted(value.items(), key=lambda item: repr(item[0]))
            return {"$": "pmap", "items": self.encode(tuple(items))}
        if isinstance(value, Params) or (cls is type(self._fixed["box"]) and _is_storable(cls)):
            raise InputError("this state is from a game with other parameters")
        hint = "add its class to Rules.types" if _is_storable(cls) else "use tuples and parts"
        raise RulesError(f"cannot save the {cls.__name__} {quoted(value)}: {hint}")

    def decode(self, data: Any, path: str) -> Any:
        if isinstance(data, list):
            return tuple(self.decode(item, f"{path}/{at}") for at, item in enumerate(data))
        if not isinstance(data, dict):
            return data
        name = self._name(data, path)
        if name in self._fixed:
            keyed(data, path, ["$"])
            return self._fixed[name]
        cls: Any = self._classes.get(name)
        keys: tuple[str, ...]
        required: tuple[str, ...]
        if cls is None or issubclass(cls, Enum):
            keys = required = ("items",) if cls is None else ("name",)
        else:
            keys, required = _field_names(cls), _required(cls)
        entries = keyed(data, path, ["$", *required], [k for k in keys if k not in required])
        values = {key: self.decode(entries[key], f"{path}/{key}") for key in keys if key in entries}
        if cls is not None and not issubclass(cls, Enum):
            check_fields(cls, values, path)
        try:
            return _build(name, cls, values)
        except Exception as error:  # The class's code met a value that no game can produce.
            raise InputError(f"{path}: not a valid {name}: {printable(str(error))}") from None

    def _name(self, data: dict[str, Any], path: str) -> str:
        name = peek(data, "$")
        if name is None:
            raise InputError(f"{path}: the key '$' is missing")
        try:
            return lookup(name, self._known, "class")
        except InputError as error:
            raise InputError(f"{path}: {error}") from None


def _build(name: str, cls: Any, values: dict[str, Any]) -> Any:
    if cls is None:
        return pmap(dict(values["items"])) if name == "pmap" else pvector(values["items"])
    if issubclass(cls, Enum):
        return cls[lookup(values["name"], cls.__members__, "name")]
    if attrs.has(cls):
        return cls(**{f.alias: values[f.name] for f in attrs.fields(cls) if f.name in values})
    built = cls(*values.values()) if len(values) == len(_field_names(cls)) else cls(**values)
    for key, value in values.items():
        # A constructor that takes any iterable would split a text into its letters.
        if isinstance(value, str) and isinstance(getattr(built, key), tuple):
            raise InputError(f"{key} must be a list, not {quoted(value)}")
    return built
