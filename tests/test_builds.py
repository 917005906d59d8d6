"""The compiled build against the pure one, which `TAGFP_PURE=1` selects in the same install."""

import os
import subprocess
import sys

import pytest

from tagfp import _build

GAMES = """
import hashlib, tagfp
from tagfp import _build

print(_build.describe())
searchers = ["osla", "rhea:budget=20", "mcts:budget=20,rollout_length=2", "ismcts:budget=20"]
for name in tagfp.find_games():
    game = tagfp.load(name)
    match = tagfp.play(game, ["random"] * game.players, 1)
    states = match.states[:-1][:: len(match.states) // 6 + 1]
    told = [match.outcome, *map(str, match.moves), tagfp.to_json(game, match.states[-1])]
    for seed, state in enumerate(states):
        seat, actions = game.player(state), game.actions(state)
        view = game.view(state, seat)
        told += [game.heuristic(state, seat), game.prior(state, actions), game.encode(view)]
        told.append(tagfp.to_json(game, game.sample(view, seed)))
        told += map(str, game.events(state, actions[0], seat))
        for agent in map(tagfp.agent, searchers):
            memory = agent.start(game, seat, view, seed)
            action, memory = agent.act(tagfp.Decision(game, seat, view, actions, seed), memory)
            told += [str(action), *((r.visits, r.value) for r in agent.reasons(memory))]
    print(name, hashlib.sha256(repr(told).encode()).hexdigest())
"""


def played(folder, **environment):
    done = subprocess.run(
        [sys.executable, "-c", GAMES], capture_output=True, cwd=folder, env=os.environ | environment
    )
    assert done.returncode == 0, done.stderr.decode()
    return done.stdout.decode().splitlines()


def test_both_builds_play_the_same_games_under_any_hash_seed(tmp_path):
    if _build.describe() != "compiled" and not os.environ.get("TAGFP_MUST_COMPILE"):
        pytest.skip("this build is pure; `make test-compiled` compares the two")
    compiled = played(tmp_path, PYTHONHASHSEED="1")
    pure = played(tmp_path, PYTHONHASHSEED="2", TAGFP_PURE="1")
    assert (compiled[0], pure[0]) == ("compiled", "pure Python")
    assert compiled[1:] == pure[1:]
