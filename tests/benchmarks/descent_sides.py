"""How often Descent's overlord wins: python tests/benchmarks/descent_sides.py OVERLORD HEROES"""

import time

import click

import tagfp


@click.command()
@click.argument("overlord")
@click.argument("heroes")
@click.option("--games", default=100, help="For each quest and party.")
@click.option("--seed", default=0, help="That of the first game.")
@click.option("--quest", "quests", multiple=True, default=["barrow", "ford"])
@click.option("--heroes", "parties", type=int, multiple=True, default=[2, 3, 4])
def main(overlord, heroes, games, seed, quests, parties):
    for quest in quests:
        for party in parties:
            game, start = tagfp.load("descent", party + 1, quest=quest), time.process_time()
            specs = [overlord] + [heroes] * party
            results = [tagfp.play(game, specs, seed + n).outcome.results[0] for n in range(games)]
            seconds = (time.process_time() - start) / games
            print(
                f"{quest}, {party} heroes: the overlord wins {results.count('win')} of {games}; "
                f"{seconds:.2f} s of CPU a game",
                flush=True,
            )


if __name__ == "__main__":
    main()
