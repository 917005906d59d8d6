"""Catan positions in a few words. Corners, by row, with the hexes between them:

     0  1  2  3  4  5  6
        A     B     C
  7  8  9 10 11 12 13 14 15
     D     E     F     G
16 17 18 19 20 21 22 23 24 25 26
   H     I     J     K     L
27 28 29 30 31 32 33 34 35 36 37
     M     N     O     P
  38 39 40 41 42 43 44 45 46
        Q     R     S
    47 48 49 50 51 52 53
"""

from itertools import pairwise

from attrs import evolve

import tagfp
from tagfp.games.catan import bank, building, turns
from tagfp.games.catan.cards import Bundle, Development, Resource
from tagfp.games.catan.island import BOARD, Island
from tagfp.games.catan.state import Phase
from tagfp.parts import Chance, Pile, Turn, replaced

BRICK, LUMBER, WOOL, GRAIN, ORE = Resource
KNIGHT, ROAD_BUILDING, PLENTY, MONOPOLY, POINT = Development
ROLL, END, BUY = "Roll the dice", "End the turn", "Buy a development card"
ACCEPT, REJECT = "Accept the offer", "Reject the offer"

LANDS = {"b": BRICK, "l": LUMBER, "w": WOOL, "g": GRAIN, "o": ORE, "-": None}
ISLAND = Island(
    tuple(LANDS[letter] for letter in "l-b wgol bwgow lgob wlg".replace(" ", "")),
    (5, 0, 6, 2, 3, 4, 9, 10, 11, 8, 10, 9, 12, 4, 5, 3, 8, 11, 6),
    (WOOL, None, BRICK, None, ORE, None, GRAIN, LUMBER, None),
)


def cards(text):
    """As in "2 ore, 1 wool"."""
    parts = [part.split() for part in text.split(", ") if part]
    return Bundle.of(Resource[name.upper()] for n, name in parts for _ in range(int(n)))


class Table:
    """An empty island with these hands, on which seat 0 has just rolled."""

    def __init__(self, *hands, players=4, **params):
        self.game = tagfp.load("catan", players=players, **params)
        self.state = self.opening = evolve(self.game.setup(0), island=ISLAND, robber=1)
        self.set(turn=Turn(players).new_round(0), phase=Phase.MAIN, has_rolled=True)
        for seat, hand in enumerate(hands):
            self.give(seat, hand)

    def set(self, **fields):
        self.state = evolve(self.state, **fields)
        return self

    def give(self, seat, text):
        self.state = bank.collect(self.state, seat, cards(text))
        return self

    def road(self, seat, *corners):
        for pair in pairwise(corners):
            edge = BOARD.ends.index(tuple(sorted(pair)))
            self.state = building.place_road(self.state, seat, edge)
        return self

    def settle(self, seat, *corners):
        for corner in corners:
            self.state = building.place_settlement(self.state, seat, corner)
        return self

    def city(self, seat, *corners):
        for corner in corners:
            self.state = building.place_city(self.settle(seat, corner).state, seat, corner)
        return self

    def on_top(self, card):
        deck = (card, *self.state.deck.remove(card).cards)
        return self.set(deck=Pile.face_down(deck, "developments"))

    def deal(self, seat, *held):
        for card in held:
            deck, hand = self.on_top(card).state.deck.deal(self.state.developments[seat])
            self.set(deck=deck, developments=replaced(self.state.developments, seat, hand))
        return self

    def army(self, seat, size):
        for _ in range(size):
            played = replaced(self.state.played, seat, self.state.played[seat].add(KNIGHT))
            self.set(deck=self.state.deck.remove(KNIGHT), played=played)
        return self

    def about_to_roll(self, total):
        self.set(phase=Phase.ROLL, has_rolled=False)
        while sum(die.value for die in turns.roll(self.state).dice) != total:
            self.set(chance=Chance(self.state.chance.key + 1))
        return self

    def roll(self, total):
        return self.about_to_roll(total).do(ROLL)

    def skip_to(self, seat):
        """End turns, without their rolls, until this seat is about to roll."""
        while self.do(END).mover != seat:
            self.set(phase=Phase.MAIN, has_rolled=True)
        return self

    @property
    def legal(self):
        return [str(action) for action in self.game.actions(self.state)]

    def offered(self, start):
        return [move for move in self.legal if move.startswith(start)]

    def action(self, move):
        return self.game.actions(self.state)[self.legal.index(move)]

    def do(self, *moves):
        for move in moves:
            self.state = self.game.step(self.state, self.action(move))
            assert self.game.invariants(self.state) == ()
        return self

    def heard(self, move, seat):
        return [str(event) for event in self.game.events(self.state, self.action(move), seat)]

    def hand(self, seat):
        return str(Bundle.of(self.state.hands[seat]))

    def view(self, seat):
        return self.game.view(self.state, seat)

    def known(self, seat, of):
        return str(Bundle.of(c for c in self.view(seat).visible.hands[of] if c is not None))

    def samples(self, seat, count=40):
        view = self.view(seat)
        return [self.game.sample(view, seed) for seed in range(count)]

    def favourite(self):
        actions = self.game.actions(self.state)
        hints = self.game.prior(self.state, actions)
        return str(actions[hints.index(max(hints))])

    @property
    def mover(self):
        return self.game.player(self.state)

    @property
    def outcome(self):
        return self.game.outcome(self.state)
