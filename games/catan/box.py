"""What never changes during a game: the prices, the deck and the offers, as tables."""

import attrs

from tagfp import Public
from tagfp.games.catan.actions import Actions, CounterOffer, Offer
from tagfp.games.catan.cards import Bundle, Development, bundles
from tagfp.games.catan.params import Settings


@attrs.frozen
class Box(Public):
    params: Settings
    players: int
    road: Bundle = attrs.field(eq=False, repr=False)
    settlement: Bundle = attrs.field(eq=False, repr=False)
    city: Bundle = attrs.field(eq=False, repr=False)
    development: Bundle = attrs.field(eq=False, repr=False)
    deck: tuple[Development, ...] = attrs.field(eq=False, repr=False)
    sides: tuple[Bundle, ...] = attrs.field(eq=False, repr=False)
    """Whatever can be one side of a trade between players."""
    offers: tuple[Actions, ...] = attrs.field(eq=False, repr=False)
    """For each of those, the offers that give it."""
    counters: tuple[Actions, ...] = attrs.field(eq=False, repr=False)


def prepare(params: Settings, players: int) -> Box:
    deck = [
        card for card, copies in zip(Development, params.copies, strict=True) for _ in range(copies)
    ]
    sides = [side for size in range(1, params.offer_cards + 1) for side in bundles(size)]
    offers: list[Actions] = []
    counters: list[Actions] = []
    for give in sides:
        others = [get for get in sides if not any([card in give.cards for card in get.cards])]
        offers.append(tuple([Offer(give, get) for get in others]))
        counters.append(tuple([CounterOffer(give, get) for get in others]))
    return Box(
        params,
        players,
        Bundle(params.road_cost),
        Bundle(params.settlement_cost),
        Bundle(params.city_cost),
        Bundle(params.development_cost),
        tuple(deck),
        tuple(sides),
        tuple(offers),
        tuple(counters),
    )
