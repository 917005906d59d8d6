import tagfp
from tagfp.games.descent.wounds import draw
from tagfp.parts import Pile, evolve
from tests.games.descent_tables import Table

GAME = tagfp.load("descent", players=4)


def test_only_the_overlord_sees_its_hand_and_all_see_its_size():
    state = GAME.setup(1)
    assert GAME.view(state, 0).visible.hand.cards == state.hand.cards
    assert {GAME.view(state, seat).visible.hand.cards for seat in (1, 2, 3)} == {(None,) * 3}


def test_nobody_sees_the_order_of_either_deck():
    for seat in range(4):
        seen = GAME.view(GAME.setup(1), seat).visible
        assert {*seen.deck, *seen.search_deck} == {None}


def test_the_heroes_know_hand_and_deck_to_be_the_cards_not_yet_played():
    table = Table({"King": (0, 0)}, hand=["Goad", "Spite"]).do("Play Goad")
    view = table.game.view(table.state, 1)
    unseen = [card.name for card in dict(view.unseen)["overlord"]]
    assert (len(unseen), unseen.count("Goad"), str(view.visible.discards)) == (14, 1, "Goad")
    assert len({table.game.sample(view, seed).hand for seed in range(20)}) > 5


def test_heroes_have_no_secrets_from_each_other_nor_from_the_overlord():
    table = Table({"Warden": (0, 0)}).give("Warden", "Fire Pot")
    views = [table.game.view(table.state, seat).visible for seat in range(5)]
    assert {str(view.items[0]) for view in views} == {"Fire Pot"}
    assert len(set(views[1:])) == 1


def test_a_draw_is_named_to_the_overlord_alone():
    table = Table({"Warden": (0, 0)}).do("End turn", "End turn", "End turn")
    game, state = table.game, table.state
    told = [list(map(str, game.events(state, game.actions(state)[-1], seat))) for seat in (0, 1)]
    assert (told[0][1], told[1][1]) == (
        f"the overlord draws {state.deck.top}",
        "the overlord draws a card",
    )


def test_being_asked_does_not_show_that_the_overlord_holds_a_trap():
    tables = [
        Table({"Warden": (0, 0)}, (".:",), hand=[card]).do("Move", "Step to B1")
        for card in ("Iron Jaws", "Goad")
    ]
    assert [len(table.options) for table in tables] == [2, 1]
    assert len({table.game.view(table.state, 1) for table in tables}) == 1


def test_the_overlord_is_not_asked_once_every_such_card_is_seen_to_be_spent():
    table = Table({"Warden": (1, 0)}, doors=((2, 0, 2, 2),), hand=["Warding Glyph", "Goad"])
    table.do("Open door 1", "Play Warding Glyph on Warden")
    assert table.game.player(table.state) == 1


def test_the_discards_are_shuffled_into_an_empty_deck():
    state = GAME.setup(1)
    spent = evolve(state, discards=Pile.face_up(state.deck), deck=Pile.face_down((), "overlord"))
    state = draw(spent, 1)
    assert (state.hand.size, state.deck.size, state.discards.size) == (4, 11, 0)
    assert set(GAME.view(state, 0).visible.deck) == {None}


def test_an_open_hand_is_seen_by_the_heroes_and_a_full_one_draws_no_more():
    game = tagfp.load("descent", players=4, open_hand=True, hand_limit=2)
    cards = game.view(game.setup(1), 1).visible.hand.cards
    assert (len(cards), None in cards) == (2, False)
