"""Which actions look best: each is rated by the points of the best plan that begins with it."""

from math import exp
from typing import Any, Final

from tagfp.games.pandemic import cards
from tagfp.games.pandemic.actions import (
    Airlift,
    BuildStation,
    Cure,
    Discard,
    EndActions,
    Forecast,
    Give,
    GovernmentGrant,
    Move,
    OneQuietNight,
    OperationsFlight,
    Pass,
    PutBack,
    RemoveStation,
    ResilientPopulation,
    Store,
    Take,
    Treat,
    Way,
)
from tagfp.games.pandemic.cards import Role
from tagfp.games.pandemic.heuristic import reserve
from tagfp.games.pandemic.infection import infection_rate, is_protected
from tagfp.games.pandemic.outlook import Outlook, network_of
from tagfp.games.pandemic.planner import WON, Planner
from tagfp.games.pandemic.state import Disease, State
from tagfp.games.pandemic.threats import chances_of_drawing
from tagfp.games.pandemic.weights import Weights

_USUAL: Final = Weights()
_POINTLESS: Final = -10.0 * WON
# An action this many points behind the best gets 1/e of its share.
_TEMPERATURE: Final = 0.2


def prior(state: State, actions: tuple[Any, ...]) -> list[float]:
    rated = ratings(state, actions, _USUAL)
    best = max(rated)
    return [exp(max((points - best) / _TEMPERATURE, -40.0)) for points in rated]


def ratings(state: State, actions: tuple[Any, ...], weights: Weights) -> list[float]:
    """Points for each action, of which only the differences mean anything."""
    atlas, first = state.box.atlas, actions[0]
    if isinstance(first, PutBack):
        return [-danger(state, atlas.number(action.city)) for action in actions]
    if isinstance(first, RemoveStation):
        return [-_average_without(state, atlas.number(action.city)) for action in actions]
    adviser = Adviser(state, weights, actions)
    return [adviser.rate(action) for action in actions]


def danger(state: State, city: int) -> float:
    """The harm that a city's infection card would do, in outbreaks."""
    atlas, full = state.box.atlas, state.box.params.cubes_per_city
    colour, links = atlas.colour_of[city], atlas.links[city]
    cubes = state.cubes[colour]
    if is_protected(state, city, colour):
        return 0.0
    if cubes[city] < full:
        return 0.3 * (cubes[city] + 1) / full + 0.002 * len(links)
    return 0.6 + 0.1 * len(links) + len([other for other in links if cubes[other] == full])


def _offers_favour(actions: tuple[Any, ...]) -> bool:
    for action in actions:  # noqa: SIM110
        if isinstance(action, (Airlift, GovernmentGrant)):
            return True
    return False


def _average_without(state: State, gone: int) -> float:
    stations = [city for city in state.stations if city != gone]
    return network_of(state.box.atlas.distances, stations).average


