import pytest

import tagfp
from tagfp.games.exploding_kittens.cards import Card
from tagfp.parts import Chance, cards_in, evolve
from tests.games.kitten_tables import Table, word

NAME = "exploding-kittens"


@pytest.mark.parametrize(
    ("players", "kittens", "defuses", "deck", "in_play"),
    [(2, 1, 2, 35, 51), (3, 2, 2, 29, 53), (4, 3, 2, 23, 55), (5, 4, 1, 16, 56)],
)
def test_set_up(players, kittens, defuses, deck, in_play):
    game = tagfp.load(NAME, players=players)
    state = game.setup(3)
    pile = word(state.deck)
    assert (pile.count("K"), pile.count("D"), len(pile)) == (kittens, defuses, deck)
    assert [(len(hand), hand.count(Card.DEFUSE)) for hand in state.hands] == [(8, 1)] * players
    table = word(cards_in(state))
    assert [table.count(letter) for letter in "NASFHETCPBR"] == [5, 4, 4, 4, 4, 5, 4, 4, 4, 4, 4]
    assert (len(table), game.player(state)) == (in_play, 0)


def test_a_draw_ends_the_turn():
    table = Table("", "").play("Draw")
    assert (table.hands, table.due) == (["T", ""], (1, 1))


def test_each_skip_ends_one_of_the_turns_owed():
    table = Table("A", "SS", "").play("Attack")
    assert table.due == (1, 2)
    assert table.play("Skip").due == (1, 1)
    assert table.play("Skip").due == (2, 1)
    assert table.state.deck.size == 6


def test_attacks_add_up():
    table = Table("A", "A", "A").play("Attack", "Attack")
    assert table.due == (2, 4)
    assert table.play("Attack").due == (0, 6)


def test_an_attack_after_one_attacked_turn_passes_on_three():
    assert Table("A", "A", "").play("Attack", "Draw", "Attack").due == (2, 3)


def test_an_attack_is_over_once_play_passes_on():
    assert Table("A", "", "A").play("Attack", "Draw", "Draw", "Attack").due == (0, 2)


def test_attacks_need_not_add_up():
    assert Table("A", "A", "", attacks_add_up=False).play("Attack", "Attack").due == (2, 2)


def test_defusing_ends_only_one_turn():
    table = Table("A", "DD", deck="KT").play("Attack", "Draw", "Hide kitten: on top")
    assert (table.due, table.hands[1]) == ((1, 1), "D")
    assert table.play("Draw").hands[1] == ""


def test_turns_owed_are_lost_with_the_player():
    table = Table("A", "ST", "A", deck="KTK").play("Attack", "Draw")
    assert (table.due, table.hands[1], word(table.state.discards)) == ((2, 1), "", "KTSA")
    assert table.play("Attack").due == (0, 2)


def test_an_attack_passes_over_a_player_who_is_out():
    assert Table("", "", "A", deck="KTK").play("Draw", "Draw", "Attack").due == (1, 2)


@pytest.mark.parametrize("card", ["Attack", "Skip"])
def test_a_noped_escape_leaves_the_turn_as_it_was(card):
    table = Table("A", card[0], "N").play("Attack").make(card).play("Nope")
    assert (table.due, table.state.attacked) == ((1, 2), True)
    assert word(table.state.discards) == f"N{card[0]}A"


def test_an_even_number_of_nopes_lets_the_play_stand():
    table = Table("SN", "NN").make("Skip", "Nope").play("Nope")
    assert (table.due, word(table.state.discards)) == ((1, 1), "NNS")
    assert Table("SN", "NN").make("Skip", "Nope", "Nope").play("Nope").due == (0, 1)


def test_each_nope_asks_all_the_others_afresh_in_seat_order():
    table, movers = Table("S", "", "NN", ""), []
    for move in ["Skip", "Pass", "Nope", "Pass", "Pass", "Pass"]:
        movers.append(table.make(move).mover)
    assert movers == [1, 2, 3, 0, 1, 0]


def test_a_player_who_is_out_is_neither_asked_nor_picked():
    table = Table("", "F", "T", deck="KTK").play("Draw")
    assert table.moves == ["Draw", "Favor: player 2"]
    assert table.make("Favor: player 2", "Pass").moves == ["Give: Tacocat"]


def test_a_kitten_and_a_defuse_cannot_be_noped():
    table = Table("DN", "N", deck="KT").make("Draw")
    assert (table.mover, table.moves) == (0, ["Hide kitten: on top", "Hide kitten: under 1 card"])
    assert (table.make("Hide kitten: on top").mover, table.moves) == (1, ["Draw"])


@pytest.mark.parametrize(
    ("combo", "left"),
    [("Pair of Tacocat: player 1", "T"), ("Triple of Tacocat: Defuse from player 1", "")],
)
def test_one_nope_cancels_a_whole_combo(combo, left):
    table = Table("TTT", "ND").make(combo).play("Nope")
    assert (table.hands, table.mover) == ([left, "D"], 0)


@pytest.mark.parametrize("rest", ["TCPBR", ""])
def test_a_kitten_goes_back_at_any_depth(rest):
    moves = Table("D", "", deck="K" + rest).make("Draw").moves
    decks = [word(Table("D", "", deck="K" + rest).make("Draw", m).state.deck) for m in moves]
    assert decks == [rest[:depth] + "K" + rest[depth:] for depth in range(len(rest) + 1)]


