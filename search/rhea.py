"""Rolling horizon evolution, with one parent and one child."""

from __future__ import annotations

from typing import Any, Final

from tagfp.search.model import Model


class Gene:
    """One own action, the state in which it was chosen, and the plan's fitness before it."""

    def __init__(self, state: Any, action: Any, earned: float, weight: float) -> None:
        self.state: Final = state
        self.action: Final = action
        self.earned: Final = earned
        self.weight: Final = weight


class Plan:
    def __init__(self, genes: list[Gene], fitness: float, whole: bool) -> None:
        self.genes: Final = genes
        self.fitness: Final = fitness
        self.whole: Final = whole
        """False if the budget ran out midway, so that its fitness cannot be compared."""


def search(model: Model, horizon: int, discount: float) -> Any:
    """The first action of the fittest plan found."""
    best = redraw(model, [], Gene(model.sample(), None, 0.0, 1.0), horizon, discount)
    while model.calls_left > 0:
        at = model.stream.below(len(best.genes))
        child = redraw(model, best.genes[:at], best.genes[at], horizon, discount)
        if child.whole and child.fitness > best.fitness:
            best = child
    return best.genes[0].action


def redraw(model: Model, genes: list[Gene], start: Gene, horizon: int, discount: float) -> Plan:
    """A plan that keeps these genes and is random from `start` on.

    Its fitness is the discounted sum of the heuristic after each own action. Once the game is
    over, its result counts for every action that the plan has left.
    """
    state, fitness, weight = start.state, start.earned, start.weight
    while len(genes) < horizon:
        actions = model.actions(state)
        if len(actions) == 0:
            result = model.judge(state, model.seat)
            for _ in range(horizon - len(genes)):
                fitness += weight * result
                weight *= discount
            break
        if model.calls_left == 0:
            return Plan(genes, fitness, False)
        action = model.any_of(actions)
        if model.player(state) != model.seat:
            state = model.step(state, action)
            continue
        genes.append(Gene(state, action, fitness, weight))
        state = model.step(state, action)
        fitness += weight * model.judge(state, model.seat)
        weight *= discount
    return Plan(genes, fitness, True)
