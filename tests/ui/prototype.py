"""A game with no scene: put cards on a grid, visit a place, or pick one of many numbers."""

import attrs

import tagfp
from tagfp.parts import Counter, Die, Graph, Grid, Hand, Node, Pile, Turn, evolve


@attrs.frozen
class Put(tagfp.Action):
    card: str
    x: int
    y: int


@attrs.frozen
class Visit(tagfp.Action):
    place: str


@attrs.frozen
class Bid(tagfp.Action):
    amount: int


@attrs.frozen
class State:
    turn: Turn
    deck: Pile
    hands: tuple
    board: Grid
    roads: Graph
    die: Die
    moves: Counter
    motto: str


def setup(params, players, chance):
    deck = Pile.face_down(["red Ace", "blue Two", "<b>Joker</b>"] * 5).shuffled(
        chance.next("deal")[0]
    )
    hands = []
    for seat in range(players):
        deck, hand = deck.deal(Hand.of(seat), 5)
        hands.append(hand)
    roads = Graph([Node("Mill", ["Inn"]), Node("Inn", ["Ford"]), Node("Ford", ["Mill"])])
    board, moves = Grid.empty(3, 3), Counter(0, 0, 6)
    return State(Turn(players), deck, tuple(hands), board, roads, Die(), moves, "one\ntwo")


def actions(state):
    if state.moves.at_high:
        return ()
    cards = sorted(set(state.hands[state.turn.seat]))
    free = state.board.where_free(tuple(state.board.squares()))
    puts = [Put(card, x, y) for card in cards for x, y in free]
    return (*puts, *(Visit(node.name) for node in state.roads), *map(Bid, range(200)))


def step(state, action):
    if isinstance(action, Put):
        state = evolve(state, board=state.board.place(action.x, action.y, action.card))
    return evolve(state, turn=state.turn.next(), moves=state.moves.plus())


def outcome(state):
    return tagfp.Outcome.draw((0, 0), "time is up") if state.moves.at_high else None


RULES = tagfp.Rules(
    name="prototype", players=(2, 2), setup=setup, actions=actions, step=step, outcome=outcome
)
