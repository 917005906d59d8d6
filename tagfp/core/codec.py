"""States, views and actions as self-describing JSON data.

Annotations cannot drive this, because mypyc erases them. A tuple is a list; any other compound
value is an object whose "$" names its class. That name is looked up in a table made from the game
and from tagfp's parts, and is never imported.
"""

import math
import sys
from enum import Enum
from typing import Any

import attrs
from pyrsistent import PMap, PVector, pmap, pvector

from tagfp.core.documents import keyed
from tagfp.core.errors import InputError, RulesError, TagfpError
from tagfp.core.game import Game
from tagfp.core.names import lookup, printable, quoted
from tagfp.core.params import Params
from tagfp.core.part import Value

_SHARED = ("tagfp.core.", "tagfp.parts.")


def _field_names(cls: type) -> tuple[str, ...]:
    if issubclass(cls, Value):
        return cls.FIELDS
    if attrs.has(cls):
        return tuple(field.name for field in attrs.fields(cls) if field.init)
    return getattr(cls, "_fields", ())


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
        if isinstance(value, Params):
            raise InputError("this state is from a game with other parameters")
        hint = "add its class to Rules.types" if _is_storable(cls) else "use tuples and parts"
        raise RulesError(f"cannot save the {cls.__name__} {quoted(value)}: {hint}")

    def decode(self, data: Any, path: str) -> Any:
        if isinstance(data, list):
            return tuple(self.decode(item, f"{path}/{at}") for at, item in enumerate(data))
        if not isinstance(data, dict):
            return data
        try:
            name = lookup(data.get("$"), [*self._fixed, "pvector", "pmap", *self._classes], "class")
        except InputError as error:
            raise InputError(f"{path}: {error}") from None
        cls = self._classes.get(name)
        if name in self._fixed:
            keys: tuple[str, ...] = ()
        elif cls is None:
            keys = ("items",)
        else:
            keys = ("name",) if issubclass(cls, Enum) else _field_names(cls)
        entries = keyed(data, path, ["$", *keys])
        values = {key: self.decode(entries[key], f"{path}/{key}") for key in keys}
        try:
            return self._build(name, values)
        except (TagfpError, TypeError, ValueError, LookupError, AttributeError) as error:
            raise InputError(f"{path}: not a valid {name}: {printable(str(error))}") from None

    def _build(self, name: str, values: dict[str, Any]) -> Any:
        if name in self._fixed:
            return self._fixed[name]
        cls = self._classes.get(name)
        if cls is None:
            return pmap(dict(values["items"])) if name == "pmap" else pvector(values["items"])
        if issubclass(cls, Enum):
            return cls[lookup(values["name"], cls.__members__, "name")]
        if attrs.has(cls):
            return cls(**{f.alias: values[f.name] for f in attrs.fields(cls) if f.init})
        return cls(*values.values())
