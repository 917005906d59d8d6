"""The cards, stations and partners' pawns of a position, and what they promise for later turns."""

from __future__ import annotations

from typing import Final

from tagfp.games.pandemic.claims import Claim, Deal, Team
from tagfp.games.pandemic.state import Disease, State, size_of
from tagfp.games.pandemic.weights import Weights

_ANOTHER_MEETING: Final = 0.3


class Network:
    """The stations, and the fewest moves between cities with their help."""

    def __init__(self, distances: tuple[tuple[int, ...], ...], stations: list[int]) -> None:
        self.distances: Final = distances
        self.stations: Final = stations
        self.nearest: Final = list(distances[stations[0]])
        for station in stations[1:]:
            for city, moves in enumerate(distances[station]):
                if moves < self.nearest[city]:
                    self.nearest[city] = moves
        total = 0
        for moves in self.nearest:
            total += moves
        self.average: Final = total / len(distances)

    def moves(self, start: int, end: int) -> int:
        return min(self.distances[start][end], self.nearest[start] + 1 + self.nearest[end])


class Setting:
    """What stays the same throughout a plan."""

    def __init__(self, state: State, weights: Weights, actor: int) -> None:
        params = state.box.params
        self.team: Final = Team(state, weights, actor)
        self.actor: Final = actor
        self.colour_of: Final = state.box.atlas.colour_of
        self.actions: Final = params.actions_per_turn
        self.room: Final = params.hand_limit - params.cards_drawn
        self.crowding: Final = [0.0] * state.turn.players
        """What each seat loses for a card that the next draw will push out."""
        self.card: Final = weights.card
        self.meeting: Final = weights.meeting
        self.rendezvous: Final = weights.rendezvous
        self.detour: Final = weights.detour
        self.errand: Final = weights.errand
        self.delay: Final = weights.delay
        self.network: Final = weights.network * size_of(state.deck) / len(self.colour_of)


