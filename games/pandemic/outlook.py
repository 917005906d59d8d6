"""The cards, stations and partners' pawns of a position, and what they promise for later turns."""

from __future__ import annotations

from typing import Final

from tagfp.games.pandemic.cards import Role
from tagfp.games.pandemic.claims import Claim, Deal, Team
from tagfp.games.pandemic.state import Disease, State, seat_of, size_of
from tagfp.games.pandemic.weights import Weights

_ONE_SHORT: Final = 0.2


class Network:
    """The stations, and the fewest moves between cities with their help."""

    def __init__(
        self, distances: tuple[tuple[int, ...], ...], stations: list[int], nearest: list[int]
    ) -> None:
        self.distances: Final = distances
        self.stations: Final = stations
        self.nearest: Final = nearest
        total = 0
        for moves in nearest:
            total += moves
        self.average: Final = total / len(distances)
        self._larger: Final[dict[int, Network]] = {}

    def moves(self, start: int, end: int) -> int:
        return min(self.distances[start][end], self.nearest[start] + 1 + self.nearest[end])

    def plus(self, station: int) -> Network:
        if station not in self._larger:
            distances = self.distances[station]
            nearest = [min(moves, distances[city]) for city, moves in enumerate(self.nearest)]
            self._larger[station] = Network(self.distances, self.stations + [station], nearest)
        return self._larger[station]

    def saving(self, station: int) -> float:
        """What a new station would take off the average."""
        saved, distances = 0, self.distances[station]
        for city, moves in enumerate(self.nearest):
            saved += max(moves - distances[city], 0)
        return saved / len(distances)


def network_of(distances: tuple[tuple[int, ...], ...], stations: list[int]) -> Network:
    network = Network(distances, stations[:1], list(distances[stations[0]]))
    for station in stations[1:]:
        network = network.plus(station)
    return network


class Meeting:
    """A deal between the actor and a `partner`, who is `away` moves from the `place` for it."""

    def __init__(self, colour: int, deal: Deal, partner: int, place: int, away: int) -> None:
        self.partner: Final = partner
        self.colour: Final = colour
        self.deal: Final = deal
        self.place: Final = place
        self.away: Final = away


