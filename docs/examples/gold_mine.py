"""Gold Mine: dig a card each turn, and fill your bag with gold rather than rubble.

Before digging you may use the tools in your camp. A lamp lets you look at the top of the mine and
put it in order, dynamite shuffles the mine, and scales show you the next player's bag. A tool that
was used goes to the player before you.

Every change to the cards is a ready-made action. The rules give no notices, so the events of a
move are the changes in each seat's view.
"""

from itertools import permutations

import attrs

import tagfp
from tagfp import Outcome
from tagfp.parts import (
    Area,
    Card,
    Chance,
    Draw,
    Hand,
    Pile,
    Rearrange,
    Reveal,
    Shuffle,
    Token,
    Turn,
    cards_in,
    evolve,
    miscount,
    replaced,
)

# The name of a find, its gold and its copies.
FINDS = [("rockfall", -2, 2), ("rubble", -1, 2), ("dust", 1, 4), ("nugget", 3, 3), ("vein", 5, 1)]
CARDS = tuple(Card(name, {"gold": gold}) for name, gold, copies in FINDS for _ in range(copies))
TOOLS = ("lamp", "scales", "dynamite")
DEPTH = 3


@attrs.frozen
class State:
    chance: Chance
    turn: Turn
    mine: Pile[Card]
    camps: tuple[Area, ...]
    looking: bool = False


def bag(seat):
    """The id by which ready-made actions find a player's bag."""
    return f"camps/{seat}/parts/bag"


def setup(params, players, chance):
    camps = [Area({"bag": Hand.of(seat)}) for seat in range(players)]
    for at, tool in enumerate(TOOLS):
        seat = (-1 - at) % players
        camps[seat] = camps[seat].put(tool, Token(tool))
    return Shuffle("mine").apply(State(chance, Turn(players), Pile.face_down(CARDS), tuple(camps)))


def uses(turn):
    """The action of each tool, for the player on turn."""
    return {
        Reveal("mine", to=turn.seat, count=DEPTH): "lamp",
        Reveal(bag(turn.after(turn.seat)), to=turn.seat): "scales",
        Shuffle("mine"): "dynamite",
    }


def orders(seat, size):
    return tuple(Rearrange("mine", seat, order) for order in permutations(range(size)))


def actions(state):
    seat = state.turn.seat
    if state.mine.size == 0:
        return ()
    if state.looking:
        return orders(seat, min(DEPTH, state.mine.size))
    tools = [action for action, tool in uses(state.turn).items() if tool in state.camps[seat]]
    return (Draw("mine", bag(seat)), *tools)


def step(state, action):
    state = action.apply(state)
    if isinstance(action, Draw):
        return evolve(state, turn=state.turn.next()) if state.mine.size else show_bags(state)
    if isinstance(action, Rearrange):
        return evolve(state, looking=False)
    tool = uses(state.turn)[action]
    return evolve(pass_back(state, tool), looking=tool == "lamp")


def pass_back(state, tool):
    seat, other = state.turn.seat, state.turn.before(state.turn.seat)
    token, camp = state.camps[seat].take(tool)
    camps = replaced(state.camps, seat, camp)
    return evolve(state, camps=replaced(camps, other, camps[other].put(tool, token)))


def show_bags(state):
    for seat in range(state.turn.players):
        state = Reveal(bag(seat)).apply(state)
    return state


def score(state, seat):
    return sum(card["gold"] for card in state.camps[seat]["bag"])


def outcome(state):
    if state.mine.size:
        return None
    return Outcome.ranked([score(state, s) for s in range(state.turn.players)], "the most gold")


def heuristic(state, seat, weights):
    return (score(state, seat) - max(score(state, s) for s in state.turn.others(seat))) / 20


def every_action(params, players):
    rearranging = [order for size in range(1, DEPTH + 1) for order in orders(0, size)]
    return [Draw("mine", bag(0)), *uses(Turn(players)), *rearranging]


RULES = tagfp.Rules(
    name="gold-mine",
    about="Dig a card each turn. Tools let you look ahead, shuffle or spy. The most gold wins.",
    players=(2, 4),
    setup=setup,
    actions=actions,
    step=step,
    outcome=outcome,
    score=score,
    heuristic=heuristic,
    invariants=lambda state: miscount(cards_in(state), CARDS),
    encoding=tagfp.Encoding(actions=every_action),
)
