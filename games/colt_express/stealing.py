"""The second half of a round: the cards on the shared pile are carried out, earliest first."""

from typing import Final

from tagfp import Action, Notice
from tagfp.games.colt_express.actions import (
    Card,
    Fire,
    FloorChange,
    LootKind,
    Marshal,
    Move,
    Punch,
    Rob,
)
from tagfp.games.colt_express.loot import drop, kinds_in, pick_up, snatch_purse
from tagfp.games.colt_express.marshal import go, move_marshal
from tagfp.games.colt_express.rounds import end_round
from tagfp.games.colt_express.state import Bandit, Phase, State, has_power
from tagfp.games.colt_express.train import (
    car_name,
    car_of,
    in_sight,
    level_with,
    other_level,
    seats_at,
)
from tagfp.parts import evolve, replaced

CHANGE_FLOOR: Final[tuple[Action, ...]] = (FloorChange(),)

TURNED_UP: Final = Notice("turn-up", "the face-down card of player {seat} is {card}")
THROWN: Final = Notice("thrown", "the shot throws player {seat} to {car}")


def next_card(state: State) -> State:
    """Turn up the next card, or end the round."""
    plan = state.plan
    if len(plan) == 0:
        return end_round(state)
    seat = plan[0].seat
    if plan[0].card is None:
        card, rest = state.face_down[seat].take()
        TURNED_UP.tell(seat, card)
        plan = replaced(plan, 0, state.box.planned[seat][card])
        state = evolve(state, plan=plan, face_down=replaced(state.face_down, seat, rest))
    return evolve(state, phase=Phase.STEALING, turn=state.turn.jump(seat))


def actions(state: State) -> tuple[Action, ...]:
    box, seat, card = state.box, state.turn.seat, state.plan[0].card
    found: tuple[Action, ...]
    if card is Card.MOVE:
        return box.moves[state.places[seat]]
    if card is Card.MARSHAL:
        return box.marshals[state.marshal]
    if card is Card.FIRE:
        found = tuple([box.fires[target] for target in targets(state, seat)])
    elif card is Card.ROB:
        found = tuple([box.robs[kind] for kind in kinds_in(state.floors[state.places[seat]])])
    elif card is Card.PUNCH:
        found = punches(state, seat)
    else:
        return CHANGE_FLOOR
    return found or box.fizzles[card]


def targets(state: State, seat: int) -> list[int]:
    if state.bullets[seat] == 0:
        return []
    return sparing_belle(state, in_sight(state.places, seat, has_power(state, seat, Bandit.TUCO)))


def punches(state: State, seat: int) -> tuple[Action, ...]:
    box, space = state.box, state.places[seat]
    found: list[Action] = []
    for victim in sparing_belle(state, [s for s in seats_at(state.places, space) if s != seat]):
        ways = box.punches[victim]
        for forward, back in [ways[b] for b in kinds_in(state.pockets[victim])] or [ways[-1]]:
            if car_of(space) > 0:
                found.append(forward)
            if car_of(space) < box.params.cars:
                found.append(back)
    return tuple(found)


def sparing_belle(state: State, seats: list[int]) -> list[int]:
    """Belle can be picked only when nobody else can."""
    if len(seats) < 2:
        return seats
    return [seat for seat in seats if not has_power(state, seat, Bandit.BELLE)]


def step(state: State, action: Action) -> State:
    seat, plan = state.turn.seat, state.plan
    state = evolve(state, plan=plan[1:], done=state.done + plan[:1])
    if isinstance(action, Move):
        state = go(state, seat, level_with(state.places[seat], action.car))
    elif isinstance(action, FloorChange):
        state = go(state, seat, other_level(state.places[seat]))
    elif isinstance(action, Fire):
        state = fire(state, seat, action.target)
    elif isinstance(action, Rob):
        state = pick_up(state, seat, action.loot)
    elif isinstance(action, Punch):
        state = punch(state, seat, action.target, action.loot, action.forward)
    elif isinstance(action, Marshal):
        state = move_marshal(state, action.car)
    return next_card(state)


def fire(state: State, seat: int, target: int) -> State:
    """The target gets a bullet. Django's shot also throws them one car further from him."""
    bullets, wounds = state.bullets, state.wounds
    state = evolve(
        state,
        bullets=replaced(bullets, seat, bullets[seat] - 1),
        wounds=replaced(wounds, target, wounds[target] + 1),
    )
    if not has_power(state, seat, Bandit.DJANGO):
        return state
    space = state.places[target]
    car = car_of(space) + (1 if space > state.places[seat] else -1)
    if not 0 <= car <= state.box.params.cars:
        return state
    THROWN.tell(target, car_name(car))
    return go(state, target, level_with(space, car))


def punch(state: State, seat: int, victim: int, kind: LootKind | None, forward: bool) -> State:
    """The victim drops a token and reels into the next car. Cheyenne catches a purse."""
    if kind is LootKind.PURSE and has_power(state, seat, Bandit.CHEYENNE):
        state = snatch_purse(state, seat, victim)
    elif kind is not None:
        state = drop(state, victim, kind)
    space = state.places[victim]
    return go(state, victim, level_with(space, car_of(space) + (-1 if forward else 1)))
