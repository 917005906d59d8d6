"""Which of OpenSpiel's games can be wrapped, and what its own description leaves out."""

from functools import cache
from typing import Any

from tagfp.core.extras import need

# OpenSpiel does not say which games can resample, and asking the others prints errors or hangs.
# In these, every move is made in the open.
RESAMPLED = ("bargaining", "blackjack", "kuhn_poker", "leduc_poker", "oh_hell", "universal_poker")
BADLY_RESAMPLED = {
    "colored_trails": "keeps the other seats' secret proposals",
    "euchre": "can give an illegal history",
    "gin_rummy": "keeps the true deal in its history",
    "hearts": "can take very long",
}
PARTNERS_OPPOSITE = ("bridge", "euchre", "spades", "tiny_bridge_4p")
_READ_FILES = ("crossword", "efg_game", "nfg_game")


def pyspiel() -> Any:
    return need("pyspiel", "openspiel")


@cache
def game_types() -> dict[str, Any]:
    """OpenSpiel's description of each of its games, by name."""
    kinds = {kind.short_name: kind for kind in pyspiel().registered_games()}
    return dict(sorted(kinds.items()))


def hides(kind: Any) -> bool:
    return bool(kind.information.name != "PERFECT_INFORMATION")


def obstacle(kind: Any) -> str | None:
    """Why a game cannot be wrapped even with full information, if it cannot."""
    if kind.short_name in _READ_FILES:
        return "it reads files"
    if not kind.default_loadable:
        return "it is built around another game"
    if kind.dynamics.name != "SEQUENTIAL":
        return "it is not turn-based"
    if kind.chance_mode.name == "SAMPLED_STOCHASTIC":
        return "it draws its own random numbers, which no seed of tagfp's would fix"
    return None
