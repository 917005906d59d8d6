"""Games whose actions depend on the phase."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from typing import Any, Final


class Phase:
    """The actions of one phase, and the step that carries them out."""

    def __init__(
        self, actions: Callable[[Any], tuple[Any, ...]], step: Callable[[Any, Any], Any]
    ) -> None:
        self.actions: Final = actions
        self.step: Final = step

    def __reduce__(self) -> tuple[Any, ...]:
        return Phase, (self.actions, self.step)


class Phases:
    """A game's `actions` and `step`, chosen by `state.phase`.

    A phase that is not in the table, such as "over", has no actions.
    """

    def __init__(self, table: Mapping[Any, Phase]) -> None:
        self._table: Final = dict(table)

    def actions(self, state: Any) -> tuple[Any, ...]:
        phase = self._table.get(state.phase)
        return () if phase is None else phase.actions(state)

    def step(self, state: Any, action: Any) -> Any:
        return self._table[state.phase].step(state, action)

    def __reduce__(self) -> tuple[Any, ...]:
        return Phases, (self._table,)
