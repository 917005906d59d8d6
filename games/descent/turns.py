"""Setting up, the order of a round, the overlord's windows, and the end."""

from typing import Final

from tagfp import Notice, Outcome
from tagfp.games.descent.actions import NO_ONE
from tagfp.games.descent.box import HEROES, OVERLORD, Box
from tagfp.games.descent.content import Attribute, Condition, Source, Terrain, When
from tagfp.games.descent.movement import is_in
from tagfp.games.descent.powers import may_react
from tagfp.games.descent.state import (
    Ending,
    Figure,
    Phase,
    State,
    is_charmed,
    occupants,
    stands,
    with_figure,
)
from tagfp.games.descent.wounds import defeat, draw, heal, hurt, passes, relieve, tire
from tagfp.parts import Chance, Hand, Pile, Turn, evolve, shuffled

ROUND: Final = Notice("round", "round {number} begins")
BEGINS: Final = Notice("turn", "{figure} takes a turn")
ARRIVES: Final = Notice("reinforce", "{figure} arrives on {space}")


def setup(box: Box, players: int, chance: Chance) -> State:
    content, params = box.content, box.params
    state = State(
        box,
        chance,
        Turn(players),
        tuple([Figure(role.start) for role in box.roles]),
        box.floor.all_closed,
        box.quest.tokens[: box.heroes],
        Pile.face_down(shuffled(content.overlord_cards, chance.seed("overlord")), "overlord"),
        Hand.face_up(OVERLORD) if params.open_hand else Hand.of(OVERLORD, (), "overlord"),
        Pile.face_up(),
        Pile.face_down(shuffled(content.search_cards, chance.seed("search")), "search"),
        Pile.face_up(),
        tuple([Hand.face_up(box.seat_of(hero)) for hero in range(box.heroes)]),
    )
    return new_round(draw(state, params.hand_size_per_hero * box.heroes))


def new_round(state: State) -> State:
    turn = state.turn.new_round(HEROES)
    ROUND.tell(turn.round)
    return offer_turn(evolve(state, turn=turn, waiting=tuple(range(state.box.heroes))))


def candidates(state: State) -> list[int]:
    """Who may act next. A group that has begun is finished first."""
    box, waiting = state.box, state.waiting
    if waiting[0] < box.heroes:
        return list(waiting if box.params.free_order else waiting[:1])
    roles = box.roles
    group = roles[state.active].group
    return [number for number in waiting if roles[number].group == group] or list(waiting)


def offer_turn(state: State) -> State:
    figures = candidates(state)
    return begin(state, figures[0]) if len(figures) == 1 else evolve(state, phase=Phase.ACTIVATE)


def begin(state: State, me: int) -> State:
    box, turn, figure = state.box, state.turn, state.figures[me]
    params, seat = box.params, box.seat_of(me)
    BEGINS.tell(box.names[me])
    state = evolve(
        state,
        turn=turn if turn.seat == seat else turn.jump(seat),
        phase=Phase.ACT,
        waiting=tuple([number for number in state.waiting if number != me]),
        active=me,
        actions=params.actions_per_turn,
        attacks=params.actions_per_turn if me < box.heroes else params.monster_attacks,
        played=(),
    )
    if figure.spent:
        feats = tuple([at for at in figure.spent if box.powers[at].source is Source.FEAT])
        state = with_figure(state, me, evolve(figure, spent=feats))
    return carry_on(sicken(state, me)) if figure.conditions else state


def sicken(state: State, me: int) -> State:
    if Condition.POISONED in state.figures[me].conditions:
        passed, state = passes(state, me, Attribute.MIGHT)
        state = relieve(state, me, Condition.POISONED) if passed else hurt(state, me, 1)
    if Condition.DISEASED in state.figures[me].conditions:
        passed, state = passes(state, me, Attribute.WILLPOWER)
        state = relieve(state, me, Condition.DISEASED) if passed else tire(state, me, 1)
    return state


