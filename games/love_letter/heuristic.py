"""How good a position is: the lead in tokens, counting a share of the round under way."""

import attrs

from tagfp import Params, param
from tagfp.games.love_letter.state import State


@attrs.frozen
class Weights(Params):
    tokens: float = param.real(0.9, "The lead in tokens", limits=(0, 10), tune=(0.3, 1))
    survival: float = param.real(
        0.8, "The round under way, against a token won", limits=(0, 10), tune=(0, 1)
    )
    card: float = param.real(0.5, "A high card in hand", limits=(0, 10), tune=(0, 2))
    protection: float = param.real(0.2, "A Handmaid in play", limits=(0, 10), tune=(0, 1))
    exposure: float = param.real(0.3, "A card that a rival knows", limits=(0, 1), tune=(0, 0.8))


def heuristic(state: State, seat: int, weights: Weights) -> float:
    players, tokens = state.turn.players, state.tokens
    total = own = 0.0
    for other in state.turn.remaining:
        strength = standing(state, other, weights)
        total += strength
        if other == seat:
            own = strength
    share = own / total if total > 0 else 0.0
    rivals = (sum(tokens) - tokens[seat]) / (players - 1)
    lead = tokens[seat] - rivals + weights.survival * (share - (1 - share) / (players - 1))
    return weights.tokens * lead / (max(state.box.params.tokens_to_win, max(tokens)) + 1)


def standing(state: State, seat: int, weights: Weights) -> float:
    """A player's claim on this round, to be weighed against those of the others still in."""
    hand = state.hands[seat]
    values = sum(hand.cards) / (8 * hand.size)
    strength = 1.0 + weights.card * values + (weights.protection if state.protected[seat] else 0.0)
    return strength * (1.0 - weights.exposure) if hand.is_exposed else strength
