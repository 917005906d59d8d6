"""What may be done in each phase, and what it does."""

from typing import Final

from tagfp.games.descent.actions import (
    END,
    MOVE,
    PASS,
    RECOVER,
    RESOLVE,
    REST,
    SHAKE_OFF,
    STAND_UP,
    STRAIN,
    Act,
    Verb,
)
from tagfp.games.descent.attacks import attacks, can_recover, resolve, roll_attack
from tagfp.games.descent.box import OVERLORD
from tagfp.games.descent.content import Condition, Terrain, When
from tagfp.games.descent.movement import MOST_EXPANSIONS, Walker, doors, enter, is_in, placements
from tagfp.games.descent.powers import reactions, roll_uses, search, turn_uses, use
from tagfp.games.descent.state import Phase, State, occupants, stands, with_figure
from tagfp.games.descent.turns import (
    begin,
    candidates,
    carry_on,
    close_window,
    finish,
    open_window,
)
from tagfp.games.descent.wounds import nearest_empty, relieve, revive, rise
from tagfp.parts import Phases, evolve


def turn_actions(state: State) -> tuple[Act, ...]:
    box, me = state.box, state.active
    figure = state.figures[me]
    if figure.down:
        return (STAND_UP, END)
    walker, conditions = Walker(state), figure.conditions
    mobile, stunned = Condition.IMMOBILIZED not in conditions, Condition.STUNNED in conditions
    sunk = is_in(box, me, figure.spaces, Terrain.PIT)
    settled = state.expansions >= MOST_EXPANSIONS
    found = walker.steps(state.points) if state.points and not sunk and not settled else []
    if not walker.for_overlord and mobile and figure.fatigue < box.profiles[me].stamina:
        found.append(STRAIN)
    if len(figure.spaces) == 1 and not walker.can_stop(figure.spaces[0]):
        return tuple(found)
    can_act = state.actions > 0 and not stunned
    if (state.free_attacks and not stunned) or (can_act and state.attacks):
        found += attacks(state, walker)
    if can_act:
        if mobile:
            found.append(MOVE)
        if sunk and not settled:
            found += walker.climbs()
        if me >= box.heroes or not walker.for_overlord:
            found += doors(state, walker)
        if not walker.for_overlord:
            found += hero_actions(state, walker)
    elif state.actions:
        found.append(SHAKE_OFF)
    found += turn_uses(state, walker, can_act)
    found.append(END)
    return tuple(found)


def hero_actions(state: State, walker: Walker) -> list[Act]:
    box, figures = walker.box, state.figures
    distances = box.floor.distances(walker.spaces[0], closed=walker.closed)
    found = [box.searches[token] for token in state.tokens if distances[token] <= 1]
    for hero in range(box.heroes):
        if figures[hero].down and distances[figures[hero].spaces[0]] <= 1:
            found.append(box.revivals[hero])
    if not state.resting:
        found.append(REST)
    return found


def turn_step(state: State, act: Act) -> State:
    box, me, verb = state.box, state.active, act.verb
    if verb is Verb.STEP:
        return walk(state, act.number, box.costs[act.number])
    if len(state.figures[me].spaces) < box.areas[me] and verb is not Verb.PLAY:
        return evolve(state, phase=Phase.EXPAND, pending=act)
    if verb is Verb.END:
        return finish(state)
    if verb is Verb.STRAIN:
        figure = state.figures[me]
        state = with_figure(state, me, evolve(figure, fatigue=figure.fatigue + 1))
        return evolve(state, points=state.points + box.params.fatigue_points)
    if verb is Verb.USE or verb is Verb.PLAY:
        return use(state, box.powers[act.number], act.target)
    if verb is Verb.ATTACK:
        return attack(state, act.target)
    return take_action(evolve(state, actions=state.actions - 1), act)


def take_action(state: State, act: Act) -> State:
    me, verb = state.active, act.verb
    if verb is Verb.MOVE:
        return evolve(state, points=state.points + state.box.profiles[me].speed)
    if verb is Verb.REST:
        return evolve(state, resting=True)
    if verb is Verb.SHAKE_OFF:
        return relieve(state, me, Condition.STUNNED)
    if verb is Verb.CLIMB:
        return walk(state, act.number, 0)
    if verb is Verb.SEARCH:
        return open_window(search(state, act.number), When.SEARCH)
    if verb is Verb.REVIVE:
        return revive(state, act.target)
    if verb is Verb.STAND_UP:
        state = revive(state, me)
        return state if state.phase is Phase.RETURN else finish(state)
    state = evolve(state, closed=state.closed ^ (1 << act.number))
    trapped = verb is Verb.OPEN and state.turn.seat != OVERLORD
    return open_window(state, When.DOOR) if trapped else state


