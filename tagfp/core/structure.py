"""Walking any state: attrs values, tuples, persistent collections and the parts inside them."""

from __future__ import annotations

from operator import attrgetter
from typing import Any, Final

from pyrsistent import PMap, PVector

from tagfp.core._twin import plain_slots
from tagfp.core.chance import Chance
from tagfp.core.errors import RulesError
from tagfp.core.part import Hidden, Part, Value
from tagfp.core.primitives import evolve, with_fields
from tagfp.core.values import Public

_MOST_CLASSES: Final = 4096


class Shape:
    """How to look inside the values of one class."""

    def __init__(self, cls: type) -> None:
        names = _nested_names(cls)
        self.names: Final = names
        """The fields in which parts may lie; `None` for a collection."""
        self.is_hidden: Final = issubclass(cls, Hidden)
        self.is_leaf: Final = names == ()
        self._is_tuple: Final = cls is tuple
        # Asked for a single name, `attrgetter` would not give a tuple.
        is_record = names is not None and len(names) > 1 and plain_slots(cls) is not None
        self._read: Final[Any] = attrgetter(*names) if names and is_record else None

    def items(self, value: Any) -> tuple[Any, ...]:
        """What `children` gives, without the keys."""
        if self._is_tuple or self._read is not None:
            items: tuple[Any, ...] = value if self._is_tuple else self._read(value)
            return items
        return tuple([child for _, child in children(value)])

    def with_items(self, value: Any, items: tuple[Any, ...]) -> Any:
        """The value with others in the place of its `items`."""
        if self._is_tuple:
            return items
        if self._read is not None:
            return with_fields(value, items)
        keyed = enumerate(children(value))
        return rebuilt(value, {key: items[at] for at, (key, old) in keyed if items[at] is not old})


_SHAPES: Final[dict[type, Shape]] = {}


def shape_of(value: object) -> Shape:
    cls = type(value)
    shape = _SHAPES.get(cls)
    if shape is None:
        if len(_SHAPES) >= _MOST_CLASSES:
            _SHAPES.clear()
        shape = _SHAPES[cls] = Shape(cls)
    return shape


def _nested_names(cls: type) -> tuple[str, ...] | None:
    if issubclass(cls, Value):
        return tuple(getattr(cls, "NESTED"))  # noqa: B009
    if issubclass(cls, Public):
        return ()
    if hasattr(cls, "_fields") and issubclass(cls, tuple):
        return tuple(getattr(cls, "_fields"))  # noqa: B009
    if issubclass(cls, tuple | PMap | PVector):
        return None
    if issubclass(cls, list | dict | set) or hasattr(cls, "__dataclass_fields__"):
        # Passing over it would put whatever secret it holds into every view.
        raise RulesError(
            f"a state cannot hold a {cls.__name__}: use tuples, @attrs.frozen classes and parts"
        )
    return tuple([field.name for field in getattr(cls, "__attrs_attrs__", ())])


def children(value: Any) -> list[tuple[Any, Any]]:
    """What a value holds, each with its key, in an order that no hash seed changes."""
    names = shape_of(value).names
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
    shape = shape_of(value)
    if not shape.is_leaf:
        for item in shape.items(value):
            if type(item) is not int and item is not None:
                values_in(item, found)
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
