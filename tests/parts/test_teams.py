import pytest

from tagfp.core.errors import RulesError
from tagfp.parts import Teams


def test_one_seat_stands_against_all_the_others():
    teams = Teams.one_against_all(4, seat=2)
    assert teams.seats == ((2,), (0, 1, 3))
    assert teams.won_by(0, [0] * 4, "alone").results == ("loss", "loss", "win", "loss")
    with pytest.raises(RulesError, match="no team 2"):
        teams.won_by(2, [0] * 4, "a seat is not a team")


def test_a_team_wins_together_whatever_the_scores():
    outcome = Teams(((0, 2), (1, 3))).won_by(1, [9, 0, 9, 1], "the last trick")
    assert outcome.results == ("loss", "win", "loss", "win")
    assert (outcome.ranks, outcome.scores) == ((2, 1, 2, 1), (9, 0, 9, 1))


@pytest.mark.parametrize("seats", [((0,), (0, 1)), ((0,), (2,)), ((0, 1), ())])
def test_teams_must_share_out_the_seats(seats):
    with pytest.raises(RulesError, match="do not share out"):
        Teams(seats)
