import pytest

import tagfp
from tagfp.testing import check_game
from tests.conftest import TESTS


@pytest.mark.parametrize("name", tagfp.find_games())
def test_every_game_keeps_every_law_at_every_player_count(name):
    assert check_game(name, games=2) > 2


@pytest.mark.parametrize("name", tagfp.find_games())
def test_every_game_has_a_playthrough_and_a_page(name):
    assert (TESTS / "games" / "playthroughs" / f"{name}.txt").exists()
    page = (TESTS.parent / "docs" / "games" / f"{name}.md").read_text(encoding="utf-8")
    rules = tagfp.load(name).rules
    settings = [*rules.params.settings(), *rules.weights.settings()]
    assert [setting for setting in settings if f"`{setting}`" not in page] == []
