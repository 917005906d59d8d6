"""For heuristics that add up each player's log-odds of winning."""

from math import exp
from typing import Any

from tagfp.core import param


def weight(default: float, help: str) -> Any:
    """A weight in log-odds, tuned from nothing to twice its default."""
    return param.real(default, help, limits=(0, 100), tune=(0, 2 * default))


def shares_of(odds: list[float]) -> list[float]:
    """Log-odds as shares that add up to 1."""
    most, total = max(odds), 0.0
    shares = [exp(each - most) for each in odds]
    for share in shares:
        total += share
    return [share / total for share in shares]
