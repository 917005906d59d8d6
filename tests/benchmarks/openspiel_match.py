"""Our mcts against OpenSpiel's MCTS bot at Connect Four, at equal simulations with full rollouts.

python tests/benchmarks/openspiel_match.py [--games 200] [--simulations 1000] [--workers 2]

Both use UCT with the same constant on returns from -1 to 1, and one random rollout for each
simulation. Theirs is the C++ bot; --solve adds its MCTS-Solver, which ours does not have.
"""

import argparse
import math
from concurrent.futures import ProcessPoolExecutor
from functools import partial

import pyspiel

import tagfp
from tagfp.bridges.openspiel.states import Move, node_of
from tagfp.parts import mix


def their_bot(arguments, decision):
    node, seed = node_of(decision.view.world).clone(), decision.seed % 2**31
    bot = pyspiel.MCTSBot(
        node.get_game(),
        pyspiel.RandomRolloutEvaluator(1, mix(seed, "rollouts") % 2**31),
        uct_c=arguments.k,
        max_simulations=arguments.simulations,
        max_memory_mb=1000,
        solve=arguments.solve,
        seed=seed,
        verbose=False,
    )
    return Move(bot.step(node))


def our_result(arguments, number):
    ours = tagfp.agent(
        "mcts",
        budget=arguments.simulations,
        unit="iterations",
        k=arguments.k,
        rollout="random",
        rollout_length=42,
        heuristic="win",
    )
    seat, agents = number % 2, [partial(their_bot, arguments)]
    agents.insert(seat, ours)
    game = tagfp.load("openspiel:connect_four")
    return tagfp.play(game, agents, mix(arguments.seed, number)).outcome.value(seat)


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--games", type=int, default=200)
    parser.add_argument("--simulations", type=int, default=1000)
    parser.add_argument("--k", type=float, default=math.sqrt(2))
    parser.add_argument("--solve", action="store_true")
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--workers", type=int)
    arguments = parser.parse_args()
    games = max(arguments.games + arguments.games % 2, 2)
    with ProcessPoolExecutor(arguments.workers) as pool:
        values = list(pool.map(partial(our_result, arguments), range(games)))
    mean = sum(values) / games
    error = math.sqrt(sum((value - mean) ** 2 for value in values) / (games - 1) / games)
    print(
        f"{arguments.simulations} simulations, {games} games: {values.count(1)} wins, "
        f"{values.count(0)} draws, {values.count(-1)} losses; "
        f"score {(mean + 1) / 2:.3f} ± {1.96 * error / 2:.3f} (95%)"
    )


if __name__ == "__main__":
    main()
