"""The agents and their settings. The searches themselves are in the modules beside this one."""

import math
from typing import Any

import attrs

from tagfp import Agent, Decision, Event, Game, InputError, Outcome, Reason, param
from tagfp.parts import Stream
from tagfp.search import ismcts, mcts, osla, rhea
from tagfp.search.heuristics import HeuristicDomain, WeightsDomain, heuristic_for
from tagfp.search.infosets import InfoSet
from tagfp.search.model import Model
from tagfp.search.policies import POLICIES


@attrs.frozen
class Memory:
    """What a search leaves behind. It never changes, and later ones share parts of its tree."""

    reasons: tuple[Reason, ...]
    view: Any = attrs.field(default=None, repr=False)
    """The position that `tree` is about."""
    tree: Any = attrs.field(default=None, eq=False, repr=False)
    epoch: int = attrs.field(default=0, repr=False)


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
        return Model(decision, judge, self.budget, "calls")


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


@attrs.frozen
class Ismcts(Searcher):
    """Information-set MCTS, on a fresh sample for each iteration. The one to use if in doubt."""

    k: float = param.real(
        2.5, "Exploration, in standard deviations of the values", limits=(0, 100), tune=(0.5, 6)
    )
    turns: int = param.whole(
        0,
        "Turns after which a line is judged; 0 is this turn and one for each rival",
        limits=(0, 10**6),
        tune=(0, 8),
    )
    rollout: str = param.choice("prior", "How rollouts choose their moves", options=POLICIES)
    rollout_length: int = param.whole(
        200, "Most moves played from a new node", limits=(0, 10**6), tune=(0, 200)
    )
    depth: int = param.whole(100, "Most moves down the tree", limits=(1, 10**6), tune=(1, 100))
    backup: str = param.choice(
        "max-n", "Rivals play for themselves, or against you", options=("max-n", "paranoid")
    )
    resample: bool = param.flag(True, "Rivals learn only from samples of their own view")
    reuse: bool = param.flag(True, "Start from the subtree under the moves since")

    def act(self, decision: Decision, memory: Any) -> tuple[Any, Any]:
        root = InfoSet(0)
        if memory is not None and memory.tree is not None and memory.view == decision.view:
            root = memory.tree.copy(memory.epoch + 1)
        reasons = ismcts.Search(self.model(decision), self).run(root)
        tree = root if self.reuse else None
        return reasons[0].action, Memory(reasons, decision.view, tree, root.epoch)

    def observe(self, events: tuple[Event, ...], view: Any, memory: Any) -> Any:
        if memory is None or memory.tree is None:
            return memory
        return Memory(memory.reasons, view, memory.tree.children.get(events), memory.epoch)

    def reasons(self, memory: Any) -> tuple[Reason, ...]:
        return () if memory is None else memory.reasons

    def finish(self, outcome: Outcome, memory: Any) -> Any:
        return None if memory is None else Memory(memory.reasons)
