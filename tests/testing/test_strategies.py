import re

import pytest
from hypothesis import find, given

import tagfp
from tagfp import testing


def test_a_failing_state_shrinks_and_says_how_to_reach_it():
    @given(testing.states("tic-tac-toe"))
    def test(state):
        assert state.board.cells.count(None) > 7

    with pytest.raises(AssertionError) as failed:
        test()
    told = next(note for note in failed.value.__notes__ if note.startswith("With"))
    assert re.search(r"With 2 players.*, seed \d+, after these moves:\n  1\. .*\n  2\. .*$", told)


def test_states_reach_the_end_of_a_game():
    game = tagfp.load("tic-tac-toe")
    assert find(testing.states(game), game.outcome).board.cells.count(None) <= 4


def test_games_vary_in_players_and_parameters():
    game = find(testing.games("love-letter"), lambda g: g.players == 3 and g.params.guards != 5)
    assert game.name == "love-letter"