class Outlook:
    """The acting pawn is not part of it: `at` says what each city is worth to end the turn in."""

    def __init__(
        self,
        setting: Setting,
        claims: list[Claim],
        sizes: list[int],
        pawns: list[int],
        network: Network,
    ) -> None:
        self.setting: Final = setting
        self.claims: Final = claims
        self.sizes: Final = sizes
        self.pawns: Final = pawns
        self.network: Final = network
        worth = -setting.network * network.average
        for claim in claims:
            worth += claim.worth
        for seat, size in enumerate(sizes):
            worth += setting.card * min(size, setting.room)
            worth -= setting.crowding[seat] * max(size - setting.room, 0)
        self.worth: Final = worth
        self.plans: Final[dict[int, float]] = {}
        """For the planner to remember its results in."""
        self._ends: Final[dict[int, float]] = {}
        self._next: Final[dict[int, Outlook]] = {}

    def holds(self, seat: int, card: int) -> bool:
        for held in self.claims[self.setting.colour_of[card]].cards[seat]:  # noqa: SIM110
            if held == card:
                return True
        return False

    def passed(self, card: int, giver: int, taker: int = -1) -> Outlook:
        """With a card in another hand, or discarded."""
        key = card * (len(self.sizes) + 1) + taker + 1
        if key not in self._next:
            claims, sizes, colour = (
                list(self.claims),
                list(self.sizes),
                self.setting.colour_of[card],
            )
            claims[colour] = claims[colour].passed(card, giver, taker)
            sizes[giver] -= 1
            if taker >= 0:
                sizes[taker] += 1
            self._next[key] = Outlook(self.setting, claims, sizes, self.pawns, self.network)
        return self._next[key]

    def cured(self, colour: int) -> Outlook:
        claims, sizes, actor = list(self.claims), list(self.sizes), self.setting.actor
        claims[colour] = claims[colour].spent(actor)
        sizes[actor] -= self.setting.team.needs[actor]
        return Outlook(self.setting, claims, sizes, self.pawns, self.network)

    def built(self, city: int) -> Outlook:
        if -1 - city not in self._next:
            network = Network(self.network.distances, self.network.stations + [city])
            self._next[-1 - city] = Outlook(
                self.setting, self.claims, self.sizes, self.pawns, network
            )
        return self._next[-1 - city]

    def moved(self, pawn: int, city: int) -> Outlook:
        pawns = list(self.pawns)
        pawns[pawn] = city
        return Outlook(self.setting, self.claims, self.sizes, pawns, self.network)

    def is_won(self) -> bool:
        return all([claim.cured for claim in self.claims])

    def at(self, city: int) -> float:
        worth = self._ends.get(city)
        if worth is None:
            worth = self._ends[city] = self.worth + self._meetings(city) - self._errands(city)
        return worth

    def _place(self, seat: int, city: int) -> int:
        return city if seat == self.setting.actor else self.pawns[seat]

    def _errands(self, city: int) -> float:
        """The way to a station of each player who has a set, or nearly."""
        setting, cost = self.setting, 0.0
        for claim in self.claims:
            for seat in range(0 if claim.cured else len(self.pawns)):
                missing, turns = claim.missing(seat), setting.team.turns[seat]
                if missing <= 1 and turns > 0:
                    moves = self.network.nearest[self._place(seat, city)]
                    late = setting.delay * (1.0 + 4.0 / turns) if moves >= setting.actions else 0.0
                    cost += (setting.errand * moves + late) * (0.2 if missing == 1 else 1.0)
        return cost

    def _meetings(self, city: int) -> float:
        best = total = 0.0
        for claim in self.claims:
            worth = 0.0
            for deal in claim.deals():
                worth = max(worth, self._meeting(deal, city))
            best, total = max(best, worth), total + worth
        return best + _ANOTHER_MEETING * (total - best)

    def _meeting(self, deal: Deal, city: int) -> float:
        """A deal's gain, less the wait and the way. One player has to be there before the other."""
        setting, players = self.setting, len(self.pawns)
        one, other = deal.giver, deal.taker
        if (one - setting.actor - 1) % players > (other - setting.actor - 1) % players:
            one, other = other, one
        start, end = self._place(one, city), self._place(other, city)
        if deal.anywhere:
            first = self.network.moves(start, end)
            second = max(first - setting.actions, 0)
            first -= second
        else:
            first, second = self.network.moves(start, deal.card), self.network.moves(end, deal.card)
        share = setting.meeting
        if second > 0 or first >= setting.actions:
            share *= setting.rendezvous
            if second >= setting.actions or first > setting.actions:
                share *= setting.rendezvous
        return share * deal.gain - setting.detour * (first + second)


def outlook_of(state: State, weights: Weights, actor: int, crowded: bool) -> Outlook:
    """`crowded` says whether to count the cards that the next draws will push out."""
    atlas, setting = state.box.atlas, Setting(state, weights, actor)
    size, colour_of, players = atlas.size, atlas.colour_of, state.turn.players
    cards: list[list[list[int]]] = [[[] for _ in range(players)] for _ in atlas.colours]
    in_deck = [0] * len(cards)
    for pile in state.deck + (state.drawn,):
        for card in pile.cards:
            if card.index < size:
                in_deck[colour_of[card.index]] += 1
    for hand in state.hands:
        for card in hand.cards:
            if card.index < size:
                cards[colour_of[card.index]][hand.owner].append(card.index)
    claims = [
        Claim(setting.team, cards[colour], in_deck[colour], disease is not Disease.ACTIVE)
        for colour, disease in enumerate(state.diseases)
    ]
    sizes = [hand.size for hand in state.hands]
    for seat in range(players if crowded else 0):
        if sizes[seat] >= setting.room:
            losses = [-claim.gain(seat, -1) for claim in claims if claim.counts[seat] > 0]
            setting.crowding[seat] = weights.crowding * min(losses + [weights.reprieve])
    network = Network(atlas.distances, list(state.stations))
    return Outlook(setting, claims, sizes, list(state.pawns), network)
