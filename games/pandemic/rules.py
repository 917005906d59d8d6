"""The actions of a turn: which are legal, and what they do."""

from itertools import combinations
from typing import Any, Final

from tagfp import Action, Notice
from tagfp.games.pandemic import events
from tagfp.games.pandemic.actions import (
    BuildStation,
    Cure,
    EndActions,
    Give,
    Move,
    OperationsFlight,
    Store,
    Take,
    Treat,
    Way,
)
from tagfp.games.pandemic.box import Actions, Moves
from tagfp.games.pandemic.cards import Role
from tagfp.games.pandemic.infection import eradicate, medic_clears, remove_cubes
from tagfp.games.pandemic.pieces import add_station, discard, move_pawn
from tagfp.games.pandemic.state import Disease, State, holds
from tagfp.parts import Card, evolve, replaced

BUILD: Final = BuildStation()
END_ACTIONS: Final = EndActions()

CURED: Final = Notice("cure", "{colour} is cured")


def actions(state: State) -> Actions:
    box, seat = state.box, state.turn.seat
    menu, size = box.menu, box.atlas.size
    role, pawns, hand = state.roles[seat], state.pawns, state.hands[seat]
    city, at_station = pawns[seat], pawns[seat] in state.stations
    cards = [card for card in hand.cards if card.index < size]
    found: list[Action] = []
    add_moves(state, seat, menu.own, cards, found)
    for other in range(len(pawns)):
        if other != seat and role is Role.DISPATCHER:
            add_moves(state, other, menu.others[other], cards, found)
        if other != seat and pawns[other] == city:
            found += [menu.give[other][card] for card in shareable(state, seat)]
            found += [menu.take[other][card] for card in shareable(state, other)]
    if role is Role.OPERATIONS_EXPERT and at_station and not state.has_flown:
        for card in cards:
            found += menu.operations[card.index][:city]
            found += menu.operations[card.index][city + 1 :]
    if not at_station and (role is Role.OPERATIONS_EXPERT or holds(hand, city)):
        found.append(BUILD)
    for colour, cubes in enumerate(state.cubes):
        if cubes[city]:
            found.append(menu.treat[colour])
    if at_station and len(cards) >= cards_for_cure(state, seat):
        found += cures(state, cards, cards_for_cure(state, seat))
    if role is Role.CONTINGENCY_PLANNER and state.stored.size == 0:
        found += [menu.store[card.index] for card in state.discards.cards if card.index >= size]
    events.add_plays(state, seat, found)
    found.append(END_ACTIONS)
    return tuple(found)


def add_moves(
    state: State, pawn: int, moves: Moves, cards: list[Card], found: list[Action]
) -> None:
    """The moves of a pawn, paid for from these cards. A free move to a city is offered once."""
    city, stations = state.pawns[pawn], state.stations
    distances = state.box.atlas.distances[city]
    found += moves.drives_from[city]
    shuttles = stations if city in stations else ()
    for station in shuttles:
        if distances[station] > 1:
            found.append(moves.shuttle[station])
    if state.roles[state.turn.seat] is Role.DISPATCHER:
        for seat, other in enumerate(state.pawns):
            if distances[other] > 1 and other not in shuttles and state.pawns.index(other) == seat:
                found.append(moves.dispatch[other])
    for card in cards:
        if card.index != city:
            found.append(moves.direct[card.index])
        else:
            found += moves.charter[:city]
            found += moves.charter[city + 1 :]


def shareable(state: State, giver: int) -> list[int]:
    hand, city, size = state.hands[giver], state.pawns[giver], state.box.atlas.size
    if state.roles[giver] is Role.RESEARCHER:
        return [card.index for card in hand.cards if card.index < size]
    return [city] if holds(hand, city) else []


def cards_for_cure(state: State, seat: int) -> int:
    params = state.box.params
    return params.scientist_cards if state.roles[seat] is Role.SCIENTIST else params.cure_cards


def cures(state: State, cards: list[Card], needed: int) -> list[Action]:
    atlas = state.box.atlas
    found: list[Action] = []
    for colour, disease in enumerate(state.diseases):
        names = [card.name for card in cards if atlas.colour_of[card.index] == colour]
        if disease is Disease.ACTIVE and len(names) >= needed:
            found += [Cure(atlas.colours[colour], some) for some in combinations(names, needed)]
    return found


def step(state: State, action: Any) -> State:
    effect = EFFECTS.get(type(action))
    if effect is None:
        return events.play(state, action)
    after: State = effect(evolve(state, actions_left=state.actions_left - 1), action)
    return after


def move(state: State, action: Move) -> State:
    seat, atlas, way = state.turn.seat, state.box.atlas, action.way
    pawn = seat if action.pawn is None else action.pawn
    card = atlas.cards[action.city]
    if way is Way.DIRECT_FLIGHT:
        state = discard(state, seat, card)
    elif way is Way.CHARTER_FLIGHT:
        state = discard(state, seat, atlas.city_cards[state.pawns[pawn]])
    return move_pawn(state, pawn, card.index)


def operations_flight(state: State, action: OperationsFlight) -> State:
    seat, atlas = state.turn.seat, state.box.atlas
    state = discard(evolve(state, has_flown=True), seat, atlas.cards[action.card])
    return move_pawn(state, seat, atlas.number(action.city))


def build_station(state: State, action: BuildStation) -> State:
    seat = state.turn.seat
    city = state.pawns[seat]
    if state.roles[seat] is not Role.OPERATIONS_EXPERT:
        state = discard(state, seat, state.box.atlas.city_cards[city])
    return add_station(state, city)


def treat(state: State, action: Treat) -> State:
    seat, colour = state.turn.seat, state.box.atlas.colours.index(action.colour)
    city = state.pawns[seat]
    wholly = state.roles[seat] is Role.MEDIC or state.diseases[colour] is Disease.CURED
    return remove_cubes(state, city, colour, state.cubes[colour][city] if wholly else 1)


def give(state: State, action: Give) -> State:
    return share(state, action.card, state.turn.seat, action.partner)


def take(state: State, action: Take) -> State:
    return share(state, action.card, action.partner, state.turn.seat)


def share(state: State, name: str, giver: int, taker: int) -> State:
    hands = state.hands
    less, more = hands[giver].give(state.box.atlas.cards[name], hands[taker])
    return evolve(state, hands=replaced(replaced(hands, giver, less), taker, more))


def cure(state: State, action: Cure) -> State:
    atlas = state.box.atlas
    colour = atlas.colours.index(action.colour)
    for name in action.cards:
        state = discard(state, state.turn.seat, atlas.cards[name])
    CURED.tell(action.colour)
    state = evolve(state, diseases=replaced(state.diseases, colour, Disease.CURED))
    return eradicate(medic_clears(state), colour)


def store(state: State, action: Store) -> State:
    card = state.box.atlas.cards[action.card]
    return evolve(state, discards=state.discards.remove(card), stored=state.stored.put(card))


def end_actions(state: State, action: EndActions) -> State:
    return evolve(state, actions_left=0)


EFFECTS: Final[dict[type, Any]] = {
    Move: move,
    OperationsFlight: operations_flight,
    BuildStation: build_station,
    Treat: treat,
    Give: give,
    Take: take,
    Cure: cure,
    Store: store,
    EndActions: end_actions,
}
