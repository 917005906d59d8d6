"""The forward model as a search uses it: metered, and reached only through a view."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any, Final

from tagfp.core.decision import Decision
from tagfp.core.primitives import Stream


class Model:
    """One decision's budget, seed and game. It is mutable, and never outlives the decision."""

    def __init__(self, decision: Decision, judge: Callable[[Any, int], float], budget: int) -> None:
        game = decision.game
        self.decision: Final = decision
        self.seat: Final = decision.seat
        self.players: Final = game.players
        self.actions: Final = game.actions
        self.player: Final = game.player
        self.judge: Final = judge
        self.stream: Final = Stream(decision.seed)
        self.calls_left = budget
        self._step: Final = game.step_unchecked
        self._choice: Final[Any] = self.stream.choice

    def sample(self) -> Any:
        return self.decision.game.sample(self.decision.view, self.stream.seed())

    def step(self, state: Any, action: Any) -> Any:
        self.calls_left -= 1
        return self._step(state, action)

    def any_of(self, actions: tuple[Any, ...]) -> Any:
        return actions[0] if len(actions) == 1 else self._choice(actions)

    def roll_out(self, state: Any, length: int) -> Any:
        """Random play, until the length, the budget or the game runs out."""
        for _ in range(min(length, self.calls_left)):
            actions = self.actions(state)
            if len(actions) == 0:
                break
            state = self.step(state, self.any_of(actions))
        return state