def walk(state: State, space: int, cost: int) -> State:
    """A trap can catch a hero only on a space that is not a friend's."""
    box, me = state.box, state.active
    state = enter(state, (space,), cost)
    when = When.RUBBLE if box.terrain[space] is Terrain.RUBBLE else When.STEP
    if state.turn.seat != OVERLORD and box.copies[when] and occupants(state)[space] == me:
        return open_window(state, when)
    return carry_on(state)


def attack(state: State, target: int) -> State:
    if state.free_attacks:
        state = evolve(state, free_attacks=state.free_attacks - 1)
    else:
        state = evolve(state, actions=state.actions - 1, attacks=state.attacks - 1)
    state = roll_attack(state, target)
    if state.turn.seat == OVERLORD:
        return evolve(state, phase=Phase.STRIKE)
    return open_window(state, When.DEFENCE)


def strike_actions(state: State) -> tuple[Act, ...]:
    roll = state.roll
    assert roll is not None
    found = roll_uses(state, roll)
    if can_recover(state, roll):
        found.append(RECOVER)
    found.append(RESOLVE)
    return tuple(found)


def strike_step(state: State, act: Act) -> State:
    roll = state.roll
    assert roll is not None
    if act.verb is Verb.RESOLVE:
        return resolve(evolve(state, phase=Phase.ACT), roll)
    if act.verb is Verb.RECOVER:
        return evolve(state, roll=evolve(roll, surges=roll.surges - 1, recovers=True, final=True))
    return use(state, state.box.powers[act.number], act.target)


def react_actions(state: State) -> tuple[Act, ...]:
    return (*reactions(state), PASS)


def react_step(state: State, act: Act) -> State:
    state, when = evolve(state, turn=state.turn.answered()), state.window
    if act.verb is Verb.PASS:
        return close_window(state, when)
    state = use(state, state.box.powers[act.number], act.target)
    if state.phase is Phase.ACT:
        return state
    if when is When.START or stands(state.figures[state.active]):
        return open_window(state, when)
    return close_window(state, when)


def activate_actions(state: State) -> tuple[Act, ...]:
    activations = state.box.activations
    return tuple([activations[number] for number in candidates(state)])


def activate_step(state: State, act: Act) -> State:
    return begin(state, act.target)


def expand_actions(state: State) -> tuple[Act, ...]:
    return tuple([state.box.expansion(spaces) for spaces in placements(state)])


def expand_step(state: State, act: Act) -> State:
    pending, ends = state.pending, (act.number, act.target)
    assert pending is not None
    chosen = [spaces for spaces in placements(state) if (spaces[0], spaces[-1]) == ends]
    state = evolve(state, phase=Phase.ACT, pending=None, expansions=state.expansions + 1)
    state = enter(state, chosen[0], 0)
    return turn_step(state, pending) if stands(state.figures[state.active]) else finish(state)


def returning(state: State) -> int:
    assert state.pending is not None
    return state.pending.target


def return_actions(state: State) -> tuple[Act, ...]:
    token = state.figures[returning(state)].spaces[0]
    return tuple([state.box.returns[space] for space in nearest_empty(state, token)])


def return_step(state: State, act: Act) -> State:
    hero = returning(state)
    state = evolve(state, phase=Phase.ACT, pending=None, turn=state.turn.answered())
    state = rise(state, hero, act.number)
    return finish(state) if hero == state.active else state


PHASES: Final = Phases(
    {
        Phase.ACT: (turn_actions, turn_step),
        Phase.STRIKE: (strike_actions, strike_step),
        Phase.REACT: (react_actions, react_step),
        Phase.ACTIVATE: (activate_actions, activate_step),
        Phase.EXPAND: (expand_actions, expand_step),
        Phase.RETURN: (return_actions, return_step),
    }
)


def actions(state: State) -> tuple[Act, ...]:
    return PHASES.actions(state) if state.ending is None else ()


def step(state: State, act: Act) -> State:
    after: State = PHASES.step(state, act)
    return after
