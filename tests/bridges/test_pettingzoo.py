import copy
import pickle
import warnings

import pytest

import tagfp
from tests.bridges.tables import NAMES, window

with warnings.catch_warnings():
    warnings.simplefilter("ignore")  # Its tests import environments of its own.
    checks = pytest.importorskip("pettingzoo.test")
env = tagfp.bridges.pettingzoo.env


def played(table, seed=0, choose=lambda legal: legal[0]):
    """Each step of one game, as (agent, observation, mask, reward, terminated, truncated)."""
    table.reset(seed=seed)
    steps = []
    for agent in table.agent_iter():
        seen, reward, terminated, truncated, _ = table.last()
        mask = seen["action_mask"]
        steps.append((agent, list(seen["observation"]), list(mask), reward, terminated, truncated))
        table.step(None if terminated or truncated else choose(mask.nonzero()[0]))
    return steps


# Older releases warn of the dictionary that their own games with masks use.
@pytest.mark.filterwarnings("ignore:Observation (is not a NumPy array|space for each agent)")
@pytest.mark.parametrize("name", NAMES)
def test_every_game_passes_the_checks_of_pettingzoo(name):
    checks.api_test(env(name), num_cycles=40)
    checks.seed_test(lambda: env(name), num_cycles=10)
    table = env(name, render_mode="ansi")
    table.reset(seed=0)
    assert table.render().strip()
    assert table.state() in table.state_space


def test_the_order_of_agents_does_not_tell_who_had_a_choice():
    armed, unarmed = played(env(window(True))), played(env(window(False)))
    assert [step[0] for step in armed] == [step[0] for step in unarmed]
    assert [s for s in armed if s[0] != "player_1"] == [s for s in unarmed if s[0] != "player_1"]
    assert (armed[1][2], unarmed[1][2]) == ([1, 1], [1, 0])


def test_only_the_mover_has_a_mask():
    table = env(window(True))
    table.reset()
    assert [table.observe(agent)["action_mask"].sum() for agent in table.agents] == [2, 0, 0]


def test_a_cap_truncates_and_a_win_terminates():
    assert [step[3:] for step in played(env(window(True)))[6:]] == [(0, False, True)] * 3
    ends = {s[0]: s[3:] for s in played(env(window(True)), choose=lambda legal: legal[-1])[1:]}
    assert [ends[f"player_{seat}"] for seat in range(3)] == [(r, True, False) for r in (1, -1, -1)]


def test_rewards_for_score_add_up_to_the_scores_of_a_match_that_replays():
    game = tagfp.load("love-letter", tokens_to_win=2)
    table = env(game, reward="score")
    steps = played(table, seed=5)
    totals = [sum(step[3] for step in steps if step[0] == a) for a in table.possible_agents]
    assert tuple(totals) == table.match.outcome.scores
    state = game.setup(5)
    for move in table.match.moves:
        state = game.step(state, move)
    assert game.outcome(state) == table.match.outcome


def test_one_seed_fixes_the_games_that_follow_and_they_differ():
    def seeds(table):
        return [played(table, seed) and table.match.seed for seed in (3, None, None)]

    assert seeds(env("tic-tac-toe")) == seeds(env("tic-tac-toe"))
    assert len(set(seeds(env("tic-tac-toe")))) == 3


@pytest.mark.parametrize("action", [0, 9, -1, 1.5, None, "1"])
def test_a_masked_or_senseless_action_raises_and_changes_nothing(action):
    table = env("tic-tac-toe")
    table.reset()
    table.step(0)
    with pytest.raises(tagfp.IllegalAction):
        table.step(action)
    assert table.last()[0]["action_mask"].sum() == 8


def test_a_masked_action_can_disqualify():
    table = env("tic-tac-toe", on_illegal="disqualify")
    table.reset()
    table.step(0)
    table.step(0)
    assert table.rewards == {"player_0": 1, "player_1": -1}
    assert table.last()[2:] == (True, False, {"illegal": True})


@pytest.mark.parametrize("copied", [copy.deepcopy, lambda env: pickle.loads(pickle.dumps(env))])
def test_a_copy_goes_on_by_itself(copied):
    table = env("tic-tac-toe")
    table.reset()
    table.step(4)
    other = copied(table)
    other.step(0)
    assert [t.last()[0]["action_mask"].sum() for t in (table, other)] == [8, 7]


@pytest.mark.parametrize("method", ["agent_iter", "last", "state", "render"])
def test_use_before_a_reset_is_refused(method):
    with pytest.raises(tagfp.InputError, match="reset"):
        getattr(env("tic-tac-toe"), method)()
    with pytest.raises(tagfp.InputError, match="reset"):
        env("tic-tac-toe").step(0)


def test_human_mode_prints_every_position_unasked(capsys):
    table = env("tic-tac-toe", render_mode="human")
    table.reset()
    before = capsys.readouterr().out
    table.step(4)
    assert before != capsys.readouterr().out != ""
    assert before.strip()
    checks.render_test(lambda render_mode: env("tic-tac-toe", render_mode=render_mode))


def test_the_wrappers_of_pettingzoo_fit():
    from pettingzoo.utils import conversions, wrappers

    table = wrappers.OrderEnforcingWrapper(wrappers.AssertOutOfBoundsWrapper(env("tic-tac-toe")))
    assert played(table) == played(env("tic-tac-toe"))
    strict = wrappers.TerminateIllegalWrapper(env("tic-tac-toe"), illegal_reward=-5)
    assert sorted(step[3] for step in played(strict, choose=lambda legal: 0)[2:]) == [-5, 0]
    together = conversions.turn_based_aec_to_parallel(env("tic-tac-toe"))
    together.reset(seed=0)
    seen = together.step({"player_0": 4, "player_1": 0})[0]
    assert seen["player_1"]["action_mask"].sum() == 8
