"""`tagfp run`."""

from typing import Any

import click

from tagfp.cli.contests import contest_options, hold


@click.command()
@contest_options
def run(**typed: Any) -> None:
    """Play many games with fixed seats.

    Give one -a for each seat, in order; the last agent fills any seats left. GAME is a name, a
    Python file, or an experiment file in TOML or JSON.
    """
    hold(typed | {"mode": "fixed"})
