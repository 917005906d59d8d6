"""Moving pawns, stations and cards, as both actions and events do."""

from tagfp.games.pandemic.actions import RemoveStation
from tagfp.games.pandemic.box import Actions
from tagfp.games.pandemic.cards import Role
from tagfp.games.pandemic.infection import medic_clears
from tagfp.games.pandemic.state import State
from tagfp.parts import Card, evolve, replaced


def discard(state: State, seat: int, card: Card) -> State:
    hands = replaced(state.hands, seat, state.hands[seat].remove(card))
    return evolve(state, hands=hands, discards=state.discards.put(card))


def move_pawn(state: State, pawn: int, city: int) -> State:
    state = evolve(state, pawns=replaced(state.pawns, pawn, city))
    return medic_clears(state) if state.roles[pawn] is Role.MEDIC else state


def add_station(state: State, city: int) -> State:
    """If that is one too many, its builder is asked next which of the others it came from."""
    return evolve(state, stations=state.stations + (city,))


def too_many_stations(state: State) -> bool:
    return len(state.stations) > state.box.params.stations


def station_removals(state: State) -> Actions:
    removals = state.box.menu.remove_station
    return tuple([removals[city] for city in state.stations[:-1]])


def remove_station(state: State, action: RemoveStation) -> State:
    gone = state.box.atlas.number(action.city)
    return evolve(state, stations=tuple([city for city in state.stations if city != gone]))
