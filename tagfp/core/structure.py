"""Walking any state: attrs values, tuples, persistent collections and the parts inside them."""

from __future__ import annotations

from typing import Any, Final

from pyrsistent import PMap, PVector

from tagfp.core.chance import Chance
from tagfp.core.errors import RulesError
from tagfp.core.part import Part, Value
from tagfp.core.primitives import evolve
from tagfp.core.values import Public

_NAMES: Final[dict[type, tuple[str, ...] | None]] = {}
_MOST_CLASSES: Final = 4096


def field_names(cls: type) -> tuple[str, ...] | None:
    """The fields of a class in which parts may lie; `None` for a collection."""
    if cls in _NAMES:
        return _NAMES[cls]
    names: tuple[str, ...] | None
    if issubclass(cls, Value):
        names = getattr(cls, "NESTED")  # noqa: B009
    elif issubclass(cls, Public):
        names = ()
    elif hasattr(cls, "_fields") and issubclass(cls, tuple):
        names = getattr(cls, "_fields")  # noqa: B009
    elif issubclass(cls, tuple | PMap | PVector):
        names = None
    elif issubclass(cls, list | dict | set) or hasattr(cls, "__dataclass_fields__"):
        # Passing over it would put whatever secret it holds into every view.
        raise RulesError(
            f"a state cannot hold a {cls.__name__}: use tuples, @attrs.frozen classes and parts"
        )
    else:
        names = tuple([field.name for field in getattr(cls, "__attrs_attrs__", ())])
    if len(_NAMES) >= _MOST_CLASSES:
        _NAMES.clear()
    _NAMES[cls] = names
    return names


def children(value: Any) -> list[tuple[Any, Any]]:
    """What a value holds, each with its key, in an order that no hash seed changes."""
    names = field_names(type(value))
    if names is not None:
        return [(name, getattr(value, name)) for name in names]
    if isinstance(value, tuple) or not isinstance(value, PMap):
        return [(at, child) for at, child in enumerate(value)]
    return [(key, value[key]) for key in sorted(value, key=repr)]


def rebuilt(value: Any, changes: dict[Any, Any]) -> Any:
    """A value with some of its children replaced."""
    if type(value) is tuple:
        items = list(value)
        for at, child in changes.items():
            items[at] = child
        return tuple(items)
    if isinstance(value, Value):
        arguments = [changes[n] if n in changes else getattr(value, n) for n in value.FIELDS]
        return type(value)(*arguments)
    if hasattr(value, "__attrs_attrs__"):
        return evolve(value, **changes)
    if hasattr(value, "_replace"):
        return value._replace(**changes)
    for key, child in changes.items():
        value = value.set(key, child)
    return value


def _holds_parts(value: Any) -> bool:
    return isinstance(value, Part) or any(_holds_parts(child) for _, child in children(value))


def _path(prefix: str, key: object) -> str:
    return f"{prefix}/{key}" if prefix else str(key)


def contents(value: Any, prefix: str = "") -> dict[str, Any]:
    """Everything in a state by its id: the parts, and the plain values between them."""
    if isinstance(value, Part) or (prefix and not _holds_parts(value)):
        return {prefix: value}
    found: dict[str, Any] = {}
    for key, child in children(value):
        found.update(contents(child, _path(prefix, key)))
    return found or {prefix or "state": value}


def walk(value: Any, prefix: str = "") -> list[tuple[str, Value]]:
    """Every part, turn order and chance of a state with its id, those inside others included."""
    found: list[tuple[str, Value]] = [(prefix, value)] if isinstance(value, Value) else []
    for key, child in children(value):
        if type(child) is not int and child is not None:
            found += walk(child, _path(prefix, key))
    return found


def values_in(value: Any, found: list[Value]) -> list[Value]:
    """Add to `found` all that `walk` gives, without the cost of the ids."""
    if isinstance(value, Value):
        found.append(value)
    if type(value) is tuple:
        for item in value:
            if type(item) is not int and item is not None:
                values_in(item, found)
    elif field_names(type(value)) != ():
        for _, child in children(value):
            values_in(child, found)
    return found


def problems_in(state: Any) -> list[str]:
    """How the parts of a state break their own rules, each under its id."""
    if not any(part.problems() for part in values_in(state, [])):
        return []
    return [f"{name}: {text}" for name, part in walk(state) for text in part.problems()]


def components(state: Any) -> dict[str, Part]:
    """Every component of a state, under an id such as `hands/2`."""
    return {
        name: part
        for name, part in walk(state)
        if isinstance(part, Part) and not isinstance(part, Chance)
    }


def _child(value: Any, step: str, name: str) -> tuple[Any, Any]:
    for key, child in children(value):
        if str(key) == step:
            return key, child
    raise RulesError(f"the state has no component {name!r}")


def component(state: Any, name: str) -> Any:
    """The component with this id."""
    for step in name.split("/"):
        state = _child(state, step, name)[1]
    return state


def with_component(state: Any, name: str, part: object) -> Any:
    """The state with another component under this id."""
    step, _, rest = name.partition("/")
    key, child = _child(state, step, name)
    return rebuilt(state, {key: with_component(child, rest, part) if rest else part})
