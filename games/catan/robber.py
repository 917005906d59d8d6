"""A 7: the discards, and the robber."""

from typing import Final

from tagfp import Action, Notice
from tagfp.games.catan.actions import BLOCKS, DISCARDS, THEFTS, Actions, Discard, Robber
from tagfp.games.catan.bank import pay
from tagfp.games.catan.cards import KINDS, Bundle, Resource, tally
from tagfp.games.catan.island import BOARD, HEXES
from tagfp.games.catan.state import Phase, State
from tagfp.parts import Secret, evolve, replaced

OWES: Final = Notice("must-discard", "player {seat} must discard {count} of {held} cards")
RETURNS: Final = Notice("discard", "player {seat} discards {cards}")
STEALS: Final = Notice(
    "steal",
    "player {seat} steals 1 {card} from player {victim}",
    cover="player {seat} steals a card from player {victim}",
)


def seven(state: State) -> State:
    turn, hands, safe = state.turn, state.hands, state.box.params.safe_hand
    seats = tuple(
        [seat for seat in (turn.seat, *turn.others(turn.seat)) if hands[seat].size > safe]
    )
    for seat in seats:
        OWES.tell(seat, hands[seat].size // 2, hands[seat].size)
    return evolve(state, turn=turn.ask(seats), phase=Phase.DISCARD if seats else Phase.ROBBER)


def divided(state: State, seat: int) -> tuple[list[Resource], list[Resource]]:
    """The cards that a player keeps so far, and those picked to go."""
    kept = list(state.hands[seat].cards)
    going = [kept.pop(pick.value) for pick in state.picks[seat]]
    return kept, going


def remembers_picks(state: State, seat: int) -> bool:
    """Whether a view shows a player's discards so far. In a sample even its own may be unknown."""
    return not any([pick.unknown() for pick in state.picks[seat]])


def keeping(state: State, seat: int) -> list[int]:
    """How many a player has of each resource, less any that are picked to go."""
    return tally(tuple(divided(state, seat)[0]) if state.picks[seat] else state.hands[seat].cards)


def discards(state: State) -> Actions:
    held = keeping(state, state.turn.mover)
    return tuple([DISCARDS[kind] for kind in range(KINDS) if held[kind]])


def discard(state: State, action: Discard) -> State:
    """Cards stay in hand until all have chosen, so that nobody loses count of a hand meanwhile."""
    turn = state.turn
    seat = turn.mover
    kept, going = divided(state, seat)
    pick = Secret.of(kept.index(action.resource), range(len(kept)), [seat])
    if len(going) + 1 == state.hands[seat].size // 2:
        turn = turn.answered()
    state = evolve(state, turn=turn, picks=replaced(state.picks, seat, state.picks[seat] + (pick,)))
    return state if turn.asked else reveal_discards(state)


def reveal_discards(state: State) -> State:
    turn = state.turn
    for seat in (turn.seat, *turn.others(turn.seat)):
        if state.picks[seat]:
            cards = Bundle.of(divided(state, seat)[1])
            RETURNS.tell(seat, cards)
            state = pay(state, seat, cards)
    return evolve(state, picks=((),) * turn.players, phase=Phase.ROBBER)


def moves(state: State) -> Actions:
    """Any other hex. If a rival there holds a card, one such rival must be robbed."""
    turn, corners, hands, now = state.turn, state.corners, state.hands, state.robber
    found: list[Action] = []
    for to in range(HEXES):
        if to != now:
            before = len(found)
            for seat in range(turn.players):
                if seat != turn.seat and hands[seat].size and is_beside(corners, seat, to):
                    found.append(THEFTS[to][seat])
            if len(found) == before:
                found.append(BLOCKS[to])
    return tuple(found)


def is_beside(corners: tuple[int | None, ...], seat: int, at: int) -> bool:
    for corner in BOARD.corners_of[at]:
        owner = corners[corner]
        if owner is not None and owner == seat:
            return True
    return False


def move(state: State, action: Robber) -> State:
    state = evolve(state, robber=action.to, phase=resumed(state))
    seat, victim, hands = state.turn.seat, action.victim, state.hands
    if victim is None:
        return state
    seed, chance = state.chance.next("theft")
    card = hands[victim].pick(seed)
    STEALS.whisper((seat, victim), seat, card, victim)
    theirs, mine = hands[victim].give(card, hands[seat])
    return evolve(state, chance=chance, hands=replaced(replaced(hands, victim, theirs), seat, mine))


def resumed(state: State) -> Phase:
    """Where the turn goes on after a card or the robber."""
    return Phase.MAIN if state.has_rolled else Phase.ROLL
