"""The example game that is made of an area and the ready-made actions."""

import tagfp
from tagfp.parts import Draw, Rearrange, Reveal, Shuffle
from tagfp.testing import check_game
from tests.conftest import TESTS

GOLD_MINE = TESTS.parent / "docs" / "examples" / "gold_mine.py"
GAME = tagfp.load(GOLD_MINE, 3)


def played(*actions):
    state = GAME.setup(1)
    for action in actions:
        state = GAME.step(state, action)
    return state


def dig(seat):
    return Draw("mine", f"camps/{seat}/parts/bag")


def test_gold_mine_keeps_the_laws():
    assert check_game(GOLD_MINE, players=3, games=3)


def test_the_lamp_orders_the_mine_in_private_and_goes_to_the_player_before():
    looking = [dig(0), dig(1), Reveal("mine", to=2, count=3)]
    first, second, third = played(*looking).mine.cards[:3]
    state = played(*looking, Rearrange("mine", 2, (2, 0, 1)))
    assert GAME.view(state, 2).visible.mine.cards[:4] == (third, first, second, None)
    assert set(GAME.view(state, 0).visible.mine) == {None}
    assert ["lamp" in camp for camp in state.camps] == [False, True, False]


def test_the_scales_show_a_bag_to_one_player():
    state = played(Shuffle("mine"), dig(0), dig(1), dig(2), dig(0))
    state = GAME.step(state, Reveal("camps/2/parts/bag", to=1))
    seen = [GAME.view(state, seat).visible.camps[2]["bag"].cards for seat in range(3)]
    assert seen == [(None,), *[state.camps[2]["bag"].cards] * 2]


def test_an_action_has_one_index_whichever_seat_takes_it():
    states = [played(), played(dig(0)), played(dig(0), dig(1))]
    assert {GAME.action_index(GAME.view(s, at), dig(at)) for at, s in enumerate(states)} == {0}