class Setting:
    """What stays the same throughout a plan."""

    def __init__(self, state: State, weights: Weights, actor: int) -> None:
        params = state.box.params
        self.team: Final = Team(state, weights, actor)
        self.actor: Final = actor
        self.colour_of: Final = state.box.atlas.colour_of
        self.actions: Final = params.actions_per_turn
        self.limit: Final = params.hand_limit
        self.room: Final = params.hand_limit - params.cards_per_turn
        self.crowding: Final = [0.0] * state.turn.players
        """What each seat loses for a card that the next draw will push out."""
        self.card: Final = weights.card
        self.meeting: Final = weights.meeting
        self.rendezvous: Final = weights.rendezvous
        self.other_meetings: Final = weights.other_meetings
        self.dispatcher: Final = seat_of(state, Role.DISPATCHER)
        self.builder: Final = seat_of(state, Role.OPERATIONS_EXPERT)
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
        self._surveyed = False
        self._meetings: Final[list[Meeting]] = []
        self._of_partners: Final[list[float]] = []
        """For each colour, the best meeting that does not need the actor."""
        self._urgency = 0.0
        """How many full sets the actor holds, counting nearly full ones in part."""
        self._their_errands = 0.0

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
                if sizes[taker] > self.setting.limit:
                    _shed(claims, taker)
                    sizes[taker] -= 1
            self._next[key] = Outlook(self.setting, claims, sizes, self.pawns, self.network)
        return self._next[key]

    def cured(self, colour: int) -> Outlook:
        claims, sizes, actor = list(self.claims), list(self.sizes), self.setting.actor
        claims[colour] = claims[colour].spent(actor)
        sizes[actor] -= self.setting.team.needs[actor]
        return Outlook(self.setting, claims, sizes, self.pawns, self.network)

    def built(self, city: int) -> Outlook:
        if -1 - city not in self._next:
            network = self.network.plus(city)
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
            if not self._surveyed:
                self._survey()
            worth = self.worth + self._meetings_from(city) - self._their_errands
            if self._urgency > 0.0:
                worth -= self._urgency * self._errand(self.setting.actor, city)
            self._ends[city] = worth
        return worth

    def _survey(self) -> None:
        """Work out all that does not depend on where the actor stops."""
        self._surveyed = True
        setting, network, pawns = self.setting, self.network, self.pawns
        actor, players = setting.actor, len(pawns)
        for colour, claim in enumerate(self.claims):
            best = 0.0
            for deal in claim.deals():
                first, second = deal.giver, deal.taker
                if (first - actor - 1) % players > (second - actor - 1) % players:
                    first, second = second, first
                place = pawns[first] if deal.anywhere else deal.card
                away = network.moves(pawns[first], place)
                if second == actor:
                    self._meetings.append(Meeting(colour, deal, first, place, away))
                else:
                    best = max(
                        best, self._meeting(deal, first, away, network.moves(pawns[second], place))
                    )
            self._of_partners.append(best)
            for seat in range(0 if claim.cured else players):
                missing = claim.missing(seat)
                if missing <= 1 and setting.team.turns[seat] > 0:
                    urgency = _ONE_SHORT if missing == 1 else 1.0
                    if seat == actor:
                        self._urgency += urgency
                    else:
                        self._their_errands += urgency * self._errand(seat, pawns[seat])

    def _errand(self, seat: int, city: int) -> float:
        """The way to a station for a player with a full set."""
        setting, moves = self.setting, self.network.nearest[city]
        if seat == setting.builder:
            moves = min(moves, 1)
        if moves < setting.actions:
            return setting.errand * moves
        return setting.errand * moves + setting.delay * (1.0 + 4.0 / setting.team.turns[seat])

    def _meetings_from(self, city: int) -> float:
        meetings, at = self._meetings, 0
        best = total = 0.0
        for colour, worth in enumerate(self._of_partners):
            while at < len(meetings) and meetings[at].colour == colour:
                meeting = meetings[at]
                moves = self.network.moves(city, meeting.place)
                worth = max(
                    worth, self._meeting(meeting.deal, meeting.partner, meeting.away, moves)
                )
                at += 1
            best, total = max(best, worth), total + worth
        return best + self.setting.other_meetings * (total - best)

    def _meeting(self, deal: Deal, opener: int, first: int, second: int) -> float:
        """A deal's gain, less the wait and the moves: first the `opener`'s, then the other's."""
        setting, giver, taker = self.setting, deal.giver, deal.taker
        if setting.dispatcher == giver or setting.dispatcher == taker:
            first, second = min(first, second) + min(max(first, second), 1), 0
        elif deal.anywhere:
            first = min(second, setting.actions)
            second -= first
        else:
            of_giver, of_taker = (first, second) if opener == giver else (second, first)
            if of_giver > setting.actions * setting.team.turns_before(giver, taker):
                return 0.0
            if of_taker >= setting.actions * setting.team.turns[taker]:
                return 0.0
        share = setting.meeting
        if second > 0 or first >= setting.actions:
            share *= setting.rendezvous
            if second >= setting.actions or first > setting.actions:
                share *= setting.rendezvous
        crowding = setting.crowding[taker] if self.sizes[taker] >= setting.room else 0.0
        return share * (deal.gain - crowding) - setting.detour * (first + second)


def _shed(claims: list[Claim], seat: int) -> None:
    """A seat over the hand limit discards from the colour that it will miss least."""
    losses = [(-claim.gain(seat, -1), at) for at, claim in enumerate(claims) if claim.counts[seat]]
    colour = min(losses)[1]
    claims[colour] = claims[colour].passed(claims[colour].cards[seat][0], seat, -1)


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
    network = network_of(atlas.distances, list(state.stations))
    return Outlook(setting, claims, sizes, list(state.pawns), network)
