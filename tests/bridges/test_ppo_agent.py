"""The example that plays exported weights, on weights that are made here without torch."""

import numpy as np
import pytest

import tagfp
from tests.conftest import TESTS

AGENT = TESTS.parent / "docs" / "examples" / "ppo_agent.py"


@pytest.fixture(autouse=True)
def _in_an_empty_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def write_policy(game):
    """It plays the first cell after one of its own marks, and otherwise the centre."""
    names = game.feature_names
    first = np.zeros((9, len(names)))
    for cell in range(1, 9):
        first[cell, names.index(f"board/cells/{cell - 1}=+0")] = 1
    weights = {"weight0": first, "weight1": np.eye(9), "weight2": np.eye(9)}
    biases = {"bias0": np.zeros(9), "bias1": np.zeros(9), "bias2": np.eye(9)[4] / 10}
    scaling = {"mean": np.zeros(len(names)), "spread": np.ones(len(names)), "clip": 10}
    np.savez("ppo.npz", features=names, actions=game.action_names, **weights, **biases, **scaling)


@pytest.mark.parametrize("seat", [0, 1])
def test_the_agent_plays_the_best_legal_index_from_any_seat(seat):
    game = tagfp.load("tic-tac-toe")
    write_policy(game)
    agents = [lambda decision: decision.actions[0]] * 2
    agents[seat] = AGENT
    moves = tagfp.play(game, agents, 0).moves[seat::2]
    assert [(move.x, move.y) for move in moves[:2]] == [(1, 1), (2, 1)]


def test_weights_for_another_game_are_refused():
    write_policy(tagfp.load("tic-tac-toe"))
    with pytest.raises(tagfp.InputError, match="another game"):
        tagfp.play(tagfp.load("love-letter", 2), [AGENT, "random"])


@pytest.mark.parametrize("content", ["missing", "empty", "pickled"])
def test_a_file_that_is_not_plain_arrays_is_refused(content, tmp_path):
    if content == "empty":
        (tmp_path / "ppo.npz").touch()
    if content == "pickled":
        np.savez("ppo.npz", features=np.array([{}], dtype=object))
    with pytest.raises(tagfp.InputError, match=r"cannot read ppo\.npz"):
        tagfp.play(tagfp.load("love-letter", 2), [AGENT, "random"])
