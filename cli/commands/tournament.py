"""`tagfp tournament`."""

from typing import Any

import click

from tagfp.cli.contests import contest_options, hold
from tagfp.cli.options import Name


@click.command()
@contest_options
@click.option(
    "--mode",
    type=Name("mode", ("round-robin", "field", "self-play", "fixed")),
    help="Every combination (the default); the first agent against a field of the rest; each "
    "agent against itself; or fixed seats, as in `tagfp run`.",
)
def tournament(**typed: Any) -> None:
    """Compare agents, with every deal played from every seat.

    GAME is a name, a Python file, or an experiment file in TOML or JSON.
    """
    hold(typed)
