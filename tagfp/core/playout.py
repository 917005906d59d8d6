"""Random play, as fast as the game allows."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

from tagfp.core.errors import RulesError
from tagfp.core.primitives import Stream

if TYPE_CHECKING:
    from tagfp.core.game import Game


def playout(game: Game, state: Any, seed: Any) -> Any:
    """The last state of uniformly random play, or the one after `game.max_ticks` steps."""
    actions, step, choice = game.actions, game.step_unchecked, Stream(seed).choice
    for _ in range(game.max_ticks):
        legal = actions(state)
        size = len(legal)
        if size == 0:
            break
        state = step(state, legal[0] if size == 1 else choice(legal))
    return state


def mover_by_turn(state: Any) -> Any:
    try:
        return state.turn.mover
    except AttributeError:
        raise RulesError("give the state a `turn: Turn`, or the Rules a `player`") from None
