"""Tiny games, each with one feature that a search must cope with, and ways to watch a search."""

import attrs

import tagfp
from tagfp import Action, Decision, Outcome, Rules, secret
from tagfp.parts import Chance, Secret


@attrs.frozen
class Go(Action):
    to: object


@attrs.frozen
class Spot:
    name: object
    chance: Chance | None = None


def maze(players, exits, ends, *, mover=lambda name: 0, chance=False, **more):
    """A game that walks from the spot `()` along `exits(name)`, until `ends(name)` has a result."""
    rules = Rules(
        name="maze",
        players=(players, players),
        setup=lambda params, players, luck: Spot((), luck if chance else None),
        actions=lambda state: () if ends(state.name) else tuple(map(Go, exits(state.name))),
        step=lambda state, action: Spot(action.to, state.chance),
        outcome=lambda state: ends(state.name),
        player=lambda state: mover(state.name),
        narrates=True,
        **more,
    )
    return tagfp.load(rules)


def paths(width):
    return lambda name: [(*name, way) for way in range(width)]


def tree(players, table, **more):
    """`table` gives each spot's `(mover, exits)`, or its scores if the game ends there."""

    def ends(name):
        return Outcome.ranked(table[name], "") if isinstance(table[name], list) else None

    return maze(players, lambda name: table[name][1], ends, mover=lambda n: table[n][0], **more)


@attrs.frozen
class Hide(Action):
    side: int = secret()


@attrs.frozen
class Pennies:
    coin: Secret | None = None
    scores: tuple | None = None


def _pennies_step(state, action):
    if isinstance(action, Hide):
        return Pennies(Secret.of(action.side, range(4), [0]))
    if action.to == "quit":
        return Pennies(None, (0, 0))
    return Pennies(state.coin, (0, 1) if action.to == state.coin.value else (1, 0))


def _pennies_actions(state):
    if state.scores:
        return ()
    return tuple(map(Go, range(4))) if state.coin else (*map(Hide, range(4)), Go("quit"))


# Player 0 takes a draw, or hides a coin under one of four cups and wins unless player 1 finds it.
CUPS = tagfp.load(
    Rules(
        name="cups",
        players=(2, 2),
        setup=lambda params, players, chance: Pennies(),
        actions=_pennies_actions,
        step=_pennies_step,
        outcome=lambda state: Outcome.ranked(state.scores, "") if state.scores else None,
        player=lambda state: 1 if state.coin else 0,
        narrates=True,
    )
)


def decision_at(game, state, seed=0):
    seat = game.player(state)
    return Decision(game, seat, game.view(state, seat), game.actions(state), seed)


def think(spec, game, state=None, seed=0, memory=None):
    """The action, the reasons and the memory of one decision."""
    agent = tagfp.agent(spec)
    decision = decision_at(game, game.setup(0) if state is None else state, seed)
    action, memory = agent.act(decision, memory)
    return action, agent.reasons(memory), memory


def marked(*cells):
    """Tic-Tac-Toe after these cells, numbered from 0 to 8, were marked in turn."""
    game = tagfp.load("tic-tac-toe")
    state = game.setup(0)
    for number in cells:
        state = game.step(state, next(a for a in game.actions(state) if cell(a) == number))
    return game, state


def cell(action):
    return action.x + 3 * action.y


def metered(game):
    """The same game, and a list that gains an entry for each of its steps."""
    steps = []

    def step(state, action):
        steps.append(action)
        return game.step_unchecked(state, action)

    return attrs.evolve(game, step_unchecked=step), steps
