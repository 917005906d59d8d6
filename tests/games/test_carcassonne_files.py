import json
from pathlib import Path

import pytest

import tagfp
from tagfp.games.carcassonne import params
from tagfp.testing import check_game
from tests.formats import sample

STANDARD = json.loads(Path(params.__file__).with_name("tiles.json").read_text(encoding="utf-8"))


def tiles(name="odd", **properties):
    cards = [{"name": name, "count": 6, "properties": properties}]
    start, _ = STANDARD["components"]
    return {**STANDARD, "components": [start, {"type": "deck", "name": "Tiles", "cards": cards}]}


def test_a_game_with_tiles_of_ones_own_keeps_the_laws():
    own = tiles(edges="A a1b B b1a", pennants="BB", monastery=True)
    assert check_game(tagfp.load("carcassonne", 2, tiles=own), games=1) > 2


@pytest.mark.parametrize(
    ("data", "message"),
    [
        (tiles(edges="A a a"), "edges must be four"),
        (tiles(edges="A 1 a a"), "edges must be four"),
        (tiles(edges="A a a a", pennants="B"), "pennants must be the letters of its cities"),
        (tiles(edges="A a a a", monastery="yes"), "true or false"),
        (tiles(edges="A a a a", penants="A"), "pennants"),
        (tiles("cap with straight", edges="A a a a"), "two different tiles"),
    ],
)
def test_a_faulty_tile_is_named(data, message):
    with pytest.raises(tagfp.InputError, match=message):
        tagfp.load("carcassonne", tiles=data)


def test_some_tile_must_stay_in_the_pile():
    with pytest.raises(tagfp.InputError, match="less than the 71 tiles"):
        tagfp.load("carcassonne", set_aside=71)


def test_the_frozen_sample_still_opens():
    found = tagfp.load("carcassonne", tiles=sample("carcassonne-tiles")).params.tiles.value
    abbey, castle, gate = (rotations[0] for rotations in found.faces)
    assert (found.start, found.pile) == (2, (0, 1, 1, 2, 2, 2))
    assert (abbey.monastery, castle.pennants, gate.marks) == (True, "A", ("A", "a1b", "b", "b1a"))


def test_spacing_and_letter_case_do_not_make_another_kind():
    pasted = tiles("Cap\u00a0with straight", edges="A a1b b b1a")
    assert tagfp.load("carcassonne", tiles=pasted).params.tiles.value.pile == (0,) * 6
