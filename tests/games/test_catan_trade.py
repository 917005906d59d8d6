from tests.games.catan_tables import ACCEPT, END, KNIGHT, REJECT, ROLL, Table

OFFER = "Offer 1 wool for 1 ore"


def test_a_special_harbour_serves_its_own_resource_at_once_and_beside_the_robber():
    table = Table("1 brick, 1 lumber, 3 wool, 1 grain, 3 ore").road(0, 1, 2).set(robber=0)
    assert table.offered("Trade") == []
    table.do("Settlement at 1")
    assert table.offered("Trade ore") == []
    assert table.do("Trade wool to the bank for 1 ore").hand(0) == "4 ore"
    assert table.do("Trade ore to the bank for 1 brick").hand(0) == "1 brick"


def test_a_generic_harbour_takes_three_and_the_bank_sells_only_what_it_has():
    table = Table("4 ore", "19 wool").settle(0, 3)
    assert [move.split()[-1] for move in table.offered("Trade")] == ["brick", "lumber", "grain"]
    assert table.do("Trade ore to the bank for 1 grain").hand(0) == "1 grain and 1 ore"


def test_an_offer_has_cards_on_both_sides_and_no_resource_on_both():
    offers = Table("2 brick, 2 lumber, 2 wool, 2 grain, 2 ore").offered("Offer")
    assert len(offers) == 230
    assert not {"Offer 1 ore for nothing", "Offer 2 wool for 1 wool"} & set(offers)
    assert {move.split(" for ")[0] for move in Table("1 wool").offered("Offer")} == {"Offer 1 wool"}


def test_there_is_no_trade_before_the_roll():
    assert Table("4 wool").about_to_roll(2).legal == [ROLL]


def test_everyone_answers_in_seat_order_even_with_nothing_to_give():
    table = Table("1 ore", "", "1 wool", "1 grain").skip_to(2).roll(2).deal(3, KNIGHT).do(OFFER)
    assert (table.mover, table.legal[0], table.offered("Play")) == (3, REJECT, [])
    assert (table.do(REJECT).mover, table.legal[:2]) == (0, [ACCEPT, REJECT])
    assert "Counter with 1 ore for 1 wool" not in table.legal
    assert (table.do(REJECT).mover, table.legal) == (1, [REJECT])
    assert (table.do(REJECT).mover, table.legal[0]) == (2, END)


def test_the_player_on_turn_closes_one_deal_that_they_can_pay_or_none():
    def answered():
        table = Table("2 wool", "1 ore", "1 grain", "1 ore").do(OFFER, ACCEPT)
        return table.do("Counter with 1 grain for 2 wool", "Counter with 1 ore for 1 brick")

    assert answered().legal == ["Trade with player 1", "Trade with player 2", "Trade with nobody"]
    for move, hands in [
        ("player 1", ["1 wool and 1 ore", "1 wool", "1 grain"]),
        ("player 2", ["1 grain", "1 ore", "2 wool"]),
        ("nobody", ["2 wool", "1 ore", "1 grain"]),
    ]:
        table = answered().do(f"Trade with {move}")
        assert [table.hand(seat) for seat in range(3)] == hands


def test_a_turn_has_two_offers_whatever_comes_of_them():
    table = Table("1 wool").do(*[OFFER, REJECT, REJECT, REJECT] * 2)
    assert table.legal == [END]
    assert OFFER in table.skip_to(0).roll(2).legal


def test_trade_and_counter_offers_can_be_switched_off():
    assert Table("1 wool", offers_per_turn=0).legal == [END]
    assert Table("1 wool", "1 ore", counter_offers=False).do(OFFER).legal == [ACCEPT, REJECT]


def test_a_game_without_offers_still_has_features_and_indices():
    table = Table("1 wool", offers_per_turn=0)
    game, view = table.game, table.view(0)
    assert game.features(view)["points/+0"] == 0
    assert game.action_names[game.action_index(view, table.action(END))] == END
