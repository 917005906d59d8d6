"""Games whose actions depend on the phase."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from typing import Any, Final

from tagfp.core.errors import RulesError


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
        self._table: Final[dict[Any, Phase]] = dict(table)
        self._keys: Final = list(self._table)
        self._phases: Final = list(self._table.values())

    def _phase(self, key: object) -> Phase | None:
        # An Enum is hashed by Python code, which costs more than looking through a short table.
        for at, known in enumerate(self._keys):
            if known is key:
                return self._phases[at]
        return self._table.get(key)

    def actions(self, state: Any) -> tuple[Any, ...]:
        phase = self._phase(state.phase)
        return () if phase is None else phase.actions(state)

    def step(self, state: Any, action: Any) -> Any:
        phase = self._phase(state.phase)
        if phase is None:
            raise RulesError(f"the phase {state.phase} has no step")
        return phase.step(state, action)

    def __reduce__(self) -> tuple[Any, ...]:
        return Phases, (self._table,)