def test_see_the_future_shows_what_there_is():
    table = Table("E", "", deck="TK").play("See the Future")
    assert "player 0 sees, from the top: Tacocat, Exploding Kitten" in table.heard[0]
    assert (word(table.state.deck), table.due) == ("TK", (0, 1))


def test_each_shuffle_gives_another_order():
    table = Table("HH", "")
    orders = [word(table.state.deck), *(word(table.play("Shuffle").state.deck) for _ in range(2))]
    assert len(set(orders)) == 3
    assert (sorted(orders[2]), table.mover) == (sorted(orders[0]), 0)


@pytest.mark.parametrize(("hand", "name"), [("SS", "Skip"), ("NN", "Nope"), ("DD", "Defuse")])
def test_any_pair_steals_and_has_no_other_effect(hand, name):
    table = Table(hand, "B").play(f"Pair of {name}: player 1")
    assert (table.hands, table.due) == (["B", ""], (0, 1))


def test_a_pair_steals_at_random():
    table = Table("TT", "DSB")
    start, stolen = table.state, set()
    for seed in range(20):
        table.state = evolve(start, chance=Chance(seed))
        stolen.add(table.play("Pair of Tacocat: player 1").hands[0])
    assert stolen == {"D", "S", "B"}


def test_different_cats_a_lone_defuse_and_a_lone_nope_cannot_be_played():
    assert Table("NDTC", "B").moves == ["Draw"]


def test_an_empty_hand_cannot_be_picked():
    assert Table("FTTT", "").moves == ["Draw"]


def test_a_favor_takes_even_a_last_defuse():
    table = Table("F", "D").play("Favor: player 1")
    assert (table.mover, table.moves) == (1, ["Give: Defuse"])
    assert (table.make("Give: Defuse").hands, table.mover) == (["D", ""], 0)


def test_a_favor_offers_each_different_card_once():
    assert Table("F", "STT").play("Favor: player 1").moves == ["Give: Skip", "Give: Tacocat"]


@pytest.mark.parametrize("play", ["Favor: player 1", "Pair of Favor: player 1"])
def test_nothing_comes_from_a_hand_emptied_by_a_nope(play):
    table = Table("NFF", "N").make(play, "Nope").play("Nope")
    assert (table.hands, table.mover) == (["" if "Pair" in play else "F", ""], 0)


@pytest.mark.parametrize(("rival", "hands"), [("DD", ["D", "D"]), ("S", ["", "S"])])
def test_a_triple_takes_one_of_the_named_card_if_there_is_one(rival, hands):
    assert Table("TTT", rival).play("Triple of Tacocat: Defuse from player 1").hands == hands


def test_a_triple_names_any_card_but_a_kitten():
    triples = [move for move in Table("TTTT", "S").moves if move.startswith("Triple")]
    assert len(triples) == 12
    assert not any("Kitten" in move for move in triples)


def test_the_last_player_left_wins_at_once():
    table = Table("", "", "", deck="KTKT").play("Draw", "Draw")
    assert table.game.outcome(table.state) is None
    outcome = table.game.outcome(table.play("Draw").state)
    assert (outcome.results, outcome.ranks) == (("loss", "win", "loss"), (3, 1, 2))
    assert table.moves == []


def test_combos_can_be_limited_to_cats_or_left_out():
    table = Table("NNNTTT", "S", pairs="cats", triples="none")
    assert table.moves == ["Draw", "Pair of Tacocat: player 1"]


def test_five_different_cards_take_any_discard_but_a_kitten():
    five = "Five cards: Nope, Tacocat, Cattermelon, Hairy Potato Cat, Beard Cat"
    assert five not in Table("NTCPB", "").moves
    table = Table("S", "NTCPB", "", deck="KTK", five_cards=True).play("Draw", five)
    assert len(table.moves) == 6
    assert (table.make("Take: Skip").hands[1], table.mover) == ("S", 1)
    assert word(table.state.discards) == "BPCTNK"


def test_the_first_rulebook_deals_fewer_cards():
    state = tagfp.load(NAME, players=3, hand_size=4, spare_defuses=3).setup(1)
    assert (state.hands[0].size, state.deck.size) == (5, 39)


@pytest.mark.parametrize("params", [{"kittens": 2}, {"hand_size": 12}])
def test_a_table_that_cannot_work_is_refused(params):
    with pytest.raises(tagfp.InputError):
        tagfp.load(NAME, players=4, **params)


def favourite(table):
    shares = table.game.prior(table.state, table.game.actions(table.state))
    return table.moves[shares.index(max(shares))]


def test_the_prior_dodges_a_kitten_that_it_has_seen_and_no_other():
    assert favourite(Table("ES", "", deck="KTCPBR").play("See the Future")) == "Skip"
    assert favourite(Table("ES", "", deck="TK").play("See the Future")) == "Draw"
    assert favourite(Table("S", "", deck="KTCPBR")) == "Draw"


def test_the_prior_keeps_a_defuse():
    assert favourite(Table("F", "DT").play("Favor: player 1")) == "Give: Tacocat"
    assert favourite(Table("TTT", "ND").make("Triple of Tacocat: Defuse from player 1")) == "Nope"


def test_the_heuristic_counts_a_pending_skip_as_made():
    table = Table("ES", "", deck="KTCPBR").play("See the Future")
    before = table.game.heuristic(table.state, 0)
    assert table.game.heuristic(table.make("Skip").state, 0) > 0 > before


def test_playthrough(recorded):
    recorded(tagfp.load(NAME, players=3), 1)
