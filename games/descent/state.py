"""The figures, the attack on the table, and the state."""

from collections.abc import Iterator
from enum import Enum, auto

import attrs

from tagfp import Public
from tagfp.games.descent.box import OVERLORD, Act, Box
from tagfp.games.descent.content import Condition, Face, When
from tagfp.parts import (
    VACANT,
    Card,
    Chance,
    Hand,
    Pile,
    Turn,
    cards_in,
    evolve,
    miscount,
    replaced,
)


class Phase(Enum):
    ACTIVATE = auto()
    ACT = auto()
    EXPAND = auto()
    REACT = auto()
    STRIKE = auto()
    RETURN = auto()


class Ending(Enum):
    LEADER = "the leader is defeated"
    OUTLASTED = "the heroes held out"
    ESCAPE = "enough monsters escaped"
    ROUT = "every hero is knocked out"
    TIME = "the heroes ran out of time"
    LIMIT = "the limit on rounds was reached"


@attrs.frozen
class Figure(Public):
    spaces: tuple[int, ...] = ()
    """None for a monster that is off the map, and one for a large monster on the move."""
    damage: int = 0
    fatigue: int = 0
    down: bool = False
    """Whether it is a knocked-out hero's token."""
    conditions: tuple[Condition, ...] = ()
    spent: tuple[int, ...] = ()
    """Its exhausted skills and used feat."""


@attrs.frozen
class Roll(Public):
    """An attack, with the totals of its dice and of all that was added to them."""

    attacker: int
    target: int
    distance: int
    """The range that it needs, which is 0 in melee."""
    faces: tuple[Face, ...]
    """Of the attack dice and then the defence dice."""
    range: int
    damage: int
    surges: int
    shields: int
    misses: int
    pierce: int = 0
    conditions: tuple[Condition, ...] = ()
    used: tuple[int, ...] = ()
    recovers: bool = False
    final: bool = False
    """Whether a surge has been spent, so that it is too late to roll again."""


@attrs.frozen
class State:
    box: Box
    chance: Chance
    turn: Turn
    figures: tuple[Figure, ...]
    closed: int
    tokens: tuple[int, ...]
    deck: Pile[Card]
    hand: Hand[Card]
    discards: Pile[Card]
    search_deck: Pile[Card]
    search_discards: Pile[Card]
    items: tuple[Hand[Card], ...]
    phase: Phase = Phase.ACTIVATE
    waiting: tuple[int, ...] = ()
    """The figures of the side on turn that are still to act."""
    active: int = 0
    actions: int = 0
    attacks: int = 0
    """How many of the actions left may be attacks."""
    free_attacks: int = 0
    points: int = 0
    expansions: int = 0
    resting: bool = False
    pending: Act | None = None
    """What a large figure will do once it has expanded, or what brings a hero back."""
    window: When = When.START
    played: tuple[tuple[int, int], ...] = ()
    """The overlord's cards on this trigger, each with its target."""
    roll: Roll | None = None
    """The latest attack."""
    escaped: int = 0
    knock_outs: int = 0
    ending: Ending | None = None


def with_figure(state: State, number: int, figure: Figure) -> State:
    return evolve(state, figures=replaced(state.figures, number, figure))


def stands(figure: Figure) -> bool:
    return len(figure.spaces) > 0 and not figure.down


def is_charmed(state: State) -> bool:
    """Whether the overlord is moving a hero."""
    return state.active < state.box.heroes and state.turn.seat == OVERLORD


def is_striking(state: State) -> bool:
    """Whether the latest roll has yet to be resolved."""
    phase = state.phase
    return phase is Phase.STRIKE or (phase is Phase.REACT and state.window is When.DEFENCE)


def occupants(state: State) -> list[int]:
    """Who stands on each space. A figure that is passing over a friend does not count."""
    found, active = [VACANT] * state.box.floor.size, state.active
    number = 0
    for figure in state.figures:
        if not figure.down:
            for space in figure.spaces:
                if number != active or found[space] == VACANT:
                    found[space] = number
        number += 1  # noqa: SIM113
    return found


def invariants(state: State) -> Iterator[str]:
    box, content = state.box, state.box.content
    yield from miscount(cards_in(state), content.overlord_cards + content.search_cards)
    if len(state.figures) != len(box.roles) or len(state.items) != box.heroes:
        yield "the figures are not those of the quest"
        return
    if not all([0 <= number < len(box.roles) for number in (state.active, *state.waiting)]):
        yield "a figure that does not exist is due to act"
    if min(state.actions, state.attacks, state.free_attacks, state.points, state.escaped) < 0:
        yield "more was spent than there was"
    if not 0 <= state.closed <= box.floor.all_closed:
        yield "a door that does not exist is closed"
    if state.phase is Phase.STRIKE and (state.roll is None or state.roll.surges < 0):
        yield "the attack has no dice, or has spent more surges than they show"
    taken: list[int] = []
    for number, figure in enumerate(state.figures):
        moving = number == state.active and state.phase is not Phase.ACTIVATE
        yield from [f"{box.names[number]} {fault}" for fault in _faults(state, number, moving)]
        if stands(figure) and not moving:
            taken += figure.spaces
    if len(set(taken)) < len(taken):
        yield "two figures share a space"


def _faults(state: State, number: int, moving: bool) -> Iterator[str]:
    box, figure = state.box, state.figures[number]
    floor, spaces, health = box.floor, figure.spaces, box.health[number]
    if not 0 <= figure.damage <= health or (stands(figure) and figure.damage == health):
        yield f"cannot have {figure.damage} damage"
    if not 0 <= figure.fatigue <= box.profiles[number].stamina:
        yield f"cannot have {figure.fatigue} fatigue"
    if len(set(figure.conditions)) < len(figure.conditions) or (figure.down and figure.conditions):
        yield "has a condition too many"
    if not all([floor.is_open(space % floor.width, space // floor.width) for space in spaces]):
        yield "is inside a wall"
    elif floor.doors_through(spaces) & state.closed:
        yield "is caught in a door"
    sizes = [box.areas[number], 1 if moving or number < box.heroes else 0]
    if len(spaces) not in sizes and (spaces or number < box.heroes):
        yield f"covers {len(spaces)} spaces"
