"""What the cubes on the board are likely to cost.

It goes by which cards each layer holds and never by their order, so it knows what a player knows.
"""

from typing import Final

from tagfp.games.pandemic.infection import infection_rate
from tagfp.games.pandemic.state import Disease, State, size_of
from tagfp.games.pandemic.weights import Weights
from tagfp.parts import Card

_SOON: Final = 3
_LONG_GAME: Final = 10.0


def epidemic_chance(state: State, cards: int) -> float:
    """The chance of an epidemic among this many player cards from the top."""
    none = 1.0
    for pile in state.deck:
        if cards > 0 and pile.clues is not None and len(pile.clues.holds) > 0:
            none *= max(1.0 - cards / pile.size, 0.0)
        cards -= pile.size
    return 1.0 - none


def chances_of_drawing(state: State, layers: list[tuple[Card, ...]], cards: int) -> list[float]:
    """For each city, the chance that it is among this many infection cards from the top."""
    chances = [0.0] * state.box.atlas.size
    for depth, layer in enumerate(layers):
        if cards <= 0:
            break
        if state.infection_deck[depth].zone.face_up:
            for card in layer[:cards]:
                chances[card.index] = 1.0
        else:
            chance = min(cards / len(layer), 1.0)
            for card in layer:
                chances[card.index] = chance
        cards -= len(layer)
    return chances


class Blight:
    """The cubes of one colour in one city. A plan takes some away, and puts them back after."""

    def __init__(self, city: int, colour: int, cubes: int) -> None:
        self.city: Final = city
        self.colour: Final = colour
        self.cubes = cubes
        self.imminent = 0.0
        """The cost of being full this turn, which no pawn nearby can prevent."""
        self.lasting = 0.0
        """The cost of being full after that."""
        self.per_cube = 0.0
        self.watched = 0.0
        """The cover that it has from the pawns that are not moving."""


class Threats:
    def __init__(self, state: State, weights: Weights, turns_left: int) -> None:
        params, atlas = state.box.params, state.box.atlas
        self.full: Final = params.cubes_per_city
        self.length: Final = min(turns_left / _LONG_GAME, 1.0)
        """From 1 down to 0 as the end of the deck comes near."""
        self.shape: Final = [0.0] * (self.full + 1)
        """The risk of a city by its cubes, against a full one."""
        share = 1.0
        for cubes in range(self.full, 0, -1):
            self.shape[cubes] = share
            share *= weights.two_cubes if cubes == self.full else weights.one_cube
        self.blights: Final[list[Blight]] = []
        for colour, row in enumerate(state.cubes):
            for city in range(atlas.size):
                if row[city] > 0:
                    self.blights.append(Blight(city, colour, row[city]))

        load = state.outbreaks + self._assess(state, weights, turns_left)
        load += weights.drift * turns_left
        # Near the end an outbreak matters only if it could be the last.
        base = weights.outbreak * turns_left / (turns_left + 4.0)
        strain = min(load / params.outbreak_limit, 1.25)
        self.price: Final = base + 4.0 * weights.panic * strain * strain * strain
        """What one more outbreak would cost."""
        self.total = base * load + weights.panic * load * strain * strain * strain
        prices = [self._cube_price(state, weights, colour) for colour in range(len(state.cubes))]
        for blight in self.blights:
            blight.imminent *= self.price
            blight.lasting *= self.price
            blight.per_cube = prices[blight.colour]

    def cost(self, blight: Blight, cubes: int) -> float:
        now = blight.imminent if cubes == self.full else 0.0
        return now + blight.lasting * self.shape[cubes] + blight.per_cube * cubes

    def _assess(self, state: State, weights: Weights, turns_left: int) -> float:
        """Give each blight its risks, in outbreaks, and add up those that are to be expected."""
        params, atlas = state.box.params, state.box.atlas
        rate, turns = infection_rate(state), min(turns_left, _SOON)
        layers = [pile.cards for pile in state.infection_deck]
        now = chances_of_drawing(state, layers, rate if turns and not state.quiet_night else 0)
        soon = chances_of_drawing(state, layers, rate * turns)
        next_draw = epidemic_chance(state, params.cards_per_turn if turns else 0)
        few_draws = epidemic_chance(state, params.cards_per_turn * turns)
        discards = state.infection_discards.cards
        again = min(rate / (len(discards) + 1.0), 1.0)
        rounds = min(params.epidemics - state.epidemics, 2) / 2.0
        later = [0.0] * atlas.size
        for depth, layer in enumerate(layers):
            is_bottom = depth == len(layers) - 1
            for card in layer:
                city = card.index
                bottom = 1.0 / len(layer) if is_bottom else 0.0
                now[city] += next_draw * (bottom - now[city])
                soon[city] += few_draws * (bottom - 0.3 * soon[city])
                later[city] = 0.2 if is_bottom else 0.5 + 0.5 * rounds
        for card in discards:
            now[card.index] = next_draw * again
            soon[card.index] = few_draws * min(2.0 * again, 1.0)
            later[card.index] = rounds

        imminent, near, far = weights.imminent, weights.soon, weights.later * self.length
        load = 0.0
        for blight in self.blights:
            cubes, links = state.cubes[blight.colour], atlas.links[blight.city]
            sources = [other for other in links if cubes[other] == self.full]
            sources.append(blight.city)
            spread = 0.6 + 0.1 * len(links)
            for city in sources:
                if atlas.colour_of[city] == blight.colour:
                    blight.imminent += spread * imminent * now[city]
                    blight.lasting += spread * (near * soon[city] + far * later[city])
            load += self.cost(blight, blight.cubes)
        return load

    def _cube_price(self, state: State, weights: Weights, colour: int) -> float:
        """What one cube of a colour costs. The cost of them all is added to the total."""
        stock, supply = state.box.params.cubes_per_colour, state.supply[colour]
        placed, low = stock - supply, 0.6 * stock
        want = max(1.0 - supply / low, 0.0)
        price = weights.cube * self.length
        if state.diseases[colour] is Disease.CURED:
            price += weights.eradication * self.length / (placed + 2.0)
        elif state.diseases[colour] is Disease.ACTIVE:
            self.total += weights.eradication * self.length
        self.total += price * placed + weights.shortage * low * want * want * want / 3.0
        return price + weights.shortage * want * want


def turns_left(state: State) -> int:
    """The turns that the deck allows after this one."""
    return size_of(state.deck) // state.box.params.cards_per_turn
