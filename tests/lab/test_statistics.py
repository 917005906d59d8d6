"""The intervals, checked on simulated games whose true rates are known."""

import random
import tracemalloc

import pytest
from scipy import stats

from tagfp.lab.intervals import Mean
from tagfp.lab.rating import ratings
from tagfp.lab.tally import Tally


def record(deal, agents, scores):
    ranks = [1 + sum(other > score for other in scores) for score in scores]
    return {
        "number": deal,
        "deal": deal,
        "agents": agents,
        "results": ["win" if rank == 1 else "loss" for rank in ranks],
        "ranks": ranks,
        "scores": scores,
        "teams": [[seat] for seat in range(len(agents))],
        "truncated": False,
        "reason": "",
        "ticks": 1,
        "faults": [],
    }


def simulated(rng, names, deals, seat_luck=0.0, agent_luck=0.0, skill=0.0):
    """A deal favours some seats, or suits some agents, in all of its rotations."""
    tally = Tally("toy", len(names), list(names))
    for deal in range(deals):
        seats = [rng.gauss(0, seat_luck) for _ in names]
        suits = {name: rng.gauss(0, agent_luck) + skill * (name == "a") for name in names}
        for turn in range(len(names)):
            agents = list(names[turn:] + names[:turn])
            scores = [
                luck + suits[a] + rng.gauss(0, 1) for luck, a in zip(seats, agents, strict=True)
            ]
            tally.add(record(deal, agents, scores))
    tally.close_deal()
    return tally


@pytest.mark.parametrize(
    ("names", "luck"), [("ab", {}), ("ab", {"agent_luck": 2}), ("abc", {"seat_luck": 1.5})]
)
def test_about_one_interval_in_twenty_misses_between_equal_agents(names, luck):
    rng, runs, size = random.Random(1), 300, len(names)
    misses = {"win": 0, "rank": 0, "score": 0, "apart": 0, "ahead": 0}
    for _ in range(runs):
        tally = simulated(rng, names, 25, **luck)
        row, pair = tally.standings()[0], tally.pairs()[0]
        misses["win"] += not row["low"] <= 1 / size <= row["high"]
        misses["rank"] += not row["rank_low"] <= (size + 1) / 2 <= row["rank_high"]
        misses["score"] += not row["score_low"] <= 0 <= row["score_high"]
        misses["ahead"] += not pair["ahead_low"] <= 0.5 <= pair["ahead_high"]
        misses["apart"] += pair["distinct"]
    assert {name: count for name, count in misses.items() if not 0.02 < count / runs < 0.085} == {}


def test_a_real_difference_is_found():
    pair = simulated(random.Random(1), "ab", 100, skill=0.7).pairs()[0]
    assert pair["distinct"]
    assert pair["low"] < 2 * stats.norm.cdf(0.7 / 2**0.5) - 1 < pair["high"]


def test_rotation_narrows_the_interval_where_the_deal_decides():
    rows = [simulated(random.Random(1), "ab", 200, seat_luck=s).standings()[0] for s in (0, 5)]
    assert rows[1]["high"] - rows[1]["low"] < 0.6 * (rows[0]["high"] - rows[0]["low"])


def test_independent_games_give_the_textbook_intervals():
    mean, values = Mean(), [1] * 300 + [0] * 700
    for value in values:
        mean.add((value, 1))
    wilson = stats.binomtest(300, 1000).proportion_ci(method="wilson")
    assert mean.rate()[1:] == pytest.approx(tuple(wilson), abs=1e-4)
    student = stats.ttest_1samp(values, 0).confidence_interval()
    assert mean.interval()[1:] == pytest.approx(tuple(student), abs=1e-6)


def test_two_deals_won_prove_nothing():
    tally = simulated(random.Random(1), "ab", 2, skill=100)
    assert not tally.pairs()[0]["distinct"]
    assert tally.standings()[0]["low"] < 0.5


def test_ratings_follow_the_elo_scale_and_stay_finite():
    found = ratings({("a", "b"): (10_000, 11_000), ("b", "c"): (10_000, 11_000)})
    assert found == pytest.approx({"a": 1900, "b": 1500, "c": 1100}, abs=1)
    assert 1500 < ratings({("a", "b"): (10, 10)})["a"] < 2000


def test_totals_do_not_grow_with_the_games():
    tally, sizes = Tally("toy", 2, []), []
    tracemalloc.start()
    for deal in range(1500):
        tally.add(record(deal, ["a", "b"], [deal, 700]) | {"reason": f"after {deal}"})
        if deal in (500, 1499):
            sizes.append(tracemalloc.get_traced_memory()[0])
    tracemalloc.stop()
    assert sizes[1] - sizes[0] < 4000
