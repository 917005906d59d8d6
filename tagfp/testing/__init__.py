"""The laws that every game must keep, and Hypothesis strategies for tests of your own."""

from tagfp.testing.checking import LawBroken, check_game
from tagfp.testing.recording import playthrough
from tagfp.testing.strategies import games, positions, states
from tagfp.testing.walks import Position

__all__ = ["LawBroken", "Position", "check_game", "games", "playthrough", "positions", "states"]
