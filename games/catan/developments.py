"""Buying and playing development cards, and Largest Army."""

from typing import Final

from tagfp import Action, Notice
from tagfp.games.catan.actions import (
    KNIGHT,
    MONOPOLIES,
    PLENTY,
    ROAD_BUILDING,
    ROADS,
    Actions,
    Knight,
    Monopoly,
    Road,
    YearOfPlenty,
)
from tagfp.games.catan.bank import adding, collect, pay, stock, without
from tagfp.games.catan.building import place_road, road_sites
from tagfp.games.catan.cards import Bundle, Development, Resource
from tagfp.games.catan.robber import resumed
from tagfp.games.catan.state import Phase, State, knights
from tagfp.parts import evolve, replaced

DRAWS: Final = Notice("draw", "player {seat} draws {card}", cover="player {seat} draws a card")
LARGEST: Final = Notice("largest-army", "player {seat} takes Largest Army with {knights} Knights")
SURRENDERS: Final = Notice("monopoly", "player {seat} hands over {cards}")


def buy(state: State) -> State:
    seat = state.turn.seat
    DRAWS.whisper(seat, seat, state.deck.top)
    deck, bought = state.deck.deal(state.bought)
    return evolve(pay(state, seat, state.box.development), deck=deck, bought=bought)


def plays(state: State) -> list[Action]:
    seat = state.turn.seat
    hand = state.developments[seat]
    found: list[Action] = []
    if hand.size == 0 or state.has_played:
        return found
    for card in hand.kinds():
        if card is Development.KNIGHT:
            found.append(KNIGHT)
        elif card is Development.ROAD_BUILDING and road_sites(state, seat):
            found.append(ROAD_BUILDING)
        elif card is Development.YEAR_OF_PLENTY:
            left = stock(state)
            size = min(sum(left), 2)
            found += [a for a in PLENTY if len(a.get.cards) == size and a.get.within(left)]
        elif card is Development.MONOPOLY:
            found.extend(MONOPOLIES)
    return found


def play(state: State, action: Action) -> State:
    if isinstance(action, Knight):
        return knight(lay(state, Development.KNIGHT))
    if isinstance(action, YearOfPlenty):
        return collect(lay(state, Development.YEAR_OF_PLENTY), state.turn.seat, action.get)
    if isinstance(action, Monopoly):
        return monopoly(lay(state, Development.MONOPOLY), action.resource)
    return evolve(lay(state, Development.ROAD_BUILDING), phase=Phase.FREE_ROADS, free_roads=2)


def lay(state: State, card: Development) -> State:
    seat, held, played = state.turn.seat, state.developments, state.played
    return evolve(
        state,
        developments=replaced(held, seat, held[seat].remove(card)),
        played=replaced(played, seat, played[seat].add(card)),
        has_played=True,
    )


def knight(state: State) -> State:
    """Move the robber. The award changes hands only for a strictly larger army."""
    seat, holder = state.turn.seat, state.largest_army
    needed = state.box.params.largest_army if holder is None else knights(state, holder) + 1
    if knights(state, seat) >= needed:
        LARGEST.tell(seat, knights(state, seat))
        holder = seat
    return evolve(state, largest_army=holder, phase=Phase.ROBBER)


def monopoly(state: State, kind: Resource) -> State:
    seat, hands = state.turn.seat, list(state.hands)
    for rival in state.turn.others(seat):
        cards = Bundle.of([kind] * hands[rival].count(kind))
        SURRENDERS.tell(rival, cards)
        hands[rival], hands[seat] = without(hands[rival], cards), adding(hands[seat], cards)
    if kind in hands[seat]:
        # Whatever the bank lacks of it can now be nowhere else.
        hands[seat] = hands[seat].show(kind, count=hands[seat].count(kind))
    return evolve(state, hands=tuple(hands))


def free_roads(state: State) -> Actions:
    return tuple([ROADS[edge] for edge in road_sites(state, state.turn.seat)])


def free_road(state: State, action: Road) -> State:
    seat = state.turn.seat
    state = place_road(state, seat, action.edge)
    if state.free_roads > 1 and road_sites(state, seat):
        return evolve(state, free_roads=state.free_roads - 1)
    return evolve(state, free_roads=0, phase=resumed(state))