def carry_on(state: State) -> State:
    """The active figure goes on, unless it has fallen or left."""
    return state if stands(state.figures[state.active]) else finish(state)


def finish(state: State) -> State:
    if state.ending is not None:
        return state
    box, me, charmed = state.box, state.active, is_charmed(state)
    figure = state.figures[me]
    if stands(figure) and not charmed:
        if state.resting:
            state = heal(state, me, 0, figure.fatigue)
        state = relieve(state, me, Condition.IMMOBILIZED)
        if is_in(box, me, figure.spaces, Terrain.LAVA):
            state = defeat(state, me)
    state = evolve(
        state, actions=0, attacks=0, free_attacks=0, points=0, expansions=0, resting=False
    )
    if state.ending is not None:
        return state
    return open_window(state, When.START) if charmed else next_figure(state)


def next_figure(state: State) -> State:
    """Each monster's activation counts as a turn, which gives a search a horizon it can reach."""
    box, turn, waiting = state.box, state.turn, state.waiting
    if waiting:
        picked = waiting[0] < box.heroes and box.params.free_order and len(waiting) > 1
        seat = HEROES if picked else box.seat_of(waiting[0])
        return offer_turn(evolve(state, turn=turn.jump(seat)))
    return end_round(state) if turn.seat == OVERLORD else overlord_turn(state)


def overlord_turn(state: State) -> State:
    params = state.box.params
    state = draw(evolve(state, turn=state.turn.jump(OVERLORD), played=()), params.cards_per_turn)
    if state.turn.round % state.box.return_every == 0:
        for _ in range(params.reinforcements):
            state = reinforce(state)
    return open_window(state, When.START)


def reinforce(state: State) -> State:
    """The first missing monster that returns, masters first, comes in by the first free gate."""
    box = state.box
    for number, role in enumerate(box.roles):
        if role.returns and len(state.figures[number].spaces) == 0:
            standing, (short, long) = occupants(state), role.profile.size
            for gate in box.quest.gates:
                for block in box.floor.blocks(gate, short, long):
                    if block.is_clear(standing, closed=state.closed):
                        ARRIVES.tell(box.names[number], box.places[gate])
                        return with_figure(state, number, Figure(block.spaces))
    return state


def open_window(state: State, when: When) -> State:
    if state.ending is None and may_react(state, when):
        return evolve(state, phase=Phase.REACT, window=when, turn=state.turn.ask((OVERLORD,)))
    return close_window(state, when)


def close_window(state: State, when: When) -> State:
    if state.ending is not None:
        return state
    if when is When.DEFENCE:
        return evolve(state, phase=Phase.STRIKE)
    if when is not When.START:
        return carry_on(evolve(state, phase=Phase.ACT, played=()))
    figures = state.figures
    monsters = tuple([at for at in range(state.box.heroes, len(figures)) if figures[at].spaces])
    return offer_turn(evolve(state, waiting=monsters)) if monsters else end_round(state)


def end_round(state: State) -> State:
    box, played = state.box, state.turn.round
    if played == box.rounds:
        return evolve(state, ending=Ending.OUTLASTED if box.quest.heroes_outlast else Ending.TIME)
    if played == box.params.max_rounds:
        return evolve(state, ending=Ending.LIMIT)
    return new_round(state)


def outcome(state: State) -> Outcome | None:
    ending = state.ending
    if ending is None:
        return None
    winner = HEROES if ending is Ending.LEADER or ending is Ending.OUTLASTED else OVERLORD
    scores = [score(state, seat) for seat in range(state.turn.players)]
    return state.box.teams.won_by(winner, scores, ending.value, truncated=ending is Ending.LIMIT)


def score(state: State, seat: int) -> int:
    """The overlord counts knock-outs and escapes, and the heroes the leader's wounds."""
    leader = state.box.leader
    if seat == OVERLORD:
        return state.knock_outs + state.escaped
    return 0 if leader == NO_ONE else state.figures[leader].damage


def teams(state: State) -> tuple[tuple[int, ...], ...]:
    return state.box.teams.seats
