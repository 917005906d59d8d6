"""The legal moves, and the chain of Nopes that comes between a play and its effect."""

from itertools import combinations
from typing import Any, Final

from tagfp import Action, Notice
from tagfp.games.exploding_kittens.actions import Draw, Nope, Pass, Play
from tagfp.games.exploding_kittens.cards import HELD, Card
from tagfp.games.exploding_kittens.effects import carry_out, give, take
from tagfp.games.exploding_kittens.state import Box, Phase, State
from tagfp.games.exploding_kittens.turns import discard, draw, hide_kitten
from tagfp.parts import evolve

Actions = tuple[Action, ...]

DRAW: Final[Actions] = (Draw(),)
PASS: Final[Actions] = (Pass(),)
PASS_OR_NOPE: Final[Actions] = PASS + (Nope(),)

CANCELLED: Final = Notice("cancelled", "player {seat} is Noped, and their turn goes on")


def actions(state: State) -> Actions:
    phase = state.phase
    if phase is Phase.NOPE:
        cards = state.hands[state.turn.mover].cards
        return PASS_OR_NOPE if len(cards) > 0 and cards[0] is Card.NOPE else PASS
    if phase is Phase.PLAY:
        return draw_or_play(state)
    box = state.box
    if phase is Phase.GIVE:
        return tuple([box.gives[card] for card in state.hands[state.turn.mover].kinds()])
    if phase is Phase.TAKE:
        return tuple([box.takes[card] for card in HELD if card in state.discards])
    if phase is Phase.HIDE:
        return box.hides[: state.deck.size + 1]
    return ()


def draw_or_play(state: State) -> Actions:
    box, hands, me = state.box, state.hands, state.turn.seat
    targets = [hand.owner for hand in hands if hand.size > 0 and hand.owner != me]
    plays, found = box.plays[tuple(targets)], DRAW
    last: Card | None = None
    copy = 0
    for card in hands[me].cards:
        copy = copy + 1 if card is last else 0
        last = card
        if copy < 3:
            found += plays[card][copy]
    if box.fives:
        found += tuple([box.fives[five] for five in combinations(hands[me].kinds(), 5)])
    return found


def every_action(box: Box, players: int) -> list[Action]:
    """All that seat 0 could ever do."""
    by_card = box.plays[tuple(range(1, players))]
    plays = [play for card in HELD for some in by_card[card] for play in some]
    found: list[Action] = [*DRAW, *PASS_OR_NOPE, *plays, *box.gives.values(), *box.hides]
    return [*found, *box.fives.values(), *box.takes.values()] if box.fives else found


def step(state: State, action: Any) -> State:
    phase = state.phase
    if phase is Phase.NOPE:
        return let_stand(state) if type(action) is Pass else nope(state)
    if phase is Phase.PLAY:
        return draw(state) if type(action) is Draw else announce(state, action)
    if phase is Phase.GIVE:
        return give(state, action.card)
    if phase is Phase.TAKE:
        return take(state, action.card)
    return hide_kitten(state, action.depth)


def announce(state: State, play: Play) -> State:
    """Every rival is asked, since to ask only those with a Nope would give their hands away."""
    turn = state.turn
    state = discard(state, turn.seat, play.cards)
    return evolve(state, turn=turn.ask(turn.others(turn.seat)), phase=Phase.NOPE, pending=play)


def nope(state: State) -> State:
    """Turn the verdict round, and ask everyone else afresh."""
    turn = state.turn
    state = discard(state, turn.mover, (Card.NOPE,))
    return evolve(state, turn=turn.dismissed().ask(turn.others(turn.mover)), noped=not state.noped)


def let_stand(state: State) -> State:
    """Once everyone has passed, the play is cancelled or carried out."""
    turn = state.turn.answered()
    if len(turn.asked) > 0:
        return evolve(state, turn=turn)
    play, noped = state.pending, state.noped
    state = evolve(state, turn=turn, phase=Phase.PLAY, pending=None, noped=False)
    if play is None or noped:
        CANCELLED.tell(turn.seat)
        return state
    return carry_out(state, play)
