"""What happens at the end of a round."""

from collections.abc import Callable
from typing import Final

from tagfp import Notice
from tagfp.games.colt_express.actions import LootKind
from tagfp.games.colt_express.files import Event
from tagfp.games.colt_express.loot import pass_purse, pick_up
from tagfp.games.colt_express.marshal import move_marshal, neutral_bullets
from tagfp.games.colt_express.state import State
from tagfp.games.colt_express.train import car_name, car_of, inside, is_roof, roof, seats_at
from tagfp.parts import evolve, replaced

EVENT: Final = Notice("event", "event: {name}")
PATROLS: Final = Notice("patrol", "the Marshal moves to {car}")
SWEPT: Final = Notice("swept", "player {seat} lands on the roof of {car}")
STRONGBOX: Final = Notice("strongbox", "a strongbox is put inside {car}")
RANSOM: Final = Notice("ransom", "player {seat} gets a ransom of ${value}")


def angry_marshal(state: State) -> State:
    """He shoots through the roof, and then walks towards the caboose."""
    car = state.marshal
    state = neutral_bullets(state, seats_at(state.places, roof(car)))
    if car == state.box.params.cars:
        return state
    PATROLS.tell(car_name(car + 1))
    return move_marshal(state, car + 1)


def swivel_arm(state: State) -> State:
    """Everyone on a roof is swept to the caboose."""
    return sweep(state, state.box.params.cars)


def braking(state: State) -> State:
    """Everyone on a roof stumbles one car forward."""
    return sweep(state, -1)


def sweep(state: State, cars: int) -> State:
    places, last = state.places, state.box.params.cars
    for seat, space in enumerate(state.places):
        car = min(max(car_of(space) + cars, 0), last)
        if is_roof(space) and car != car_of(space):
            SWEPT.tell(seat, car_name(car))
            places = replaced(places, seat, roof(car))
    return evolve(state, places=places)


def take_it_all(state: State) -> State:
    """Another strongbox is put in the Marshal's car."""
    STRONGBOX.tell(car_name(state.marshal))
    space = inside(state.marshal)
    floor = evolve(state.floors[space], strongboxes=state.floors[space].strongboxes + 1)
    return evolve(state, floors=replaced(state.floors, space, floor))


def rebellion(state: State) -> State:
    """The passengers shoot at everyone inside."""
    return neutral_bullets(state, [s for s, at in enumerate(state.places) if not is_roof(at)])


def pickpocketing(state: State) -> State:
    """A bandit alone in a space takes a purse from it."""
    places = state.places
    for seat, space in enumerate(places):
        if places.count(space) == 1 and state.floors[space].purses.size:
            state = pick_up(state, seat, LootKind.PURSE)
    return state


def revenge(state: State) -> State:
    """Everyone on the roof above the Marshal drops their smallest purse."""
    space, pockets = roof(state.marshal), state.pockets
    floor = state.floors[space]
    for seat in seats_at(state.places, space):
        if pockets[seat].purses.size:
            pocket, floor = pass_purse(min(pockets[seat].purses.cards), pockets[seat], floor)
            pockets = replaced(pockets, seat, pocket)
    return evolve(state, pockets=pockets, floors=replaced(state.floors, space, floor))


def hostage(state: State) -> State:
    """Everyone in or on the locomotive gets a new purse."""
    pockets, ransom = state.pockets, state.box.params.ransom
    for seat, space in enumerate(state.places):
        if car_of(space) == 0:
            RANSOM.tell(seat, ransom)
            pocket = evolve(pockets[seat], purses=pockets[seat].purses.add(ransom))
            pockets = replaced(pockets, seat, pocket)
    return evolve(state, pockets=pockets)


EFFECTS: Final[dict[Event, Callable[[State], State]]] = {
    Event.ANGRY_MARSHAL: angry_marshal,
    Event.SWIVEL_ARM: swivel_arm,
    Event.BRAKING: braking,
    Event.TAKE_IT_ALL: take_it_all,
    Event.REBELLION: rebellion,
    Event.PICKPOCKETING: pickpocketing,
    Event.REVENGE: revenge,
    Event.HOSTAGE: hostage,
}


def event_of(state: State, card: str) -> Event | None:
    return state.box.round_cards[card].event if state.box.params.events else None


def round_event(state: State) -> State:
    event = event_of(state, state.played.top)
    if event is None:
        return state
    EVENT.tell(event.value)
    return EFFECTS[event](state)
