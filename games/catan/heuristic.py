"""How good a position is: the lead in points, counting in what promises more of them."""

from typing import Any

import attrs

from tagfp import Params, param
from tagfp.games.catan.building import city_sites, is_open, reach
from tagfp.games.catan.cards import KINDS, Bundle
from tagfp.games.catan.island import BOARD
from tagfp.games.catan.plans import Outlook
from tagfp.games.catan.robber import keeping
from tagfp.games.catan.state import State, knights, points, victory_cards


def _worth(default: float, help: str) -> Any:
    return param.real(default, help, limits=(0, 10), tune=(0, 3 * default))


@attrs.frozen
class Weights(Params):
    """All but the last two are in points."""

    income: float = _worth(0.12, "A card in 36 rolls")
    variety: float = _worth(0.4, "Having a good supply of a resource")
    harbour: float = _worth(0.12, "A card in 36 rolls that the bank would give for an income")
    robber: float = _worth(0.04, "A card in 36 rolls that the robber blocks")
    site: float = _worth(0.035, "The worth of the best site that the roads reach or approach")
    road: float = _worth(0.08, "A road of the longest line")
    card: float = _worth(0.04, "A resource card; half of that over the limit for a 7")
    savings: float = _worth(0.45, "Holding the price of a settlement or a city that can be built")
    development: float = _worth(0.4, "A development card other than a Victory Point")
    knight: float = _worth(0.1, "More for a Knight that has been played")
    haggling: float = _worth(0.005, "The cost of making an offer or a counter-offer")
    leader: float = param.real(
        0.4, "How far the lead is over the best rival, not the mean", limits=(0, 1), tune=(0, 1)
    )
    scale: float = param.real(5.0, "The lead that is worth 0.5", limits=(0.1, 100), tune=(2, 10))


def heuristic(state: State, seat: int, weights: Weights) -> float:
    rivals = state.turn.others(seat)
    best = mean = 0.0
    for rival in rivals:
        theirs = standing(state, rival, weights)
        best = max(best, theirs)
        mean += theirs / len(rivals)
    own = standing(state, seat, weights) + talks(state, seat, weights)
    lead = own - mean - weights.leader * (best - mean)
    return lead / (abs(lead) + weights.scale)


def standing(state: State, seat: int, weights: Weights) -> float:
    estate, held, bought = state.estates[seat], state.developments[seat], state.bought
    cards = held.size - victory_cards(held) + state.played[seat].size
    if bought.owner == seat:
        cards += bought.size - victory_cards(bought)
    total = points(state, seat) + production(state, seat, weights)
    total += weights.development * cards + weights.knight * knights(state, seat)
    total += weights.road * (estate.length + (state.free_roads if seat == state.turn.seat else 0))
    if len(estate.settlements) < state.box.params.settlements:
        outlook, best = Outlook(state, seat), 0.0
        for corner in reach(state, seat):
            best = max(best, outlook.prospect(corner))
        total += weights.site * best
    return total + purse(state, seat, keeping(state, seat), weights)


def production(state: State, seat: int, weights: Weights) -> float:
    estate, robber, corners = state.estates[seat], state.robber, state.corners
    incomes, rates = estate.income, estate.rates
    total = 0.0
    for kind in range(KINDS):
        income = incomes[kind]
        total += income * (weights.income + weights.harbour / rates[kind])
        total += weights.variety * income / (income + 3)
    for corner in BOARD.corners_of[robber]:
        if corners[corner] == seat:
            size = 2 if corner in estate.cities else 1
            total -= weights.robber * size * state.island.pips[robber]
    return total


def purse(state: State, seat: int, held: list[int], weights: Weights) -> float:
    """The cards in a hand, and how near they come to the next building."""
    box, corners, size = state.box, state.corners, sum(held)
    ready = share(box.city, held) if city_sites(state, seat) else 0.0
    if len(state.estates[seat].settlements) < box.params.settlements:
        towards = share(box.settlement, held)
        if towards > ready and any(is_open(corners, corner) for corner in reach(state, seat)):
            ready = towards
    cards = (size + min(size, box.params.safe_hand)) / 2
    return weights.card * cards + weights.savings * ready * ready


def share(cost: Bundle, held: list[int]) -> float:
    paid = 0
    for kind in range(KINDS):
        paid += min(cost.counts[kind], held[kind])
    return paid / len(cost.cards)


def talks(state: State, seat: int, weights: Weights) -> float:
    """Offers cost a little, so that none is made idly. Accepting one is worth half its gain."""
    if seat == state.turn.seat:
        return -weights.haggling * state.offers_made
    deal = state.answers[seat]
    if deal is None:
        return 0.0
    if deal != state.offer:
        return -weights.haggling
    held = keeping(state, seat)
    after = [held[kind] + deal.give.counts[kind] - deal.get.counts[kind] for kind in range(KINDS)]
    gain = purse(state, seat, after, weights) - purse(state, seat, held, weights)
    return gain / 2 - weights.haggling
