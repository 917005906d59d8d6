from functools import cache

from hypothesis import given, settings
from hypothesis import strategies as st

from tagfp import Outcome
from tagfp.parts import mix
from tests.search.toys import Go, cell, marked, maze, metered, paths, think


def solver(game):
    """Minimax as the textbook has it, for seat 0."""

    @cache
    def value(state):
        if game.outcome(state):
            return game.outcome(state).value(0)
        best = max if game.player(state) == 0 else min
        return best(value(game.step(state, action)) for action in game.actions(state))

    return value


def test_every_reply_to_a_corner_but_the_centre_loses():
    values = {cell(reason.action): reason.value for reason in think("minimax", *marked(0))[1]}
    assert values == {number: 0 if number == 4 else -1 for number in range(1, 9)}


@settings(max_examples=40)
@given(st.integers(0, 10**6))
def test_pruning_and_the_table_change_no_value(seed):
    """A random game in which spots recur at several depths, and a seat may move twice."""

    def exits(name):
        return sorted({(name or 0) + 1 + mix(seed, name or 0, way) % 5 for way in range(3)})

    def ends(name):
        return Outcome.ranked((mix(seed, name) % 3, 1), "") if name and name > 18 else None

    game = maze(
        2,
        exits,
        ends,
        mover=lambda name: mix(seed, "mover", name) % 2 if name else 0,
        heuristic=lambda state, seat, weights: mix(seed, "guess", state.name) % 5 / 2 - 1,
    )
    start, value = game.setup(0), solver(game)
    reasons = think("minimax", game)[1]
    assert reasons[0].value == value(game.step(start, reasons[0].action)) == value(start)
    if value(start) < 1:
        assert all(reason.value == value(game.step(start, reason.action)) for reason in reasons)


def test_the_quickest_win_is_taken():
    assert {cell(think("minimax", *marked(0, 1, 4, 2), seed)[0]) for seed in range(8)} == {8}


def test_pruning_and_the_table_save_most_of_the_tree():
    game, state = marked(4)
    game, steps = metered(game)
    think("minimax", game, state)
    assert len(steps) < 55_504 / 10


def test_a_search_cut_short_goes_by_the_last_depth_that_it_finished():
    def heuristic(state, seat, weights):
        return (state.name[0] == len(state.name) - 1) / 2

    game = maze(1, paths(3), lambda name: None, heuristic=heuristic)
    chosen = [think(f"minimax:budget={budget}", game)[0] for budget in (3, 14, 15)]
    assert chosen == [Go((0,)), Go((0,)), Go((1,))]
    assert think("minimax:depth=3", game)[0] == Go((2,))
