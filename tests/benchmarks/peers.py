"""tagfp beside the frameworks that install from PyPI, in ratios to the yardstick."""

import copy
import random

import numpy
import pyspiel
from yardstick import NOUGHTS, ratio, table

import tagfp

SIMULATIONS = 1000


def python_noughts():
    import open_spiel.python.games.tic_tac_toe  # noqa: F401

    game, rng = pyspiel.load_game("python_tic_tac_toe"), random.Random(1)

    def work():
        state, steps = game.new_initial_state(), 0
        while not state.is_terminal():
            state, steps = state.child(rng.choice(state.legal_actions())), steps + 1
        return steps

    return work


def rlcard_uno(keeping):
    from rlcard.games.uno.game import UnoGame

    game, rng = UnoGame(num_players=4), random.Random(1)
    game.np_random = numpy.random.RandomState(1)

    def work():
        (state, _), steps = game.init_game(), 0
        while not game.is_over():
            if keeping:
                copy.deepcopy(game)
            (state, _), steps = game.step(rng.choice(state["legal_actions"])), steps + 1
        return steps

    return work


def simulations(search):
    return lambda: (search(), SIMULATIONS)[1]


def our_mcts():
    game = tagfp.load("tic-tac-toe")
    state = game.setup(0)
    decision = tagfp.Decision(game, 0, game.view(state, 0), game.actions(state), 1)
    agent = tagfp.agent("mcts", budget=SIMULATIONS, unit="iterations", rollout_length=9)
    return simulations(lambda: agent.act(decision, None))


def python_bot():
    from open_spiel.python.algorithms import mcts

    rng = numpy.random.RandomState(1)
    rollouts = mcts.RandomRolloutEvaluator(1, rng)
    bot = mcts.MCTSBot(NOUGHTS, 2**0.5, SIMULATIONS, rollouts, solve=False, random_state=rng)
    return simulations(lambda: bot.step(NOUGHTS.new_initial_state()))


def native_bot():
    rollouts = pyspiel.RandomRolloutEvaluator(1, 1)
    bot = pyspiel.MCTSBot(NOUGHTS, rollouts, 2**0.5, SIMULATIONS, 1000, False, 1, False)
    return simulations(lambda: bot.step(NOUGHTS.new_initial_state()))


def compare(names):
    works = {
        "OpenSpiel's Python tic-tac-toe, steps": python_noughts(),
        "RLCard's Uno in place, steps": rlcard_uno(False),
        "RLCard's Uno keeping states, steps": rlcard_uno(True),
        "OpenSpiel's Python MCTS bot, simulations": python_bot(),
        "OpenSpiel's C++ MCTS bot, simulations": native_bot(),
        "tagfp's `mcts`, simulations": our_mcts(),
    }
    table(["Peer", "Ratio"], ([name, f"{ratio(work):.2g}"] for name, work in works.items()))
