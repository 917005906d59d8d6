"""The example that plays exported weights, on weights that are made here without torch."""

from contextlib import suppress
from pathlib import Path

import numpy as np
import pytest

import tagfp
from tests.conftest import TESTS

AGENT = TESTS.parent / "docs" / "examples" / "ppo_agent.py"


@pytest.fixture(autouse=True)
def _in_an_empty_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def write_policy(game, **changes):
    """It plays the first cell after one of its own marks, and otherwise the centre."""
    names = game.feature_names
    first = np.zeros((9, len(names)))
    for cell in range(1, 9):
        first[cell, names.index(f"board/cells/{cell - 1}=+0")] = 1
    weights = {"weight0": first, "weight1": np.eye(9), "weight2": np.eye(9)}
    biases = {"bias0": np.zeros(9), "bias1": np.zeros(9), "bias2": np.eye(9)[4] / 10}
    scaling = {"mean": np.zeros(len(names)), "spread": np.ones(len(names)), "clip": 10}
    arrays = {"features": names, "actions": game.action_names} | weights | biases | scaling
    kept = {name: array for name, array in (arrays | changes).items() if array is not None}
    np.savez_compressed("ppo.npz", **kept)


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


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        ({"weight1": None}, "weight1 is not a file"),
        ({"weight2": np.eye(8)}, r"weight2 .* shape \(9, 9\)"),
        ({"bias0": np.full(9, np.nan)}, "bias0 must hold finite numbers"),
        ({"spread": np.zeros(35)}, "spread must be above 0"),
        ({"clip": "ten"}, "cannot read"),
        ({"features": 7}, "cannot read"),
    ],
)
def test_arrays_that_make_no_policy_are_refused(changes, words):
    game = tagfp.load("tic-tac-toe")
    write_policy(game, **changes)
    with pytest.raises(tagfp.InputError, match=words):
        tagfp.play(game, [AGENT, "random"])


def test_a_file_with_a_changed_byte_is_refused_or_plays_as_before(tmp_path, monkeypatch):
    game, agents = tagfp.load("tic-tac-toe"), [tagfp.agent(AGENT), "random"]
    write_policy(game)
    sound, moves = Path("ppo.npz").read_bytes(), tagfp.play(game, agents, 0).moves
    for at in range(0, len(sound), 29):
        (tmp_path / str(at)).mkdir()
        monkeypatch.chdir(tmp_path / str(at))
        Path("ppo.npz").write_bytes(sound[:at] + bytes([sound[at] ^ 0x55]) + sound[at + 1 :])
        with suppress(tagfp.InputError):
            assert tagfp.play(game, agents, 0).moves == moves
