import copy
import json
from pathlib import Path

import pytest
from hypothesis import given
from hypothesis import strategies as st

import tagfp
from tagfp.games import descent
from tagfp.testing import check_game
from tests.games.descent_tables import Table
from tests.parts.test_data import JSON, slots

FOLDER = Path(descent.__file__).parent
TEXTS = {
    "quest": (FOLDER / "ford.json").read_text(encoding="utf-8"),
    "content": (FOLDER / "content.json").read_text(encoding="utf-8"),
}
DATA = {setting: json.loads(text) for setting, text in TEXTS.items()}


def edited(folder, setting, old, new):
    assert old in TEXTS[setting]
    path = folder / "mine.json"
    path.write_text(TEXTS[setting].replace(old, new), encoding="utf-8")
    return tagfp.load("descent", **{setting: str(path)})


def test_the_second_quest_keeps_every_law():
    assert check_game(tagfp.load("descent", 3, quest="ford", rounds=-2), games=1) > 2


def test_a_quest_that_comes_with_the_game_is_saved_by_name():
    game = tagfp.load("descent", quest="Ford")
    assert game.params.stored()["quest"] == "ford"
    assert tagfp.from_json(tagfp.to_json(game, game.setup(1)))[0] == game != tagfp.load("descent")


def test_a_quest_of_ones_own_is_saved_by_content(tmp_path):
    game = edited(tmp_path, "quest", "Old Silt", "Grey Tooth")
    text = tagfp.to_json(game, game.setup(1))
    (tmp_path / "mine.json").unlink()
    again, state = tagfp.from_json(text)
    assert (again, state.box.names[state.box.leader]) == (game, "Grey Tooth")


def test_a_skill_needs_stamina_for_the_whole_of_its_cost(tmp_path):
    table = Table({"Pilgrim": (3, 2)}, game=edited(tmp_path, "content", '"cost": 1', '"cost": 2'))
    assert "Use Mend on Pilgrim" in table.set("Pilgrim", damage=1, fatigue=2).options
    assert "Use Mend on Pilgrim" not in table.set("Pilgrim", fatigue=3).options


def test_the_keys_of_a_power_ignore_case_and_spacing(tmp_path):
    game = edited(tmp_path, "content", '"effect"', '"_Effect"')
    assert game.box.content == tagfp.load("descent").box.content


@pytest.mark.parametrize(
    ("setting", "old", "new", "message"),
    [
        ("quest", "Mudskip", "Mudskipp", "unknown monster 'Mudskipp'"),
        ("quest", "Fen Cat", "Mudskip", "two figures named 'Mudskip 1'"),
        ("quest", "HHHH", "HHH?", "mine.json, row 10: '\\?' is none of"),
        ("quest", "HHHH", "HH..", "3 heroes are needed"),
        ("quest", "ccc", "cc.", "too few spaces for Old Silt"),
        ("quest", "[8, 3, 10, 3]", "[8, 3, 10, 4]", "mine.json: a door is misplaced"),
        ("quest", "X", ".", "needs an exit"),
        ("quest", '"runs": true', '"runs": "yes"', "group a: runs must be true or false"),
        ("content", '"speed": 5', '"sped": 5', "'Ranger': unknown key 'sped'"),
        ("content", '["brown"]', '["beige"]', "'Graveling', minion: unknown die 'beige'"),
        ("content", "Fleet Foot", "Goad", "two powers or cards are named 'Goad'"),
        ("content", '"effect": "move"}}}', '"effect": "control"}}}', "cannot have the effect"),
        ("content", '"when": "door"', '"when": "always"', "unknown moment 'always'"),
    ],
)
def test_a_mistake_in_a_file_is_named(tmp_path, setting, old, new, message):
    with pytest.raises(tagfp.InputError, match=message):
        edited(tmp_path, setting, old, new)


def test_every_hero_player_needs_a_hero():
    with pytest.raises(tagfp.InputError, match="heroes must be at least 4 with 5 players"):
        tagfp.load("descent", players=5, heroes=3)


@given(st.sampled_from(list(DATA)), st.integers(0, 999), JSON | st.integers(0, 5))
def test_a_damaged_file_gives_a_sound_game_or_one_line(setting, at, junk):
    data = copy.deepcopy(DATA[setting])
    places = list(slots(data))
    holder, key = places[at % len(places)]
    holder[key] = junk
    try:
        game = tagfp.load("descent", players=2, round_limit=2, **{setting: data})
        problems = game.invariants(tagfp.playout(game, game.setup(at), at))
    except tagfp.InputError as error:
        problems = tuple(str(error).splitlines()[1:])
    assert problems == ()
