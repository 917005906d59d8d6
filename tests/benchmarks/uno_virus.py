"""How often one seat beats three rivals: python tests/benchmarks/uno_virus.py GAME AGENT RIVAL

An agent is a spec, or `prior` for the move that the game's prior likes best. Uno is one round.
"""

from math import sqrt

import click

import tagfp

SHORT = {"uno": {"target_score": 0}, "virus": {}}


def by_prior(decision):
    game, actions = decision.game, decision.actions
    prior = game.prior(game.sample(decision.view, decision.seed), actions)
    return actions[prior.index(max(prior))]


@click.command()
@click.argument("name", type=click.Choice(list(SHORT)))
@click.argument("specs", nargs=2)
@click.option("--games", default=1000)
@click.option("--seed", default=1_000_000, help="Of the first game.")
def main(name, specs, games, seed):
    game = tagfp.load(name, players=4, **SHORT[name])
    agent, rival = (by_prior if spec == "prior" else tagfp.agent(spec) for spec in specs)
    wins = 0
    for number in range(games):
        seat = number % 4
        agents = [agent if each == seat else rival for each in range(4)]
        wins += tagfp.play(game, agents, seed + number).outcome.results[seat] == "win"
    rate = wins / games
    margin = 1.96 * sqrt(rate * (1 - rate) / games)
    print(f"{name}: {specs[0]} wins {rate:.3f} ± {margin:.3f} of {games} against 3 {specs[1]}")


if __name__ == "__main__":
    main()
