"""How good a position is for the team: its points at the end of the best plan for this turn."""

from typing import Final

from tagfp.games.pandemic import cards, events
from tagfp.games.pandemic.planner import Planner
from tagfp.games.pandemic.state import State
from tagfp.games.pandemic.weights import Weights

# The points of an even game, and the lead on that which is worth a half.
_EVEN: Final = 0.0
_SCALE: Final = 40.0


def heuristic(state: State, seat: int, weights: Weights) -> float:
    lead = points(state, weights) - _EVEN
    return lead / (abs(lead) + _SCALE)


def points(state: State, weights: Weights) -> float:
    planner = Planner(state, weights, crowded=True, flying=False)
    total = planner.best() - planner.threats.total
    for seat in range(state.turn.players):
        for card in events.held(state, seat):
            total += reserve(card.name, weights) * planner.threats.length
    return total


def reserve(event: str, weights: Weights) -> float:
    """What an event is worth while it is kept for a better moment."""
    if event == cards.AIRLIFT:
        return weights.airlift
    return weights.grant if event == cards.GOVERNMENT_GRANT else weights.reprieve
