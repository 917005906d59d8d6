"""Whatever takes several cards, seats or spaces takes any iterable, in both builds."""

import pytest

from tagfp.parts import Die, Floor, Grid, Hand, Pile, Regions, Secret, Teams, Turn

DECK, HAND, HALL = Pile.face_down([1, 2, 3]), Hand.of(0, [1, 2]), Floor(3, 1, doors=((1, 0, 1, 1),))
CALLS = {
    "ask": lambda of: Turn(3).ask(of((2, 1))),
    "put_all": lambda of: DECK.put_all(of((4, 5))),
    "put_all face up": lambda of: Pile.face_up([1]).put_all(of((4, 5))),
    "restocked": lambda of: Pile.face_down().restocked(of((4, 5, 6)), 1),
    "rearrange": lambda of: DECK.rearrange(of((1, 0)), 0),
    "never and holds": lambda of: Pile.face_down(of((1, 2)), never=of((3,)), holds=of((1,))),
    "holds nothing": lambda of: Pile.face_down([1], holds=of(())),
    "hand": lambda of: Hand.of(0, of((1, 2)), never=of((3,))),
    "die": lambda of: Die(of((0, 0, 1))),
    "teams": lambda of: Teams(of((of((0, 2)), of((1,))))),
    "where_free": lambda of: Grid.empty(2, 1).where_free(of(("a", "b"))),
    "floor": lambda of: Floor(3, 1, of((2,)), of((of((1, 0, 1, 1)),))),
    "doors_through": lambda of: HALL.doors_through(of((0, 1))),
    "routes": lambda of: tuple(HALL.routes(of((1, 2, 1))).to_nearest(of((0, 2)))),
    "regions": lambda of: Regions().grown(
        of((Regions.piece(0, 1, borders=of((1,))), Regions.piece(1, 1))), of(((0, 1),))
    ),
    "reveal a pile": lambda of: DECK.reveal(1, of((1, 2))),
    "show": lambda of: HAND.show(1, of((1, 2))),
}


@pytest.mark.parametrize("kind", [list, iter])
@pytest.mark.parametrize("name", CALLS)
def test_it_gives_what_a_tuple_gives(name, kind):
    assert {CALLS[name](kind)} == {CALLS[name](tuple)}


@pytest.mark.parametrize(
    "show",
    [
        lambda part, to: (part or DECK).reveal(2, to),
        lambda part, to: (part or HAND).reveal(to),
        lambda part, to: (part or HAND).show(2, to),
        lambda part, to: (part or Secret.of(1, [1, 2])).reveal(to),
    ],
)
def test_showing_to_several_seats_is_showing_to_each(show):
    assert show(None, [0, 1, 2]) == show(show(show(None, 0), 1), 2) != show(None, 1)


def test_a_secret_may_be_known_to_one_seat():
    secret = Secret.of(1, [1, 2], known_to=1)
    assert [secret.is_known_to(seat) for seat in range(3)] == [False, True, False]
