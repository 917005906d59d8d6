"""Hypothesis strategies for loaded games and for the states that play can reach."""

from typing import Any

from hypothesis import strategies as st

from tagfp.core.game import Game
from tagfp.core.registry import GameName, configure, find_rules
from tagfp.testing.walks import Position, walk

SEEDS = st.integers(0, 2**32 - 1)


def games(
    game: GameName, players: int | None = None, random_params: bool = True
) -> st.SearchStrategy[Game]:
    """A game at any of its player counts, with its default parameters or random ones."""
    rules, source = find_rules(game)
    counts = rules.player_counts if players is None else [players]
    usual = st.sampled_from([configure(rules, source, count, {}) for count in counts])
    return usual | st.builds(Game.randomised, usual, SEEDS) if random_params else usual


@st.composite
def positions(draw: st.DrawFn, game: Game | GameName) -> Position:
    """A position of random play, from the first to the last. It shrinks towards the first."""
    loaded = game if isinstance(game, Game) else draw(games(game))
    played = walk(loaded, draw(SEEDS))
    if played.error is not None:
        raise played.error
    # Drawn apart from the length, so that a smaller seed need not change what the draw means.
    thousandths = draw(st.integers(0, 1000))
    return played.at(len(played.moves) * thousandths // 1000)


def states(game: Game) -> st.SearchStrategy[Any]:
    """A state that random play reaches in a loaded game."""
    return positions(game).map(lambda position: position.state)
