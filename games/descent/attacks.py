"""Who can be attacked, the roll, and what comes of it."""

from typing import Final

from tagfp import Notice
from tagfp.games.descent.actions import Act
from tagfp.games.descent.box import Box
from tagfp.games.descent.content import Face, Power, Terrain, When
from tagfp.games.descent.movement import Walker, is_in
from tagfp.games.descent.state import Roll, State, is_charmed, stands
from tagfp.games.descent.wounds import afflict, heal, hurt, throw
from tagfp.parts import Die, Floor, evolve, replaced

ROLLS: Final = Notice("roll", "the dice show {faces}")
REROLLS: Final = Notice("reroll", "the die now shows {face}")
MISSES: Final = Notice("miss", "{figure} misses")
BLOCKS: Final = Notice("block", "{figure} takes no damage")


def distance(box: Box, spaces: tuple[int, ...], others: tuple[int, ...], closed: int) -> int:
    least = Floor.FAR
    for space in spaces:
        distances = box.floor.distances(space, closed=closed)
        for other in others:
            least = min(least, distances[other])
    return least


def in_sight(walker: Walker, target: int, theirs: tuple[int, ...], within: int) -> bool:
    """Whether one of the active figure's spaces sees one of the target's, and is near enough."""
    box, floor, closed = walker.box, walker.box.floor, walker.closed
    if within > 1 and (
        is_in(box, walker.me, walker.spaces, Terrain.PIT) or is_in(box, target, theirs, Terrain.PIT)
    ):
        within = 1
    for space in walker.spaces:
        distances = floor.distances(space, closed=closed)
        for other in theirs:
            apart = distances[other]
            if apart <= within and (
                apart <= 1 or floor.sees(space, other, walker.standing, closed=closed)
            ):
                return True
    return False


def targets(state: State, walker: Walker, within: int) -> list[int]:
    figures = state.figures
    return [
        number
        for number in range(len(figures))
        if walker.is_foe(number)
        and stands(figures[number])
        and in_sight(walker, number, figures[number].spaces, within)
    ]


def attacks(state: State, walker: Walker) -> list[Act]:
    box = walker.box
    return [
        box.attacks[at] for at in targets(state, walker, box.profiles[walker.me].reach or Floor.FAR)
    ]


def dice_of(box: Box, attacker: int, target: int) -> tuple[Die, ...]:
    return box.profiles[attacker].attack + box.profiles[target].defence


def passives(state: State, number: int) -> list[Power]:
    box = state.box
    own = box.own[number][When.ALWAYS]
    if number >= box.heroes or state.items[number].size == 0:
        return own
    held = [box.powers[card.index] for card in state.items[number].cards]
    return own + [power for power in held if power.when is When.ALWAYS]


def roll_attack(state: State, target: int) -> State:
    box, me, figures = state.box, state.active, state.figures
    faces, state = throw(state, dice_of(box, me, target), "attack")
    ROLLS.tell(faces)
    needed = 0
    if box.profiles[me].reach == 0:
        needed = distance(box, figures[me].spaces, figures[target].spaces, state.closed)
    shields = sum([power.shields for power in passives(state, target)])
    roll = Roll(me, target, needed, faces, 0, 0, 0, shields, 0)
    for face in faces:
        roll = counted(roll, face, 1)
    for power in passives(state, me):
        roll = boosted(roll, power)
    return evolve(state, roll=roll)


def reroll(state: State, roll: Roll, at: int) -> State:
    faces, state = throw(state, (dice_of(state.box, roll.attacker, roll.target)[at],), "reroll")
    REROLLS.tell(faces[0])
    roll = counted(counted(roll, roll.faces[at], -1), faces[0], 1)
    return evolve(state, roll=evolve(roll, faces=replaced(roll.faces, at, faces[0])))


def counted(roll: Roll, face: Face, sign: int) -> Roll:
    return evolve(
        roll,
        range=roll.range + sign * face.range,
        damage=roll.damage + sign * face.damage,
        surges=roll.surges + sign * face.surges,
        shields=roll.shields + sign * face.shields,
        misses=roll.misses + sign * face.misses,
    )


def boosted(roll: Roll, power: Power) -> Roll:
    condition = power.condition
    return evolve(
        roll,
        range=roll.range + power.range,
        damage=roll.damage + power.damage,
        surges=roll.surges + power.surges - int(power.surge),
        pierce=roll.pierce + power.pierce,
        conditions=roll.conditions if condition is None else (*roll.conditions, condition),
        final=roll.final or power.surge,
    )


def can_recover(state: State, roll: Roll) -> bool:
    tired = state.figures[roll.attacker].fatigue > 0 and not is_charmed(state)
    return tired and roll.surges > 0 and not roll.recovers and not roll.misses


def hits(roll: Roll) -> bool:
    return roll.misses == 0 and roll.range >= roll.distance


def dealt(roll: Roll) -> int:
    return max(roll.damage - max(roll.shields - roll.pierce, 0), 0) if hits(roll) else 0


def resolve(state: State, roll: Roll) -> State:
    """A miss of either kind wastes the surges; a condition needs a wound."""
    names, damage = state.box.names, dealt(roll)
    if not hits(roll):
        MISSES.tell(names[roll.attacker])
        return state
    if roll.recovers:
        state = heal(state, roll.attacker, 0, 1)
    if damage == 0:
        BLOCKS.tell(names[roll.target])
        return state
    state = hurt(state, roll.target, damage)
    for condition in roll.conditions:
        state = afflict(state, roll.target, condition)
    return state
