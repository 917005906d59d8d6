"""Each kind of file that describes an agent, components or a game: a sample, and how it is used."""

import json
from collections.abc import Callable
from typing import NamedTuple

import tagfp
from tests.conftest import TESTS

SAMPLES = TESTS / "samples"
TAG_AGENT = {
    "class": "players.mcts.MCTSParams",
    "K": 0.5,
    "budget": 40,
    "budgetType": "BUDGET_ITERATIONS",
    "paranoid": True,
    "heuristic": {"class": "players.heuristics.WinOnlyHeuristic"},
}
TAG_COMPONENTS = [
    {"name": ["String", "Goods"], "cards": [{"name": ["String", "Thé"], "count": ["Integer", 2]}]},
    {"id": "Ship", "Type": ["String", "Pawn"], "At": ["Vector2D", [1, 2]]},
    {"id": "Wind", "min": ["Integer", 1], "max": ["Integer", 5]},
    {"id": "d4", "nSides": ["Integer", 4]},
    {"id": "Bay", "size": [2, 1], "grid": [["sea", "reef"]]},
    {"id": "Sea", "verticesKey": "port", "nodes": [{"port": ["String", "Lima"]}]},
]
SMALL_MAP = {"cure_cards": 2, "scientist_cards": 1, "hand_size": 1, "starting_cubes": [2, 1]}
CRYPT = {
    "format": "tagfp-components",
    "version": 1,
    "components": [
        {
            "type": "grid",
            "name": "Crypt",
            "rows": ["H1aa", "H2aa"],
            "properties": {
                "groups": [{"monster": "Graveling", "leader": "Old Bones"}],
                "leader_health": 9,
            },
        }
    ],
}


def sample(name):
    return json.loads((SAMPLES / f"{name}-1.json").read_text(encoding="utf-8"))


def holds(now, then):
    """Whether JSON data has all that it had, and at most some further keys."""
    if isinstance(then, dict):
        return all(key in now and holds(now[key], value) for key, value in then.items())
    if isinstance(then, list):
        return len(now) == len(then) and all(map(holds, now, then))
    return now == then


def _played(game, state):
    """The first moves of a game in words, which must lead to a sound state."""
    told = []
    while len(told) < 40 and (actions := game.actions(state)):
        action = actions[len(told) * 7 % len(actions)]
        told.append(str(action))
        state = game.step(state, action)
    assert game.invariants(state) == ()
    return told, [game.heuristic(state, seat) for seat in range(game.players)]


def _agent(path):
    agent = tagfp.agent(path)
    agent.check_game(tagfp.load("tic-tac-toe"))
    return agent


def _replay(path):
    replay = tagfp.load_replay(path)
    return replay, replay.moves, replay.outcome, replay.follow().problem


def _state(path):
    game, state = tagfp.from_json(path.read_bytes())
    return game, state, _played(game, state)


def _game(name, parameter, **others):
    def use(path):
        game = tagfp.load(name, 2, **{parameter: path}, **others)
        return _played(game, game.setup(1))

    return use


class Kind(NamedTuple):
    data: object
    use: Callable
    """From a path to a value whose `repr` shows what was read."""
    exact: tuple[str, ...] = ()
    """The keys under which letter case has a meaning."""


KINDS = {
    "agent": Kind(sample("agent"), _agent),
    "tag-agent": Kind(TAG_AGENT, _agent),
    "components": Kind(sample("components"), tagfp.load_components),
    "tag-components": Kind(TAG_COMPONENTS, tagfp.load_components),
    "map": Kind(sample("pandemic-map"), _game("pandemic", "map", **SMALL_MAP)),
    "train": Kind(sample("colt-express-train"), _game("colt-express", "train")),
    "rounds": Kind(sample("colt-express-rounds"), _game("colt-express", "round_cards", rounds=3)),
    "tiles": Kind(
        sample("carcassonne-tiles"), _game("carcassonne", "tiles"), ("edges", "pennants")
    ),
    "quest": Kind(sample("descent-quest"), _game("descent", "quest"), ("rows",)),
    "content": Kind(sample("descent-content"), _game("descent", "content", quest=CRYPT)),
    "state": Kind(sample("states/love-letter"), _state, ("pool", "counts")),
    "replay": Kind(sample("replay"), _replay),
}
