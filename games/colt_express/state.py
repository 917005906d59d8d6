"""The bandits, their loot, the plan, and the state."""

from enum import IntEnum

import attrs

from tagfp import Action, Public
from tagfp.games.colt_express.actions import (
    Card,
    Draw,
    Fire,
    Fizzle,
    FloorChange,
    LootKind,
    Marshal,
    Move,
    Play,
    PlayFaceDown,
    Punch,
    Rob,
)
from tagfp.games.colt_express.files import Car, RoundCard, Stretch, Train
from tagfp.games.colt_express.params import Settings
from tagfp.games.colt_express.train import car_of, cars_near, is_roof
from tagfp.parts import Chance, Hand, Pile, Turn


class Bandit(IntEnum):
    BELLE = 0
    CHEYENNE = 1
    DJANGO = 2
    DOC = 3
    GHOST = 4
    TUCO = 5

    def __str__(self) -> str:
        return self.name.title()


class Phase(IntEnum):
    SCHEMING = 0
    STEALING = 1
    OVER = 2


@attrs.frozen
class Loot:
    """What lies in one space, or what one bandit carries. A purse is its value."""

    purses: Hand[int]
    jewels: int
    strongboxes: int


@attrs.frozen
class Planned(Public):
    """A card on the shared pile. While it is face down it lies in its owner's `face_down`."""

    seat: int
    card: Card | None


@attrs.frozen
class Act(Public):
    """One player's chance to play or draw, in the turn at position `turn` on the round card."""

    seat: int
    turn: int
    in_tunnel: bool
    is_first: bool
    """Whether it is this player's first of the round."""


@attrs.frozen
class Box(Public):
    params: Settings
    train: Train = attrs.field(eq=False, repr=False)
    deck: tuple[Card, ...] = attrs.field(eq=False, repr=False)
    supply: tuple[int, ...] = attrs.field(eq=False, repr=False)
    mean_purse: int = attrs.field(eq=False, repr=False)
    round_cards: dict[str, RoundCard] = attrs.field(eq=False, repr=False)
    agendas: dict[str, tuple[tuple[Act, ...], ...]] = attrs.field(eq=False, repr=False)
    """The acts of each round card, by first player."""
    planned: tuple[tuple[Planned, ...], ...] = attrs.field(eq=False, repr=False)
    """By seat and card; the last of each seat is face down."""
    plays: tuple[Play, ...] = attrs.field(eq=False, repr=False)
    secret_plays: tuple[PlayFaceDown, ...] = attrs.field(eq=False, repr=False)
    moves: tuple[tuple[Move, ...], ...] = attrs.field(eq=False, repr=False)
    """By the space that they start from."""
    marshals: tuple[tuple[Marshal, ...], ...] = attrs.field(eq=False, repr=False)
    """By the car that he is in."""
    fires: tuple[Fire, ...] = attrs.field(eq=False, repr=False)
    robs: tuple[Rob, ...] = attrs.field(eq=False, repr=False)
    punches: tuple[tuple[tuple[Punch, Punch], ...], ...] = attrs.field(eq=False, repr=False)
    """Forward and back, by target and kind of loot; the last of each target has no loot."""
    fizzles: tuple[tuple[Fizzle], ...] = attrs.field(eq=False, repr=False)


@attrs.frozen
class State:
    box: Box
    chance: Chance
    turn: Turn
    phase: Phase
    bandits: tuple[Bandit, ...]
    cars: tuple[Car, ...]
    places: tuple[int, ...]
    """The space that each bandit is in."""
    marshal: int
    """The car that he is inside."""
    floors: tuple[Loot, ...]
    """By space."""
    pockets: tuple[Loot, ...]
    unused: Hand[int]
    bullets: tuple[int, ...]
    """Left in each gun."""
    wounds: tuple[int, ...]
    """Bullet cards received. They join the deck at the next deal."""
    neutral: int
    rounds: Pile[str]
    stations: Pile[str]
    played: Pile[str]
    """The round cards so far, with this round's on top."""
    act: int
    """How far the scheming has come in the round's agenda."""
    hands: tuple[Hand[Card], ...]
    decks: tuple[Pile[Card], ...]
    face_down: tuple[Pile[Card], ...]
    plan: tuple[Planned, ...]
    """The cards still to be carried out, earliest first."""
    done: tuple[Planned, ...]


def has_power(state: State, seat: int, bandit: Bandit) -> bool:
    return state.bandits[seat] is bandit and state.box.params.powers


def first_player(turn: Turn) -> int:
    return (turn.round - 1) % turn.players


def agenda(state: State) -> tuple[Act, ...]:
    return state.box.agendas[state.played.top][first_player(state.turn)]


def acts_of(card: RoundCard, players: int, first: int) -> tuple[Act, ...]:
    acts: list[Act] = []
    for at, stretch in enumerate(card.turns):
        way = -1 if stretch is Stretch.SWITCHING else 1
        for place in range(players):
            seat = (first + way * place) % players
            acts.append(Act(seat, at, stretch is Stretch.TUNNEL, at == 0))
            if stretch is Stretch.SPEEDING_UP:
                acts.append(Act(seat, at, False, False))
    return tuple(acts)


def prepare(params: Settings, players: int) -> Box:
    seats, last = range(players), params.cars
    kinds = [card for card in Card if card is not Card.BULLET]
    drops: list[LootKind | None] = [*LootKind, None]
    faces: list[Card | None] = [*kinds, None]
    cards = params.round_cards.value.of(players) + params.round_cards.value.stations

    def moves(space: int) -> tuple[Move, ...]:
        reach = params.roof_move if is_roof(space) else 1
        return tuple([Move(car) for car in cars_near(car_of(space), reach, last)])

    return Box(
        params=params,
        train=params.train.value,
        deck=tuple([card for card in kinds for _ in range(params.copies[card])]),
        supply=params.supply(players),
        mean_purse=sum(params.train.value.purses) // len(params.train.value.purses),
        round_cards={card.name: card for card in cards},
        agendas={c.name: tuple([acts_of(c, players, seat) for seat in seats]) for c in cards},
        planned=tuple([tuple([Planned(seat, card) for card in faces]) for seat in seats]),
        plays=tuple([Play(card) for card in kinds]),
        secret_plays=tuple([PlayFaceDown(card) for card in kinds]),
        moves=tuple([moves(space) for space in range(2 * last + 2)]),
        marshals=tuple(
            [tuple([Marshal(to) for to in cars_near(car, 1, last)]) for car in range(last + 1)]
        ),
        fires=tuple([Fire(seat) for seat in seats]),
        robs=tuple([Rob(kind) for kind in LootKind]),
        punches=tuple(
            [tuple([(Punch(s, b, True), Punch(s, b, False)) for b in drops]) for s in seats]
        ),
        fizzles=tuple([(Fizzle(card),) for card in kinds]),
    )


def every_action(box: Box, players: int) -> list[Action]:
    found: list[Action] = [*box.plays, *box.secret_plays, Draw(), FloorChange()]
    for car in range(box.params.cars + 1):
        found += [Move(car), Marshal(car)]
    found += [*box.robs, *box.fires[1:]]
    found += [punch for punches in box.punches[1:] for pair in punches for punch in pair]
    return found + [Fizzle(card) for card in (Card.FIRE, Card.ROB, Card.PUNCH)]
