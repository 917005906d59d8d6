"""Closed-loop Monte Carlo tree search: each node keeps its state."""

from __future__ import annotations

from math import log, sqrt
from typing import Any, Final

from tagfp.search.model import Model
from tagfp.search.policies import Policy


class Node:
    """A state, and what the iterations through it were worth to the seat that chose it."""

    def __init__(self, state: Any, action: Any, chooser: int) -> None:
        self.state: Final = state
        self.action: Final = action
        self.chooser: Final = chooser
        self.children: Final[list[Node]] = []
        # Most nodes are never reached again, so their actions are listed only if they are.
        self.actions: tuple[Any, ...] | None = None
        self.visits = 0
        self.total = 0.0


def search(model: Model, k: float, rollout_length: int) -> Any:
    """The most visited action."""
    root = Node(model.sample(), None, model.seat)
    while model.calls_left > 0:
        calls_left = model.calls_left
        path = descend(model, root, k)
        back_up(model, path, Policy(model).roll_out(path[-1].state, rollout_length))
        if model.calls_left == calls_left:
            model.calls_left -= 1
    return max(root.children, key=lambda child: (child.visits, child.total)).action


def descend(model: Model, node: Node, k: float) -> list[Node]:
    """The path down to a new node, or to the end of the game."""
    path = [node]
    while True:
        actions = node.actions
        if actions is None:
            actions = node.actions = model.stream.shuffled(model.actions(node.state))
        if len(node.children) < len(actions):
            action = actions[len(node.children)]
            child = Node(model.step(node.state, action), action, model.player(node.state))
            node.children.append(child)
            path.append(child)
            return path
        if len(actions) == 0:
            return path
        node = select(node, k)
        path.append(node)


def select(node: Node, k: float) -> Node:
    """The child with the highest upper confidence bound (UCB1)."""
    best, best_bound = node.children[0], -2.0
    doubt = log(float(node.visits))
    for child in node.children:
        visits = float(child.visits)
        bound = child.total / visits + k * sqrt(doubt / visits)
        if bound > best_bound:
            best, best_bound = child, bound
    return best


def back_up(model: Model, path: list[Node], state: Any) -> None:
    values: list[float | None] = [None] * model.players
    for node in path:
        value = values[node.chooser]
        if value is None:
            value = values[node.chooser] = model.judge(state, node.chooser)
        node.visits += 1
        node.total += value
