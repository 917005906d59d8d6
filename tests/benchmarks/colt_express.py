"""How often one agent wins Colt Express against copies of another, with the seats rotated.

python tests/benchmarks/colt_express.py AGENT... [--against random] [--players 4] [--games 200]
"""

import argparse
import math
import time

import tagfp


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("agents", nargs="+")
    parser.add_argument("--against", default="random")
    parser.add_argument("--players", type=int, default=4)
    parser.add_argument("--games", type=int, default=200)
    parser.add_argument("--seed", type=int, default=0)
    arguments = parser.parse_args()
    game, games = tagfp.load("colt-express", arguments.players), arguments.games
    for agent in arguments.agents:
        wins, started = 0, time.process_time()
        for number in range(games):
            seat, table = number % game.players, [arguments.against] * game.players
            table[seat] = agent
            outcome = tagfp.play(game, table, seed=arguments.seed + number).outcome
            wins += outcome.results[seat] == "win"
        rate, seconds = wins / games, time.process_time() - started
        error = math.sqrt(rate * (1 - rate) / games)
        print(f"{agent}: {rate:.2f} (standard error {error:.2f}) in {games} games, {seconds:.0f} s")


if __name__ == "__main__":
    main()
