"""Cards that pass between the bank and the players, in sight of everyone."""

from typing import Final

from tagfp import Notice
from tagfp.games.catan.cards import KINDS, RESOURCES, Bundle, Resource
from tagfp.games.catan.island import BOARD, HEXES
from tagfp.games.catan.state import State
from tagfp.parts import Hand, evolve, replaced

COLLECTS: Final = Notice("collect", "player {seat} collects {cards}")
SHORTAGE: Final = Notice("shortage", "the bank is short of {resource}")


def stock(state: State) -> list[int]:
    return [pile.value for pile in state.bank]


def adding(hand: Hand[Resource], cards: Bundle) -> Hand[Resource]:
    for card in cards.cards:
        hand = hand.add(card)
    return hand


def without(hand: Hand[Resource], cards: Bundle) -> Hand[Resource]:
    for card in cards.cards:
        hand = hand.remove(card)
    return hand


def pay(state: State, seat: int, cards: Bundle) -> State:
    return settle_up(state, without(state.hands[seat], cards), cards, 1)


def collect(state: State, seat: int, cards: Bundle) -> State:
    return settle_up(state, adding(state.hands[seat], cards), cards, -1)


def settle_up(state: State, hand: Hand[Resource], cards: Bundle, sign: int) -> State:
    bank = state.bank
    for kind in range(KINDS):
        if cards.counts[kind]:
            bank = replaced(bank, kind, bank[kind].plus(sign * cards.counts[kind]))
    return evolve(state, bank=bank, hands=replaced(state.hands, hand.owner, hand))


def produce(state: State, number: int) -> State:
    """Each hex with the number pays one card to a settlement and two to a city, unless robbed."""
    island, corners, estates = state.island, state.corners, state.estates
    owed = [[0] * KINDS for _ in estates]
    for at in range(HEXES):
        kind = island.terrain[at] if island.numbers[at] == number else None
        if kind is not None and at != state.robber:
            for corner in BOARD.corners_of[at]:
                owner = corners[corner]
                if owner is not None:
                    owed[owner][kind] += 2 if corner in estates[owner].cities else 1
    return pay_out(state, owed)


def pay_out(state: State, owed: list[list[int]]) -> State:
    """If a resource runs short nobody gets it, except that a lone claimant takes what is left."""
    bank = state.bank
    for kind in range(KINDS):
        total, left = 0, bank[kind].value
        for claim in owed:
            total += claim[kind]
        if total > left:
            SHORTAGE.tell(RESOURCES[kind])
            for claim in owed:
                claim[kind] = left if claim[kind] == total else 0
    for seat, claim in enumerate(owed):
        if any(count > 0 for count in claim):
            cards = Bundle(tuple(claim))
            COLLECTS.tell(seat, cards)
            state = collect(state, seat, cards)
    return state
