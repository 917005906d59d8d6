"""What must always hold."""

from collections.abc import Iterator

from tagfp.games.pandemic.cards import Role
from tagfp.games.pandemic.flow import FLOW
from tagfp.games.pandemic.state import Disease, State, seat_of
from tagfp.parts import cards_in, miscount


def invariants(state: State) -> Iterator[str]:
    yield from FLOW.problems(state)
    yield from of_players(state)
    yield from of_cards(state)
    yield from of_cubes(state)


def of_players(state: State) -> Iterator[str]:
    params, cities = state.box.params, range(state.box.atlas.size)
    rows = (state.roles, state.pawns, state.hands)
    if {state.turn.players, *map(len, rows)} != {state.box.players}:
        yield "not every seat has a role, a pawn and a hand"
    roles = [role for role in state.roles if role is not None]
    if len(set(roles)) < len(roles) or not all(role in state.box.atlas.roles for role in roles):
        yield "the roles are not different ones of this game"
    if not all(city in cities for city in state.pawns + state.stations):
        yield "a pawn or a station is off the map"
    most = params.stations + (state.position.node == "remove a station")
    if not 1 <= len(set(state.stations)) == len(state.stations) <= most:
        yield f"the stations are not in 1 to {params.stations} different cities"
    fewest = 1 if state.position.node == "act" else 0
    if not fewest <= state.actions_left <= params.actions_per_turn:
        yield "the count of actions left is off its track"
    if not 0 <= state.infections_left <= max(params.infection_rates):
        yield "the count of infections left is off its track"
    discarding = any(detour.startswith("the hand limit") for detour in state.position.detours)
    for seat, hand in enumerate(state.hands):
        if hand.owner != seat or (hand.size > params.hand_limit and not discarding):
            yield f"player {seat} should hold at most {params.hand_limit} cards of their own"


def of_cards(state: State) -> Iterator[str]:
    params, atlas = state.box.params, state.box.atlas
    player = (state.deck, state.hands, state.discards, state.drawn, state.stored, state.removed)
    yield from miscount(cards_in(player), atlas.player_cards + (atlas.epidemic,) * params.epidemics)
    infection = (state.infection_deck, state.infection_discards, state.forecast, state.resilient)
    yield from miscount(cards_in(infection), atlas.city_cards)
    if any(pile.cards.count(atlas.epidemic) > 1 for pile in state.deck):
        yield "a pile of the player deck holds two epidemics"
    if atlas.epidemic in cards_in((state.hands, state.discards, state.stored)):
        yield "an epidemic was kept or discarded"
    if state.epidemics - state.removed.cards.count(atlas.epidemic) not in (0, 1):
        yield "the infection rate does not fit the epidemics"
    if any(pile.size == 0 for pile in state.deck + state.infection_deck[state.forecast.size > 0 :]):
        yield "a deck has an empty pile in it"
    if state.stored.size > (seat_of(state, Role.CONTINGENCY_PLANNER) >= 0):
        yield "only the Contingency Planner stores an event, and only one"


def of_cubes(state: State) -> Iterator[str]:
    params, atlas, medic = state.box.params, state.box.atlas, seat_of(state, Role.MEDIC)
    if not 0 <= state.outbreaks <= params.outbreak_limit:
        yield "the outbreak marker is off its track"
    rows = zip(atlas.colours, state.cubes, state.supply, state.diseases, strict=True)
    for colour, cubes, supply, disease in rows:
        if len(cubes) != atlas.size or min(cubes) < 0 or max(cubes) > params.cubes_per_city:
            yield f"each city should hold 0 to {params.cubes_per_city} {colour} cubes"
        if supply < 0 or supply + sum(cubes) != params.cubes_per_colour:
            yield f"there should be {params.cubes_per_colour} {colour} cubes"
        if disease is not Disease.ACTIVE and (disease is Disease.ERADICATED) == any(cubes):
            yield f"{colour} is {disease} with {sum(cubes)} cubes on the board"
        if disease is Disease.CURED and medic >= 0 and cubes[state.pawns[medic]]:
            yield f"the Medic stands on cubes of {colour}, which is cured"
