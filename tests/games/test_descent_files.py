from pathlib import Path

import pytest

import tagfp
from tagfp.games import descent
from tagfp.testing import check_game
from tests.formats import CRYPT, sample
from tests.games.descent_tables import Table

FOLDER = Path(descent.__file__).parent
TEXTS = {
    "quest": (FOLDER / "ford.json").read_text(encoding="utf-8"),
    "content": (FOLDER / "content.json").read_text(encoding="utf-8"),
}


def edited(folder, setting, old, new):
    assert old in TEXTS[setting]
    path = folder / "mine.json"
    path.write_text(TEXTS[setting].replace(old, new), encoding="utf-8")
    return tagfp.load("descent", **{setting: str(path)})


def test_the_second_quest_keeps_every_law():
    assert check_game(tagfp.load("descent", 3, quest="ford", extra_rounds=-2), games=1) > 2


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
        ("quest", "HHHH", "HHH?", "mine.json, row 10: a mark must be one of .*, not '\\?'"),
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


def test_a_slip_in_the_name_of_a_quest_is_not_taken_for_a_path():
    with pytest.raises(tagfp.InputError, match="quest must be barrow, ford or the path"):
        tagfp.load("descent", quest="frod")


def test_the_frozen_quest_still_opens():
    box = tagfp.load("descent", 2, quest=sample("descent-quest")).box
    quest = box.quest
    assert (quest.entrance, quest.tokens, quest.gates) == ((0, 1, 9, 10), (5,), (17,))
    assert (box.names[box.leader], box.health[box.leader]) == ("Old Bones", 8)
    assert (box.rounds, box.escapes, box.return_every) == (4, 2, 2)
    assert (quest.floor.doors, quest.heroes_outlast, quest.rout) == (((5, 1, 5, 2),), True, True)
    assert [(group.returns, group.runs) for group in quest.groups] == [(True, False), (False, True)]


def test_the_frozen_content_still_opens():
    content = tagfp.load("descent", 2, content=sample("descent-content"), quest=CRYPT).box.content
    hero, (monster,) = content.heroes[0], content.monsters
    assert (hero.speed, hero.health, hero.reach, hero.attributes) == (4, 9, 2, (4, 1, 3, 2))
    assert [str(face) for face in hero.attack[0].faces] == ["miss", "2 damage + 1 surge + range 3"]
    assert [power.name for power in hero.powers] == ["+1 damage, stunned", "Guard", "Rally"]
    assert (monster.master.health, monster.master.size, monster.numbers[1]) == (5, (1, 2), (0, 1))
    assert [card.name for card in content.overlord_cards] == ["Snare", "Snare", "Whisper", "Hex"]
    assert (content.powers[0].when.name, content.powers[0].halts) == ("STEP", True)
