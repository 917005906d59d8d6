"""The agents and their settings. The searches themselves are in the modules beside this one."""

import math
from typing import Any

import attrs

from tagfp import Agent, Decision, Game, InputError, param
from tagfp.parts import Stream
from tagfp.search import mcts, osla, rhea
from tagfp.search.heuristics import HeuristicDomain, WeightsDomain, heuristic_for
from tagfp.search.model import Model


@attrs.frozen
class Random(Agent):
    """Any legal move, with equal chance."""

    needs_view = False

    def act(self, decision: Decision, memory: Any) -> tuple[Any, Any]:
        return Stream(decision.seed).choice(decision.actions), memory


@attrs.frozen
class Searcher(Agent):
    """An agent that looks ahead from a sample of its view."""

    budget: int = param.whole(
        4000, "Forward-model calls for each decision", limits=(1, 10**8), tune=(500, 8000)
    )
    heuristic: Any = param.custom("game", "What judges a state", HeuristicDomain())
    weights: tuple[tuple[str, Any], ...] = param.custom(
        (), "Weights of the game's heuristic", WeightsDomain()
    )

    def check(self) -> None:
        if self.weights and self.heuristic != "game":
            raise InputError("weights belong to heuristic=game")

    def check_game(self, game: Game) -> None:
        heuristic_for(game, self.heuristic, self.weights)

    def model(self, decision: Decision) -> Model:
        judge = heuristic_for(decision.game, self.heuristic, self.weights)
        return Model(decision, judge, self.budget)


@attrs.frozen
class Osla(Searcher):
    """One step look-ahead: the move whose next state is judged best."""

    def act(self, decision: Decision, memory: Any) -> tuple[Any, Any]:
        return osla.search(self.model(decision)), memory


@attrs.frozen
class Rhea(Searcher):
    """Rolling horizon evolution of a plan of its own moves, against random opponents."""

    horizon: int = param.whole(10, "Own actions in a plan", limits=(1, 1000), tune=(2, 15))
    discount: float = param.real(
        0.9, "Weight of each later action's value", limits=(0, 1), tune=(0.5, 1)
    )

    def act(self, decision: Decision, memory: Any) -> tuple[Any, Any]:
        return rhea.search(self.model(decision), self.horizon, self.discount), memory


@attrs.frozen
class Mcts(Searcher):
    """Closed-loop Monte Carlo tree search on one sample of the hidden information."""

    k: float = param.real(math.sqrt(2), "UCB exploration constant", limits=(0, 100), tune=(0.05, 2))
    rollout_length: int = param.whole(
        0, "Random moves played from a new node", limits=(0, 10**6), tune=(0, 20)
    )

    def act(self, decision: Decision, memory: Any) -> tuple[Any, Any]:
        return mcts.search(self.model(decision), self.k, self.rollout_length), memory
