from hypothesis import find, given

import tagfp
from tagfp import testing


@given(testing.positions("love-letter"))
def test_a_position_follows_from_its_seed_and_moves(position):
    state = position.game.setup(position.seed)
    for move in position.moves:
        state = position.game.step(state, move)
    assert state == position.state


def test_states_reach_the_end_of_a_game():
    game = tagfp.load("tic-tac-toe")
    assert find(testing.states(game), game.outcome).board.cells.count(None) <= 4


def test_games_vary_in_players_and_parameters():
    game = find(testing.games("love-letter"), lambda g: g.players == 3 and g.params.guards != 5)
    assert game.name == "love-letter"
