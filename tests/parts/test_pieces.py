import pickle

import pytest

from tagfp.core.errors import RulesError
from tagfp.parts import Card, Counter, Die, Hand, Token

PIECES = [
    Token("pawn", {"colour": "red"}),
    Card("Ace", {"suit": 1}, 3),
    Die(up=2),
    Counter(2, 0, 5),
]


@pytest.mark.parametrize("piece", PIECES, ids=str)
def test_a_piece_is_an_unchangeable_value(piece):
    copy = pickle.loads(pickle.dumps(piece))
    assert (copy, hash(copy)) == (piece, hash(piece))
    assert [other for other in PIECES if other == piece] == [piece]
    with pytest.raises(AttributeError):
        piece.name = "other"


def test_properties_are_read_by_name_whatever_their_order():
    token = Token("cube", {"size": 2, "colour": "red"})
    assert token == Token("cube", [("colour", "red"), ("size", 2)])
    assert (token["size"], token.get("size"), token.get("weight", 7)) == (2, 2, 7)
    with pytest.raises(KeyError, match="cube has no property 'weight'"):
        token["weight"]


def test_a_card_is_no_token_and_differs_by_any_field():
    others = [Token("a"), Card("b"), Card("a", {"x": 1}), Card("a", index=1), "a"]
    assert all(Card("a") != other for other in others)
    assert (Card("a") != Card("a")) is False


def test_cards_sort_by_index_then_name_then_properties():
    cards = [Card("b"), Card("c", {"x": 1}), Card("c", {"x": 2}), Card("a", index=1)]
    assert sorted(cards[at] for at in (3, 2, 0, 1)) == cards
    assert not any(card < card for card in cards)


def test_a_hand_takes_equal_cards_for_copies():
    hand = Hand.of(0, [Card("b"), Card("a"), Card("b")])
    assert hand.kinds() == [Card("a"), Card("b")]
    assert hand.remove(Card("b")).count(Card("b")) == 1


def test_a_die_rolls_every_face_by_its_seed_and_keeps_the_rest():
    die = Die(("hit", "miss", "surge"), name="blue", properties={"range": 2})
    assert {die.rolled(seed).value for seed in range(40)} == {"hit", "miss", "surge"}
    rolled = die.rolled(5)
    assert rolled == Die(die.faces, rolled.up, "blue", {"range": 2}) == rolled.rolled(5)
    assert str(die) == "blue showing hit"


@pytest.mark.parametrize("up", [-1, 6])
def test_a_die_with_no_such_face_is_a_problem(up):
    assert (Die().problems(), Die(up=up).problems()) == ([], [f"the die has no face {up}"])


def test_a_counter_stops_at_its_bounds():
    counter = Counter(2, 1, 4, "outbreaks")
    assert [counter.plus(n).value for n in (-9, -1, 1, 9)] == [1, 1, 3, 4]
    assert (counter.at_low, counter.at_high) == (False, False)
    assert (counter.plus(-9).at_low, counter.plus(9).at_high) == (True, True)
    assert (counter.plus(), str(counter)) == (Counter(3, 1, 4, "outbreaks"), "2 of 4")


def test_a_counter_may_have_no_ceiling():
    counter = Counter().plus(10**6)
    assert (str(counter), counter.at_high) == ("1000000", False)


@pytest.mark.parametrize("value", [0, 5])
def test_a_counter_cannot_start_out_of_bounds(value):
    with pytest.raises(RulesError, match=f"from 1 to 4 cannot stand at {value}"):
        Counter(value, 1, 4)


def test_counters_and_dice_hash_by_what_they_show():
    """Otherwise all the states of a game made of them would collide in a search's tables."""
    assert len({hash(Counter(value)) for value in range(20)}) == 20
    assert len({hash(Die(up=up)) for up in range(6)}) == 6


def test_a_counter_too_large_to_store_is_a_problem():
    assert Counter(10**9).problems() == []
    assert Counter(10**30).problems() == ["a counter and its bounds must be whole numbers"]
