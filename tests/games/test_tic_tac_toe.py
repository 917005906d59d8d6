from collections import Counter
from functools import cache

import pytest

import tagfp


def played(size, *cells):
    game = tagfp.load("tic-tac-toe", size=size)
    state = game.setup(0)
    for cell in cells:
        state = game.step(state, next(a for a in game.actions(state) if (a.x, a.y) == cell))
    return game, state


def test_enumeration_gives_the_known_counts():
    game = tagfp.load("tic-tac-toe")

    @cache
    def endings(state):
        if (outcome := game.outcome(state)) is not None:
            return Counter([outcome.results[0]])
        return sum((endings(game.step(state, a)) for a in game.actions(state)), Counter())

    assert endings(game.setup(0)) == {"win": 131_184, "loss": 77_904, "draw": 46_080}
    assert endings.cache_info().currsize == 5478


def test_larger_grid_needs_a_line_from_side_to_side():
    three = [(0, 0), (1, 0), (1, 1), (2, 0), (2, 2), (3, 0)]
    game, state = played(4, *three)
    assert game.outcome(state) is None
    game, state = played(4, *three, (3, 3))
    assert game.outcome(state).results == ("win", "loss")


def test_heuristic_prefers_the_centre_to_an_edge():
    game, centre = played(3, (1, 1))
    assert game.heuristic(centre, 0) > game.heuristic(played(3, (1, 0))[1], 0) > 0
    assert game.heuristic(centre, 1) == -game.heuristic(centre, 0)


def test_absurd_grid_is_refused():
    with pytest.raises(tagfp.InputError, match="size must be a whole number from 2 to 20"):
        tagfp.load("tic-tac-toe", size=10**6)


def test_recorded_playthrough(recorded):
    recorded(tagfp.load("tic-tac-toe"), 1)
