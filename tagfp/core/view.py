"""Views and samples, derived from the parts that a state is made of."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any, ClassVar, Final

from tagfp.core.dealing import Dealer
from tagfp.core.errors import RulesError
from tagfp.core.part import Hidden, Value, eye_of
from tagfp.core.primitives import Stream, evolve
from tagfp.core.structure import children, field_names, rebuilt

_MOST_TRIES: Final = 100_000


class View(Value):
    """What one seat sees and remembers.

    `visible` has the shape of the state, with `None` for each card or secret that the seat does
    not know. `unseen` lists those cards by pool, sorted.
    """

    FIELDS: ClassVar[tuple[str, ...]] = ("seat", "visible", "unseen")

    def __init__(
        self, seat: int, visible: Any, unseen: tuple[tuple[str, tuple[Any, ...]], ...]
    ) -> None:
        self.seat: Final = seat
        self.visible: Final = visible
        self.unseen: Final = unseen
        # Filled by the first sample, from the fields above alone.
        self._plans: Final[list[_Plan]] = []


def view_of(state: Any, seat: int) -> View:
    eye = eye_of(seat)
    unseen: dict[str, list[Any]] = {}
    visible = _masked(state, eye, unseen)
    pools = [(pool, tuple(sorted(unseen[pool]))) for pool in sorted(unseen) if unseen[pool]]
    return View(seat, visible, tuple(pools))


def _masked(value: Any, eye: int, unseen: dict[str, list[Any]]) -> Any:
    if isinstance(value, Hidden):
        return value.masked(eye, unseen)
    if type(value) is int or value is None or field_names(type(value)) == ():
        return value
    changes: dict[Any, Any] = {}
    for key, child in children(value):
        seen = _masked(child, eye, unseen)
        if seen is not child:
            changes[key] = seen
    return rebuilt(value, changes) if changes else value


def sample_of(view: View, seed: int, fits: Callable[[Any], bool] | None = None) -> Any:
    """A state drawn uniformly from those that fit the view and the game's own condition."""
    if not view._plans:
        view._plans.append(_Plan(view))
    plan = view._plans[0]
    stream = Stream(seed)
    for _ in range(_MOST_TRIES):
        dealt = plan.dealer.deal(stream)
        if dealt is not None:
            state = view.visible if plan.root is None else plan.root.build(dealt, stream)
            if fits is None or fits(state):
                return state
    raise RulesError(f"no sample fits this view and the game's condition in {_MOST_TRIES} tries")


class _Mend:
    """The way from a masked value down to one or more of the parts that must be filled."""

    def build(self, dealt: list[tuple[Any, ...]], stream: Stream) -> Any:
        raise NotImplementedError


class _Fill(_Mend):
    def __init__(self, part: Hidden, gap: int) -> None:
        self.part: Final = part
        self.gap: Final = gap

    def build(self, dealt: list[tuple[Any, ...]], stream: Stream) -> Any:
        return self.part.filled(dealt[self.gap] if self.gap >= 0 else (), stream)


class _Rebuild(_Mend):
    def __init__(self, value: Any, keys: list[Any], mends: list[_Mend]) -> None:
        self.value: Final = value
        self.keys: Final = keys
        self.mends: Final = mends
        self.is_record: Final = hasattr(value, "__attrs_attrs__")

    def build(self, dealt: list[tuple[Any, ...]], stream: Stream) -> Any:
        if type(self.value) is tuple:
            items = list(self.value)
            for at, mend in enumerate(self.mends):
                position: int = self.keys[at]
                items[position] = mend.build(dealt, stream)
            return tuple(items)
        changes: dict[Any, Any] = {}
        for at, mend in enumerate(self.mends):
            changes[self.keys[at]] = mend.build(dealt, stream)
        return evolve(self.value, **changes) if self.is_record else rebuilt(self.value, changes)


class _Plan:
    """All of sampling that depends on the view alone, so that a search does it once."""

    def __init__(self, view: View) -> None:
        gaps: list[Any] = []
        self.root: Final = _mend(view.visible, gaps)
        self.dealer: Final = Dealer(dict(view.unseen), gaps)


def _mend(value: Any, gaps: list[Any]) -> _Mend | None:
    if isinstance(value, Hidden):
        if not value.unknown():
            return None
        gap = value.gap()
        if gap is None:
            return _Fill(value, -1)
        gaps.append(gap)
        return _Fill(value, len(gaps) - 1)
    if type(value) is int or value is None:
        return None
    keys: list[Any] = []
    mends: list[_Mend] = []
    for key, child in children(value):
        mend = _mend(child, gaps)
        if mend is not None:
            keys.append(key)
            mends.append(mend)
    return _Rebuild(value, keys, mends) if mends else None
