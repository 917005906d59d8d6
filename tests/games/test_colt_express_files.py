from pathlib import Path

import pytest

import tagfp
from tagfp.games import colt_express
from tests.formats import sample

FOLDER = Path(colt_express.__file__).parent
TEXTS = {
    "train": (FOLDER / "train.json").read_text(encoding="utf-8"),
    "round_cards": (FOLDER / "rounds.json").read_text(encoding="utf-8"),
}


def edited(folder, setting, old, new):
    path = folder / "mine.json"
    path.write_text(TEXTS[setting].replace(old, new), encoding="utf-8")
    return tagfp.load("colt-express", **{setting: str(path)})


def test_a_game_on_another_train_is_saved_by_content(tmp_path):
    game = edited(tmp_path, "train", '"strongboxes": 1', '"strongboxes": 3')
    text = tagfp.to_json(game, game.setup(1))
    (tmp_path / "mine.json").unlink()
    again, state = tagfp.from_json(text)
    assert (again, state.floors[0].strongboxes) == (game, 3)
    assert again != tagfp.load("colt-express")


def test_other_round_cards_change_the_turns(tmp_path):
    game = edited(tmp_path, "round_cards", '"standard"', '"Tunnel"')
    assert game.actions(game.setup(1))[0].kind == "play-face-down"


@pytest.mark.parametrize(
    ("setting", "old", "new", "message"),
    [
        ("train", '"jewels": 3', '"jewls": 3', "mine.json, 'Parlour car': unknown key 'jewls'"),
        ("train", '"value": 1000', '"value": "lots"', "mine.json, 'Strongbox': the value must"),
        ("train", '"value": 300', '"value": 300, "count": 2', "'Purse': unknown key 'count'"),
        ("train", '"Jewel",', '"Jewel", "count": 6,', "'Jewel': the cars say how many"),
        ("train", '"Cars"', '"Wagons"', "mine.json: unknown deck 'Cars'"),
        ("train", '"purses": 4', '"purses": 9', "may need 16 purses, and 14 are left"),
        ("round_cards", '"switching"', '"swiching"', "'Angry Marshal': unknown turn 'swiching'"),
        ("round_cards", '"name": "Bridge"', '"name": "Tunnel"', "two different cards are named"),
    ],
)
def test_a_mistake_in_a_file_is_named(tmp_path, setting, old, new, message):
    with pytest.raises(tagfp.InputError, match=message):
        edited(tmp_path, setting, old, new)


@pytest.mark.parametrize(
    ("settings", "message"),
    [
        ({"cars": 7}, "at most 6"),
        ({"rounds": 9}, "at most 8"),
        ({"bandits": "doc,tuco,belle", "players": 2}, "3 bandits are named for 2"),
        ({"moves": 0, "fires": 0, "robs": 0}, "may take 5 action cards"),
    ],
)
def test_settings_that_cannot_be_played_are_refused(settings, message):
    with pytest.raises(tagfp.InputError, match=message):
        tagfp.load("colt-express", **settings)


def test_the_frozen_samples_still_open():
    files = {"train": sample("colt-express-train"), "round_cards": sample("colt-express-rounds")}
    params = tagfp.load("colt-express", 2, rounds=3, **files).params
    train, cards = params.train.value, params.round_cards.value
    assert [(car.purses, car.jewels) for car in train.cars] == [(2, 1), (0, 0)]
    assert (train.purses, train.jewel, train.strongbox) == ((250, 250, 250, 600), 700, 900)
    assert train.locomotive.strongboxes == 2
    assert [(card.turns, card.event) for card in cards.few[1:] + cards.many + cards.stations] == [
        (("tunnel", "speeding up"), "Braking"),
        (("switching",), None),
        (("standard",), "Hostage-Taking"),
    ]
