import tagfp
from tagfp.parts import Stream
from tests.games.catan_tables import ACCEPT, END, REJECT, Table


def saving(*hands):
    """Seats 0 and 1 can only build cities."""
    table = Table(*hands, roads=2, development_cost=(9, 9, 9, 9, 9))
    return table.settle(0, 22).road(0, 21, 22, 23).settle(1, 42).road(1, 41, 42, 43)


def test_the_prior_ships_spare_cards_to_finish_a_purchase():
    table = saving("4 wool, 2 grain, 2 ore")
    assert table.favourite() == "Trade wool to the bank for 1 ore"
    assert table.do(table.favourite()).favourite() == "City at 22"


def test_the_prior_offers_once_and_only_for_a_card_that_a_rival_has_to_spare():
    assert saving("1 wool, 2 grain, 2 ore").favourite() == END
    table = saving("1 wool, 2 grain, 2 ore", "2 ore")
    assert table.favourite() == "Offer 1 wool for 1 ore"
    assert table.do(table.favourite(), REJECT, REJECT, REJECT).favourite() == END


def test_the_prior_accepts_what_it_needs_but_not_from_a_player_about_to_win():
    offer = "Offer 1 ore for 1 wool"
    assert saving("1 ore", "1 wool").do(offer).favourite() == ACCEPT
    assert saving("1 ore", "1 wool").city(0, 0, 2, 4, 6).do(offer).favourite() == REJECT
    assert saving("1 wool", "1 ore").do("Offer 1 wool for 1 ore").favourite() == REJECT


def test_the_prior_discards_what_it_is_not_saving_and_robs_the_leader():
    table = saving("4 wool, 2 grain, 2 ore", "1 ore", "1 ore").city(2, 27, 17).roll(7)
    assert table.favourite() == "Discard wool"
    assert table.do(*["Discard wool"] * 4).favourite() == "Robber to H, robbing player 2"


def test_the_prior_depends_only_on_the_movers_view():
    game = tagfp.load("catan", max_rounds=25)
    state, stream = game.setup(4), Stream(4)
    while actions := game.actions(state):
        hints = game.prior(state, actions)
        sample = game.sample(game.view(state, game.player(state)), stream.seed())
        assert game.prior(sample, actions) == hints
        state = game.step_unchecked(state, actions[hints.index(max(hints))])


def test_the_heuristic_prefers_a_city_to_passing_and_passing_to_an_offer():
    table = saving("1 wool, 2 grain, 3 ore")
    city, end, offer = (
        table.game.heuristic(table.game.step(table.state, table.action(move)), 0)
        for move in ("City at 22", END, "Offer 1 wool for 1 brick")
    )
    assert city > end > offer
