"""The best that the acting player can make of the rest of a turn.

It looks at a sketch of the position, with no cards drawn, and only at moves with a purpose. Each
method gives the points at the end of the best plan that begins in some way.
"""

from typing import Final

from tagfp.games.pandemic.cards import Role
from tagfp.games.pandemic.outlook import Outlook, outlook_of
from tagfp.games.pandemic.state import State
from tagfp.games.pandemic.threats import Blight, Threats, turns_left
from tagfp.games.pandemic.turns import has_yet_to_draw
from tagfp.games.pandemic.weights import Weights

WON: Final = 1000.0
_DEEPEST: Final = 4
# So that of two equal plans the shorter wins, and the one that treats first.
_EFFORT: Final = 0.05
_HASTE: Final = 0.02
_FURTHEST_COVER: Final = 8
_HEALTHY: Final[list[Blight]] = []
_SIGHTS: Final = 5
_DEAREST_TICKET: Final = 5.0


class Planner:
    def __init__(self, state: State, weights: Weights, crowded: bool, flying: bool) -> None:
        """`crowded` is as for `outlook_of`. Unless `flying`, plans spend no card on a flight."""
        self.flying: Final = flying
        turn, atlas, params = state.turn, state.box.atlas, state.box.params
        acting = has_yet_to_draw(state)
        self.actor: Final = turn.seat if acting else turn.after(turn.seat)
        self.left: Final = min(state.actions_left if acting else params.actions_per_turn, _DEEPEST)
        self.start: Final = state.pawns[self.actor]
        self.roles: Final = state.roles
        self.role: Final = state.roles[self.actor]
        self.links: Final = atlas.links
        self.most_stations: Final = params.stations
        self.may_fly: Final = self.role is Role.OPERATIONS_EXPERT and not (
            acting and state.has_flown
        )
        self.outlook: Final = outlook_of(state, weights, self.actor, crowded)
        self.threats: Final = Threats(state, weights, turns_left(state))
        self.blights: Final = [_HEALTHY] * atlas.size
        self.covers: Final = [_covers(role, weights) for role in state.roles]
        for blight in self.threats.blights:
            self.blights[blight.city] = self.blights[blight.city] + [blight]
            blight.watched = self.watch(blight, self.outlook)
        self._stakes: Final = [self._stake(blight) for blight in self.threats.blights]
        self._covered: Final[dict[int, float]] = {}
        self._treated: Final[list[Blight]] = []
        self._eased: Final[list[float]] = []
        self._board = 0
        """A number for the cubes as the plan has left them."""
        self._boards = 0
        self._sights: list[int] = []
        self._cheapest = -1

    def best(self) -> float:
        return self.plan(self.outlook, self.start, self.left)

    def plan(self, outlook: Outlook, city: int, left: int) -> float:
        if left == 0:
            return self.rest(outlook, city)
        key = (self._board * _DEEPEST + left - 1) * len(self.links) + city
        best = outlook.plans.get(key)
        if best is None:
            best = max(self._travel(outlook, city, left - 1), self._work(outlook, city, left - 1))
            best = outlook.plans[key] = max(self.rest(outlook, city), best - _EFFORT)
        return best

    def rest(self, outlook: Outlook, city: int) -> float:
        """The turn ends here."""
        covered = self._covered.get(city)
        if covered is None:
            covered = 0.0
            for at, blight in enumerate(self.threats.blights):
                covered += self._stakes[at] * self._cover(blight, city)
            self._covered[city] = covered
        for at, blight in enumerate(self._treated):
            covered -= self._eased[at] * self._cover(blight, city)
        return outlook.at(city) + covered

    def arrive(self, outlook: Outlook, city: int, left: int) -> float:
        if self.role is Role.MEDIC:
            for blight in self.blights[city]:
                if blight.cubes > 0 and outlook.claims[blight.colour].cured:
                    return self.treat(outlook, blight, left)
        return self.plan(outlook, city, left)

    def treat(self, outlook: Outlook, blight: Blight, left: int) -> float:
        cubes, board, stake = blight.cubes, self._board, self._stake(blight)
        wholly = self.role is Role.MEDIC or outlook.claims[blight.colour].cured
        blight.cubes = 0 if wholly else cubes - 1
        gain = self.threats.cost(blight, cubes) - self.threats.cost(blight, blight.cubes)
        self._treated.append(blight)
        self._eased.append(stake - self._stake(blight))
        self._board = self._boards = self._boards + 1
        worth = gain + _HASTE * left + self.arrive(outlook, blight.city, left)
        blight.cubes, self._board = cubes, board
        self._treated.pop()
        self._eased.pop()
        return worth

    def build(self, outlook: Outlook, city: int, left: int) -> float:
        if self.role is not Role.OPERATIONS_EXPERT:
            outlook = outlook.passed(city, self.actor)
        return self.found(outlook, city, city, left)

    def found(self, outlook: Outlook, station: int, city: int, left: int) -> float:
        """A new station. With none to spare, it is good only for a cure in this very turn."""
        after = outlook.built(station)
        worth = self.plan(after, city, left)
        if len(outlook.network.stations) >= self.most_stations:
            worth -= after.worth - outlook.worth + 1.0
        return worth

    def cure(self, outlook: Outlook, colour: int, city: int, left: int) -> float:
        after = outlook.cured(colour)
        return WON + left if after.is_won() else _HASTE * left + self.arrive(after, city, left)

    def watch(self, blight: Blight, outlook: Outlook) -> float:
        """The best cover that a blight has from a partner."""
        cover = 0.0
        for seat, city in enumerate(outlook.pawns):
            if seat != self.actor:
                cover = max(cover, self._cover_by(seat, blight, city))
        return cover

    def _cover_by(self, seat: int, blight: Blight, city: int) -> float:
        moves = self.outlook.network.moves(city, blight.city)
        return self.covers[seat][moves] if moves < _FURTHEST_COVER else 0.0

    def _cover(self, blight: Blight, city: int) -> float:
        return max(blight.watched, self._cover_by(self.actor, blight, city))

    def _stake(self, blight: Blight) -> float:
        """The part of a blight's cost that a pawn nearby can take away."""
        cost = self.threats.cost(blight, blight.cubes)
        if blight.cubes == self.threats.full and self.role is not Role.QUARANTINE_SPECIALIST:
            return cost - blight.imminent
        return cost

    def _travel(self, outlook: Outlook, city: int, left: int) -> float:
        best = -WON
        for other in self.links[city]:
            best = max(best, self.arrive(outlook, other, left))
        at_station = outlook.network.nearest[city] == 0
        if at_station:
            for other in outlook.network.stations:
                if other != city:
                    best = max(best, self.arrive(outlook, other, left))
        if self.role is Role.DISPATCHER:
            for seat, other in enumerate(outlook.pawns):
                if seat != self.actor and other != city:
                    best = max(best, self.arrive(outlook, other, left))
        if self.flying and outlook is self.outlook:
            best = max(best, self._fly(outlook, city, left, at_station))
        return best

    def _fly(self, outlook: Outlook, city: int, left: int, at_station: bool) -> float:
        """A plan spends one card at most on a flight."""
        best, actor, distances = -WON, self.actor, outlook.network.distances[city]
        ticket = city if outlook.holds(actor, city) else -1
        if self.may_fly and at_station:
            ticket = self.cheapest()
        if ticket >= 0 and self._affordable(outlook, ticket):
            after = outlook.passed(ticket, actor)
            for sight in self.sights():
                if distances[sight] > 1:
                    best = max(best, self.arrive(after, sight, left))
        if city == self.start:
            for claim in outlook.claims:
                for card in claim.cards[actor]:
                    if distances[card] > 2 and self._affordable(outlook, card):
                        best = max(best, self.arrive(outlook.passed(card, actor), card, left))
        return best

    def _affordable(self, outlook: Outlook, card: int) -> bool:
        return outlook.worth - outlook.passed(card, self.actor).worth < _DEAREST_TICKET

    def cheapest(self) -> int:
        """The actor's card that would be missed least, or -1."""
        if self._cheapest < 0:
            most = -WON
            for claim in self.outlook.claims:
                for card in claim.cards[self.actor]:
                    worth = self.outlook.passed(card, self.actor).at(self.start)
                    if worth > most:
                        self._cheapest, most = card, worth
        return self._cheapest

    def sights(self) -> list[int]:
        """The cities worth flying to: the worst infected, a station, and places to meet."""
        if len(self._sights) == 0:
            worst = sorted([(-stake, at) for at, stake in enumerate(self._stakes)])[:_SIGHTS]
            found = [self.threats.blights[at].city for _, at in worst]
            found.append(self.outlook.network.stations[0])
            for claim in self.outlook.claims:
                for deal in claim.deals():
                    if self.actor in (deal.giver, deal.taker):
                        partner = self.outlook.pawns[deal.giver + deal.taker - self.actor]
                        if deal.anywhere or self.outlook.network.moves(partner, deal.card) < 4:
                            found.append(partner if deal.anywhere else deal.card)
            self._sights = list(dict.fromkeys(found))
        return self._sights

    def _wants_station(self, outlook: Outlook, city: int) -> bool:
        moves = outlook.network.nearest[city]
        if moves > 2 and len(outlook.network.stations) < self.most_stations:
            return True
        ready = [not claim.cured and claim.missing(self.actor) <= 0 for claim in outlook.claims]
        return moves > 1 and any(ready)

    def _work(self, outlook: Outlook, city: int, left: int) -> float:
        best, actor, network = -WON, self.actor, outlook.network
        for blight in self.blights[city]:
            if blight.cubes > 0:
                best = max(best, self.treat(outlook, blight, left))
        can_build = self.role is Role.OPERATIONS_EXPERT or outlook.holds(actor, city)
        if can_build and network is self.outlook.network and self._wants_station(outlook, city):
            best = max(best, self.build(outlook, city, left))
        for colour, claim in enumerate(outlook.claims):
            if claim.cured:
                continue
            if network.nearest[city] == 0 and claim.missing(actor) <= 0:
                best = max(best, self.cure(outlook, colour, city, left))
            for deal in claim.deals():
                if (deal.anywhere or deal.card == city) and actor in (deal.giver, deal.taker):
                    partner = deal.giver + deal.taker - actor
                    if outlook.pawns[partner] == city:
                        after = outlook.passed(deal.card, deal.giver, deal.taker)
                        best = max(best, _HASTE * left + self.plan(after, city, left))
                    elif self.role is Role.DISPATCHER and left > 0:
                        after = outlook.passed(deal.card, deal.giver, deal.taker)
                        best = max(best, self.plan(after.moved(partner, city), city, left - 1))
        return best


def _covers(role: Role | None, weights: Weights) -> list[float]:
    """The share of a threat that a pawn takes away, by the moves between them."""
    cover, reach = (
        min(weights.cover * (weights.medic if role is Role.MEDIC else 1.0), 1.0),
        weights.reach,
    )
    covers: list[float] = []
    for moves in range(_FURTHEST_COVER):
        guarded = role is Role.QUARANTINE_SPECIALIST and moves <= 1
        covers.append(max(cover, weights.quarantine) if guarded else cover)
        cover *= reach
    return covers