class Adviser:
    def __init__(self, state: State, weights: Weights, actions: tuple[Any, ...]) -> None:
        self.state: Final = state
        self.atlas: Final = state.box.atlas
        self.weights: Final = weights
        self.discarding: Final = isinstance(actions[0], Discard)
        self.acting: Final = isinstance(actions[-1], EndActions)
        self.planner: Final = Planner(state, weights, not self.discarding, flying=self.acting)
        # Between turns nothing is gained by moving a pawn or building before the next begins.
        timely = self.discarding or state.actions_left > 0
        self.planning: Final = self.acting or (timely and _offers_favour(actions))
        self._best: float | None = None

    def best(self) -> float:
        if self._best is None:
            self._best = self.planner.best() if self.planning else 0.0
        return self._best

    def rate(self, action: Any) -> float:
        planner, atlas = self.planner, self.atlas
        outlook, actor, here, left = planner.outlook, planner.actor, planner.start, planner.left - 1
        if isinstance(action, Move):
            return self.move(action)
        if isinstance(action, (Airlift, GovernmentGrant)):
            return self.favour(action) if self.planning else _POINTLESS
        if isinstance(action, OperationsFlight):
            city, card = atlas.number(action.city), atlas.number(action.card)
            if card != planner.cheapest() or city not in planner.sights():
                return _POINTLESS
            return planner.arrive(outlook.passed(card, actor), city, left)
        if isinstance(action, Treat):
            blights = [b for b in planner.blights[here] if atlas.colours[b.colour] == action.colour]
            return planner.treat(outlook, blights[0], left)
        if isinstance(action, Give):
            return (
                planner.plan(
                    outlook.passed(atlas.number(action.card), actor, action.partner), here, left
                )
                + 0.01
            )
        if isinstance(action, Take):
            return (
                planner.plan(
                    outlook.passed(atlas.number(action.card), action.partner, actor), here, left
                )
                + 0.01
            )
        if isinstance(action, BuildStation):
            return planner.build(outlook, here, left)
        if isinstance(action, Cure):
            return planner.cure(outlook, atlas.colours.index(action.colour), here, left)
        if isinstance(action, Store):
            return self.kept(action.card) + planner.plan(outlook, here, left)
        if isinstance(action, EndActions):
            return planner.rest(outlook, here) + 0.05
        if isinstance(action, Discard):
            return self.discard(action.card)
        return self.best() + (0.0 if isinstance(action, Pass) else self.reprieve(action))

    def kept(self, event: str) -> float:
        # Never quite nothing, so that an event is not played to no purpose.
        return 0.3 + reserve(event, self.weights) * self.planner.threats.length

    def move(self, action: Move) -> float:
        planner, city, way, pawn = (
            self.planner,
            self.atlas.number(action.city),
            action.way,
            action.pawn,
        )
        outlook, left = planner.outlook, planner.left - 1
        if way is Way.DIRECT_FLIGHT or way is Way.CHARTER_FLIGHT:
            if pawn is not None or (way is Way.CHARTER_FLIGHT and city not in planner.sights()):
                return _POINTLESS
            card = city if way is Way.DIRECT_FLIGHT else planner.start
            outlook = outlook.passed(card, planner.actor)
        return planner.arrive(outlook, city, left) if pawn is None else self.send(pawn, city, left)

    def send(self, pawn: int, city: int, left: int) -> float:
        """A partner's pawn moves. Unless it joins the actor, the actor's plan stays as it was."""
        planner, state = self.planner, self.state
        before, here = planner.outlook, planner.start
        after = before.moved(pawn, city)
        gain = self.extra_cover(after)
        if state.roles[pawn] is Role.MEDIC:
            for blight in planner.blights[city]:
                if state.diseases[blight.colour] is Disease.CURED:
                    gain += planner.threats.cost(blight, blight.cubes) * (1.0 - self.weights.cover)
        if city == here:
            return gain + planner.plan(after, here, left)
        return gain + after.at(here) - before.at(here) + planner.plan(before, here, left)

    def extra_cover(self, after: Outlook) -> float:
        planner, gain = self.planner, 0.0
        for blight in planner.threats.blights:
            change = planner.watch(blight, after) - blight.watched
            gain += change * planner.threats.cost(blight, blight.cubes)
        return gain

    def favour(self, action: Airlift | GovernmentGrant) -> float:
        planner, city = self.planner, self.atlas.number(action.city)
        outlook, here, left = planner.outlook, planner.start, planner.left
        if isinstance(action, Airlift):
            if action.pawn == planner.actor and city in planner.sights():
                return planner.arrive(outlook, city, left) - self.kept(cards.AIRLIFT)
            if action.pawn != planner.actor and city == here:
                return self.send(action.pawn, city, left) - self.kept(cards.AIRLIFT)
            return _POINTLESS
        if city == here:
            return planner.found(outlook, city, here, left) - self.kept(cards.GOVERNMENT_GRANT)
        if len(outlook.network.stations) >= planner.most_stations:
            return _POINTLESS
        gain = outlook.setting.network * outlook.network.saving(city)
        return self.best() + gain - self.kept(cards.GOVERNMENT_GRANT)

    def discard(self, name: str) -> float:
        planner, card = self.planner, self.atlas.number(name)
        if card >= self.atlas.size:
            return self.best() - self.kept(name) - 1.0
        after = planner.outlook.passed(card, self.state.turn.mover)
        return self.best() + after.at(planner.start) - planner.outlook.at(planner.start)

    def reprieve(self, action: Any) -> float:
        """The gain from an event that holds off infections. It is best played just before them."""
        state, threats = self.state, self.planner.threats
        if isinstance(action, ResilientPopulation):
            timely = state.position.node == "remove a discard"
            harm = danger(state, self.atlas.number(action.city))
            return (1.0 if timely else 0.1) * harm * threats.price - self.kept(
                cards.RESILIENT_POPULATION
            )
        timely = self.discarding or "events before quiet night now?" in state.position.detours
        harm = self.expected_harm() if timely and not state.quiet_night else 0.0
        if isinstance(action, OneQuietNight):
            return 0.7 * harm * threats.price - self.kept(cards.ONE_QUIET_NIGHT)
        assert isinstance(action, Forecast)
        known = state.infection_deck[0].zone.face_up
        return (0.0 if known else 0.75 * harm * threats.price) - self.kept(cards.FORECAST)

    def expected_harm(self) -> float:
        state, harm = self.state, 0.0
        layers = [pile.cards for pile in state.infection_deck]
        for city, chance in enumerate(chances_of_drawing(state, layers, infection_rate(state))):
            if chance > 0.0:
                harm += chance * max(danger(state, city) - 0.15, 0.0)
        return harm
