"""One step look-ahead."""

from typing import Any

from tagfp.search.model import Model


def search(model: Model) -> Any:
    """The action that leads to the best state. Shuffling them first breaks ties by the seed."""
    state = model.sample()
    actions = model.stream.shuffled(model.decision.actions)
    best, best_value = actions[0], -2.0
    for action in actions[: model.calls_left]:
        value = model.judge(model.step(state, action), model.seat)
        if value > best_value:
            best, best_value = action, value
    return best
