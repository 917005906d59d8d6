"""`tagfp tune`."""

from typing import Any

import click

import tagfp
from tagfp.cli import runs


@click.command()
@runs.shared("Games in each trial. Left out: 100.")
@click.option(
    "--goal",
    metavar="GOAL",
    help="wins (the default) tunes an agent; fair-seats, length=N and win-rate=X tune the game.",
)
@click.option(
    "--against", metavar="SPEC", multiple=True, help="A rival. Left out: the agent as given."
)
@click.option("--weights", is_flag=True, help="Tune the weights of the agent's heuristic.")
@click.option("--only", metavar="NAMES", help="Tune only these, such as k,rollout_length.")
@click.option("--trials", type=int, metavar="N", help="Left out: 30. Raise it to go on.")
def tune(as_json: bool, **typed: Any) -> None:
    """Tune an agent, a heuristic or a game.

    Whatever you give a value keeps it. The best trial is checked on fresh seeds, and printed ready
    to paste.
    """
    from tagfp.lab.reports.study import sections

    settings = runs.given(typed)
    with runs.progress(runs.seeded(settings), typed["out"]) as progress:
        found = tagfp.tune(**settings, progress=progress)
    runs.say(runs.rounding(typed["games"], found.experiment["tables"]))
    runs.show(found, sections(found), as_json, typed["out"])
