"""Asking an agent what it would play, and why."""

from typing import Any

from tagfp.core.agents import Reason
from tagfp.core.decision import Decision
from tagfp.core.errors import InputError
from tagfp.core.hooks import hook
from tagfp.core.sources import registered


def usual_agent() -> str:
    """The opponent and adviser of someone who names none."""
    return "ismcts" if "ismcts" in registered("tagfp.agents") else "mcts"


def reasons_of(agent: Any, memory: Any) -> tuple[Reason, ...]:
    reasons = hook(agent, "reasons")
    return tuple(reasons(memory)) if reasons else ()


def hint(agent: Any, decision: Decision) -> tuple[Any, tuple[Reason, ...]]:
    """The agent's move and its reasons. It is given the decision and nothing else."""
    check, start = hook(agent, "check_game"), hook(agent, "start")
    if check:
        check(decision.game)
    memory = start(decision.game, decision.seat, decision.view, decision.seed) if start else None
    action, memory = agent.act(decision, memory)
    if action not in decision.actions:
        raise InputError("that agent suggests a move that is not legal")
    return action, reasons_of(agent, memory)
