"""The actions and the state."""

from collections.abc import Iterator
from enum import Enum
from typing import ClassVar, Final

import attrs

from tagfp import Action
from tagfp.core.part import Value
from tagfp.games.uno.cards import COLOURS, KINDS, Card, Colour
from tagfp.games.uno.params import Settings
from tagfp.parts import NOBODY, Chance, Hand, Pile, Turn, cards_in, miscount


@attrs.frozen
class Play(Action):
    card: Card
    colour: Colour
    """The colour that it puts in force."""

    def __str__(self) -> str:
        named = f", naming {self.colour!s}" if self.card.colour is Colour.WILD else ""
        return f"Play {self.card}{named}"


@attrs.frozen
class Name(Action):
    """Choose the colour of a Wild that was turned up as the first card."""

    colour: Colour

    def __str__(self) -> str:
        return f"Name {self.colour!s}"


@attrs.frozen
class Draw(Action):
    def __str__(self) -> str:
        return "Draw a card"


@attrs.frozen
class Keep(Action):
    def __str__(self) -> str:
        return "Keep the drawn card"


@attrs.frozen
class Accept(Action):
    def __str__(self) -> str:
        return "Accept the penalty"


@attrs.frozen
class Challenge(Action):
    def __str__(self) -> str:
        return "Challenge the Wild Draw Four"


def _plays_of(card: Card) -> tuple[Action, ...]:
    colours = COLOURS if card.colour is Colour.WILD else [card.colour]
    return tuple([Play(card, colour) for colour in colours])


PLAYS: Final = tuple([_plays_of(card) for card in KINDS])
"""The ways to play each card, by its index."""
NAMES: Final[tuple[Action, ...]] = tuple([Name(colour) for colour in COLOURS])
DRAW: Final[tuple[Action, ...]] = (Draw(),)
KEEP: Final[tuple[Action, ...]] = (Keep(),)
ACCEPT: Final[tuple[Action, ...]] = (Accept(),)
CHALLENGE: Final[tuple[Action, ...]] = (Challenge(),)

NO_CARD: Final[Hand[Card]] = Hand(NOBODY)


class Phase(Enum):
    PLAY = "play or draw"
    DRAWN = "play or keep the drawn card"
    NAME = "name the first colour"
    PENALTY = "answer a penalty"
    OVER = "over"


class Box(Value):
    """A plain class, since compiled code reads its fields far faster than those of `params`."""

    FIELDS: ClassVar[tuple[str, ...]] = ("params",)

    def __init__(self, params: Settings) -> None:
        copies, points = params.copies, params.points
        self.params: Final = params
        self.cards: Final = tuple([card for card in KINDS for _ in range(copies[card.face])])
        self.points: Final = tuple([points[card.face] for card in KINDS])
        """What each card is worth, by its index."""
        self.max_turns: Final = params.max_turns
        self.draw_at_will: Final = params.draw_at_will


@attrs.frozen
class State:
    box: Box
    chance: Chance
    turn: Turn
    scores: tuple[int, ...]
    hands: tuple[Hand[Card], ...]
    deck: Pile[Card]
    discards: Pile[Card]
    phase: Phase = Phase.PLAY
    colour: Colour = Colour.WILD
    """The colour in force."""
    drawn: Hand[Card] = NO_CARD
    """The card just drawn, held apart because no other may be played."""
    owed: int = 0
    """The penalty that the player on turn has yet to answer."""
    covered: Colour = Colour.WILD
    """The colour in force before that penalty, by which a challenge is judged."""


def prepare(params: Settings, players: int) -> Box:
    return Box(params)


def every_action(box: Box, players: int) -> tuple[Action, ...]:
    plays = tuple([play for ways in PLAYS for play in ways])
    return plays + DRAW + KEEP + NAMES + ACCEPT + CHALLENGE


def invariants(state: State) -> Iterator[str]:
    yield from miscount(cards_in(state), state.box.cards)
    turn, phase, hands = state.turn, state.phase, state.hands
    seats = list(range(turn.players))
    if [hand.owner for hand in hands] != seats or len(state.scores) != len(seats):
        yield "not every seat has a hand and a score"
    if turn.out or turn.asked or turn.skipped:
        yield "nobody is ever out, asked out of turn or waiting to be skipped"
    if phase is not Phase.OVER and any([hand.size == 0 for hand in hands]):
        yield "the round goes on though a hand is empty"
    apart = (1, turn.seat) if phase is Phase.DRAWN else (0, NOBODY)
    if (state.drawn.size, state.drawn.owner) != apart:
        yield "a drawn card is held apart only while its player decides on it"
    if state.owed < 0 or (state.owed > 0) != (phase is Phase.PENALTY):
        yield "a penalty is owed only while it is being answered"
    if state.discards.size == 0:
        yield "there is no top discard"
    elif state.discards.top.colour not in (state.colour, Colour.WILD):
        yield "the colour in force is not that of the top discard"
    if (state.colour is Colour.WILD) != (phase is Phase.NAME):
        yield "a colour is in force, unless the first one has yet to be named"
