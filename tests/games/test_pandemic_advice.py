"""Positions of Pandemic with one plainly right move, which the prior must rank first."""

import pytest

from tagfp.games.pandemic.actions import EndActions, Pass
from tests.games.pandemic_tables import Table

BLUES = ["Chicago", "Essen", "London", "Madrid", "Milan"]
OTHERS = ["yellow", "black", "red"]


def advice(table, count=1):
    """Play the prior's first choice a few times over."""
    played = []
    for _ in range(count):
        prior = table.game.prior(table.state, table.legal)
        played.append(table.legal[prior.index(max(prior))])
        table.play(played[-1])
    return [str(action) for action in played]


def value(**table):
    table = Table(**table)
    return table.game.heuristic(table.state, 0)


def test_the_last_card_is_fetched_and_the_cure_found_in_the_last_turn():
    table = Table(
        pawns=["Miami", "Washington"],
        hands=[BLUES[:4], ["Washington"]],
        eradicated=OTHERS,
        deck_size=0,
        epidemics=4,
    )
    advice(table, 4)
    assert table.outcome.results == ("win", "win")


def test_a_card_is_given_to_the_player_who_needs_it():
    table = Table(hands=[["Atlanta"], BLUES[:4]])
    assert advice(table) == ["Give Atlanta to player 1"]


def test_the_full_city_whose_card_is_near_is_treated_before_one_that_is_not():
    for near in ["Chicago", "Miami"]:
        table = Table(
            cubes={"Chicago": 3, "Miami": 3},
            draws=["Epidemic", "Osaka"],
            infection_discards=[near],
            quiet_night=True,
            params={"actions_per_turn": 2},
        )
        assert advice(table.finish_turn(), 2)[0] == f"Drive to {near}"


def test_the_odd_card_is_discarded_and_not_one_of_a_set():
    table = Table(hands=[[*BLUES[:4], "Lima", "Lagos"]], draws=["Bogota", "Osaka"]).finish_turn()
    assert advice(table) == ["Discard: Osaka"]


@pytest.mark.parametrize(("cubes", "choice"), [(3, "One Quiet Night"), (0, "Pass")])
def test_one_quiet_night_is_kept_until_outbreaks_are_due(cubes, choice):
    table = Table(
        hands=[["One Quiet Night"]],
        cubes={"Cairo": cubes},
        draws=["Epidemic", "Osaka"],
        infection_discards=["Cairo"],
        eradicated=["yellow"],
    )
    assert advice(table.play(EndActions(), Pass())) == [choice]


def test_a_forecast_puts_the_full_city_last():
    table = Table(hands=[["Forecast"]], cubes={"Essen": 3})
    advice(table.play(*table.offered("forecast")), 5)
    assert table.state.infection_deck[0][5].name == "Essen"


def test_the_heuristic_likes_cures_and_sets_and_dislikes_outbreaks_and_cubes():
    plain = value()
    assert value(eradicated=["red"]) > value(hands=[BLUES[:3]]) > plain
    assert value(outbreaks=6) < value(cubes={"Osaka": 3}) < plain
