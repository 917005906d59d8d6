import json
import os

import attrs
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import tagfp
from tagfp import InputError
from tagfp.core import files
from tests.conftest import TESTS
from tests.damage import ENCODINGS, damaged, shouted

GAME = tagfp.load("love-letter", 3, tokens_to_win=2)
STATE = tagfp.play(GAME, ["random"] * 3, 1).states[5]
TEXT = tagfp.to_json(GAME, STATE)


@pytest.mark.parametrize("name", tagfp.find_games())
def test_frozen_state_of_every_game_opens_and_plays_on(name, request):
    """`--record` writes a sample for each new rules version, and never replaces one."""
    folder, game = TESTS / "samples" / "states", tagfp.load(name)
    newest = folder / f"{name}-{game.rules_version}.json"
    if request.config.getoption("--record") and not newest.exists():
        states = tagfp.play(game, ["random"] * game.players, 1).states
        newest.write_text(tagfp.to_json(game, states[len(states) // 2]) + "\n")
    for version in range(1, game.rules_version + 1):
        loaded, state = tagfp.from_json((folder / f"{name}-{version}.json").read_bytes())
        assert loaded.outcome(state) is None
        assert loaded.outcome(tagfp.playout(loaded, state, 1)) is not None


@pytest.mark.parametrize("encode", ENCODINGS)
def test_state_as_people_save_it_reads_like_a_clean_one(encode):
    assert tagfp.from_json(encode(json.dumps(shouted(json.loads(TEXT)), indent=1))) == (GAME, STATE)


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ('"version": 1', '"version": 2', "upgrade tagfp"),
        ('"version": 1', '"version": 1, "version": 1', "'version' appears twice"),
        ('"over"', '"ovre"', "did you mean 'over'"),
        ('"GUARD"', '"KING"', "breaks the rules of love-letter"),
        ('"$": "State"', '"$": "os.system"', "unknown class"),
        ('"love-letter"', '"./evil.py"', "unknown game"),
        ('"guards": 5', '"guards": NaN', "not a finite number"),
    ],
)
def test_damaged_state_is_refused_with_its_cause(old, new, message):
    with pytest.raises(InputError, match=message):
        tagfp.from_json(TEXT.replace(old, new, 1))


def test_huge_deep_and_undecodable_text_is_refused():
    for text, message in [
        (" " * (files.MOST_BYTES + 1), "larger than 16 MB"),
        ("[" * 100 + "]" * 100, "nested more than 64"),
        ("[" * 100_000, "nested more than 64"),
        ('{"format": "é"}'.encode("cp1252"), "save the file as UTF-8"),
    ]:
        with pytest.raises(InputError, match=message):
            tagfp.from_json(text)


@settings(max_examples=150)
@given(damaged(json.loads(TEXT)))
def test_only_our_own_error_comes_out_of_loading(data):
    try:
        game, state = tagfp.from_json(json.dumps(data))
    except InputError as error:
        assert "\n" not in str(error)  # noqa: PT017
    else:
        assert game.invariants(state) == ()


@given(st.binary(max_size=30))
def test_stray_bytes_are_refused(data):
    with pytest.raises(InputError):
        tagfp.from_json(data)


def test_older_rules_open_through_their_migration():
    def migrate(version, data):
        return {"over" if key == "ended" else key: value for key, value in data.items()}

    newer = tagfp.load(attrs.evolve(GAME.rules, version=2, migrate=migrate))
    assert tagfp.from_json(TEXT.replace('"over"', '"ended"'), newer)[1] == STATE


def test_own_game_must_be_supplied_again():
    own = tagfp.load(attrs.evolve(GAME.rules, name="mine"), 3, tokens_to_win=2)
    text = tagfp.to_json(own, STATE)
    with pytest.raises(InputError, match="supply its file"):
        tagfp.from_json(text)
    assert tagfp.from_json(text, game=own) == (own, STATE)


def test_failed_write_leaves_the_old_file_and_no_draft(tmp_path):
    path = tmp_path / "é x.json"
    files.write_text(path, "old")

    def fill_the_disk():
        with files.replacing(path) as file:
            file.write(b"new")
            raise OSError(28, "No space left on device")

    with pytest.raises(InputError, match="No space left"):
        fill_the_disk()
    assert (path.read_text(), os.listdir(tmp_path)) == ("old", [path.name])
