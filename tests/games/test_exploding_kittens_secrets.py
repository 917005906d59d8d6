"""What each seat of Exploding Kittens must know, and must not."""

import pytest

import tagfp
from tagfp import SPECTATOR
from tests.games.kitten_tables import Table, word


def deck_for(table, seat):
    return word(table.view(seat).visible.deck)


def hands_for(table, seat):
    return [word(hand) for hand in table.view(seat).visible.hands]


def test_everyone_knows_of_the_first_defuses_and_of_no_other_card():
    game = tagfp.load("exploding-kittens", players=2)
    seen = game.view(game.setup(1), SPECTATOR).visible
    assert [word(hand) for hand in seen.hands] == ["D???????"] * 2
    assert word(seen.deck) == "?" * 35


def defuses_sampled(game, state, seat):
    """The most Defuses that samples put in each hand."""
    view = game.view(state, seat)
    worlds = [game.sample(view, seed) for seed in range(60)]
    return [max(word(w.hands[at]).count("D") for w in worlds) for at in range(game.players)]


def test_the_spare_defuses_start_in_the_deck_and_reach_a_hand_only_by_a_draw():
    game = tagfp.load("exploding-kittens", players=4, spare_defuses=4)
    state = next(s for s in map(game.setup, range(9)) if "K" not in word(s.deck)[:2])
    assert defuses_sampled(game, state, SPECTATOR) == [1, 1, 1, 1]
    for _ in range(2):
        state = game.step(state, game.actions(state)[0])
    assert [hand.size for hand in state.hands] == [9, 9, 8, 8]
    assert defuses_sampled(game, state, SPECTATOR) == [2, 2, 1, 1]


@pytest.mark.parametrize(
    ("moves", "most"),
    [
        (["Draw", "Hide kitten: on top"], [0, 1, 0]),
        (["Pair of Tacocat: player 1"], [2, 1, 0]),
        (["Triple of Tacocat: Defuse from player 1"], [2, 0, 0]),
        (["Triple of Tacocat: Skip from player 1"], [1, 1, 0]),
    ],
)
def test_samples_give_a_hand_no_more_defuses_than_can_have_come_to_it(moves, most):
    table = Table("DTTTB", "DSS", "CC", deck="KDDK").play(*moves)
    assert defuses_sampled(table.game, table.state, SPECTATOR) == most


def test_a_defuse_taken_from_the_discards_can_be_sampled():
    five = "Five cards: Defuse, Tacocat, Cattermelon, Hairy Potato Cat, Beard Cat"
    table = Table("DTCPBR", "S", deck="DK", five_cards=True).play(five, "Take: Defuse")
    assert defuses_sampled(table.game, table.state, 1) == [1, 0]


def test_a_safe_draw_is_private():
    table = Table("", "").play("Draw")
    assert [heard[-1] for heard in table.heard] == [
        "player 0 draws Tacocat",
        "player 0 draws a card",
    ]
    assert hands_for(table, 1) == ["?", ""]


def test_a_kitten_a_defuse_and_an_exploded_hand_are_public():
    table = Table("D", "S", "", deck="KK").play("Draw", "Hide kitten: on top", "Draw")
    assert table.heard[2] == [
        "player 0: Draw",
        "player 0 draws an Exploding Kitten",
        "player 0 spends a Defuse",
        "player 0: Hide kitten",
        "player 1: Draw",
        "player 1 draws an Exploding Kitten",
        "player 1 explodes, and discards Skip",
    ]


def test_the_future_tells_what_a_rival_draws_until_a_shuffle():
    table = Table("ES", "", "H").play("See the Future", "Skip", "Draw")
    assert (deck_for(table, 0), hands_for(table, 0)[1]) == ("CP???", "T")
    assert (deck_for(table, 2), hands_for(table, 2)[1]) == ("?????", "?")
    assert not any("Tacocat" in event for event in table.heard[2])
    table.play("Shuffle")
    assert (deck_for(table, 0), hands_for(table, 0)[1]) == ("?????", "T")


def test_nobody_can_tell_where_a_kitten_went():
    def defused():
        return Table("ES", "ED", "", deck="KTCPK").play(
            *["See the Future", "Skip"], "See the Future", "Draw"
        )

    tables = [defused().make(move) for move in defused().moves]
    assert [deck_for(table, 1) for table in tables] == ["KTC??", "TKC??", "TCK??", "TC?K?", "TC??K"]
    for seat in (0, 2):
        assert len({(table.view(seat), tuple(table.heard[seat])) for table in tables}) == 1


def test_samples_put_a_hidden_kitten_anywhere_in_the_deck_and_never_in_a_hand():
    table = Table("DS", "", "TT", deck="KBKC").play("Draw", "Hide kitten: on top")
    decks = {word(table.game.sample(table.view(1), seed).deck) for seed in range(100)}
    assert {deck.count("K") for deck in decks} == {2}
    assert len({(deck.index("K"), deck.rindex("K")) for deck in decks}) == 6


def test_nobody_can_tell_who_holds_a_nope():
    tables = [Table("S", "N", "T", "B"), Table("S", "T", "N", "B")]
    for move in ["Skip", "Pass", "Pass", "Pass"]:
        one, other = (table.make(move) for table in tables)
        assert one.mover == other.mover
        assert one.heard == other.heard
        assert all(one.view(seat) == other.view(seat) for seat in (0, 3, SPECTATOR))


def test_a_seat_without_a_nope_can_only_pass():
    table = Table("S", "T", "N").make("Skip")
    assert table.moves == ["Pass"]
    assert table.make("Pass").moves == ["Pass", "Nope"]


@pytest.mark.parametrize(
    "moves", [["Favor: player 1", "Give: Beard Cat"], ["Pair of Favor: player 1"]]
)
def test_a_favor_or_a_pair_is_known_to_the_two_players_only(moves):
    table = Table("FF", "BB", "T").play(*moves)
    assert [any("Beard" in event for event in heard) for heard in table.heard] == [
        True,
        True,
        False,
    ]
    assert "B" in hands_for(table, 1)[0]
    assert "B" not in "".join(hands_for(table, 2))


def test_the_result_of_a_triple_is_public():
    table = Table("TTTCCC", "DS", "").play("Triple of Tacocat: Defuse from player 1")
    assert hands_for(table, 2) == ["D???", "?", ""]
    table.play("Triple of Cattermelon: Defuse from player 1")
    assert table.heard[2][-1] == "player 1 holds no Defuse"


def test_a_known_card_is_forgotten_when_its_kind_is_played():
    table = Table("TTTS", "S", "").play("Triple of Tacocat: Skip from player 1")
    assert hands_for(table, 2)[0] == "S?"
    assert hands_for(table.play("Skip"), 2)[0] == "?"


def test_a_known_card_is_forgotten_by_whoever_does_not_see_what_is_lost():
    table = Table("TTTB", "DF", "").play("Triple of Tacocat: Defuse from player 1", "Draw")
    table.play("Favor: player 0", "Give: Beard Cat")
    assert (hands_for(table, 1)[0], hands_for(table, 2)[0]) == ("D?", "??")


def test_the_prior_goes_only_by_what_the_mover_knows():
    game = tagfp.load("exploding-kittens", five_cards=True)
    for seed in range(3):
        for state in tagfp.play(game, ["random"] * 4, seed=seed).states:
            if len(actions := game.actions(state)) > 1:
                sample = game.sample(game.view(state, game.player(state)), seed)
                assert game.prior(sample, actions) == game.prior(state, actions)
