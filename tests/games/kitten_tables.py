"""Positions of Exploding Kittens, with a letter for each card, and moves made by their words."""

import tagfp
from tagfp.games.exploding_kittens.cards import Card
from tagfp.parts import Hand, Pile, evolve

LETTERS = dict(zip("NDASFHETCPBRK", Card, strict=True))
"""Nope, Defuse, Attack, Skip, Favor, sHuffle, sEe the Future, the five cats and the Kitten."""


def cards(letters):
    return tuple(LETTERS[letter] for letter in letters)


def word(some):
    return "".join("?" if card is None else list(LETTERS)[card] for card in some)


class Table:
    """A game in progress. Nobody knows a card outside their own hand to begin with."""

    def __init__(self, *hands, deck="TCPBRK", **params):
        self.game = tagfp.load("exploding-kittens", players=len(hands), **params)
        never = (Card.EXPLODING_KITTEN,)
        self.state = evolve(
            self.game.setup(0),
            deck=Pile.face_down(cards(deck)),
            hands=tuple(Hand.of(seat, cards(hand), never=never) for seat, hand in enumerate(hands)),
            most_defuses=tuple(hand.count("D") for hand in hands),
        )
        self.heard = [[] for _ in hands]

    @property
    def moves(self):
        return [str(action) for action in self.game.actions(self.state)]

    @property
    def mover(self):
        return self.game.player(self.state)

    @property
    def due(self):
        """Who moves, and how many turns are owed."""
        return self.mover, self.state.owed

    @property
    def hands(self):
        return [word(hand) for hand in self.state.hands]

    def view(self, seat):
        return self.game.view(self.state, seat)

    def make(self, *moves):
        for move in moves:
            action = self.game.actions(self.state)[self.moves.index(move)]
            for seat, heard in enumerate(self.heard):
                heard += map(str, self.game.events(self.state, action, seat))
            self.state = self.game.step(self.state, action)
        return self

    def play(self, *moves):
        """Make moves, and let everyone pass after each."""
        for move in moves:
            self.make(move)
            while "Pass" in self.moves:
                self.make("Pass")
        return self
