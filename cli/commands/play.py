"""`tagfp play`."""

from typing import Any

import click

import tagfp
from tagfp.cli import options, printing
from tagfp.core.names import plain
from tagfp.core.registry import configure, find_rules
from tagfp.core.specs import label_of


@click.command()
@click.argument("name", metavar="GAME")
@options.agent
@options.players
@options.param
@options.seed
@options.full_information
@click.option(
    "--on-fault",
    type=options.FAULT_POLICY,
    default="error",
    help="What an agent's illegal move or exception does.",
)
def play(
    name: str,
    agents: tuple[str, ...],
    players: int | None,
    params: tuple[str, ...],
    seed: int | None,
    full_information: bool,
    on_fault: str,
) -> None:
    """Play or watch one game in the terminal.

    Give one -a for each seat; `human` is a person. The last agent fills any seats left, and with
    no -a you play against mcts.
    """
    from tagfp.ui.console import Human, Quit
    from tagfp.ui.drawing import draw
    from tagfp.ui.staging import scene_of

    rules, source = find_rules(name)
    if players is None and agents:
        players = max(len(agents), rules.players[0])
    game = configure(rules, source, players, options.typed_params(rules.params, params, rules.name))
    specs = list(agents or ("human", "mcts")[: game.players])
    specs += specs[-1:] * (game.players - len(specs))
    humans = [seat for seat, spec in enumerate(specs) if plain(spec) == "human"]
    console = printing.console()
    seated: list[Any] = [
        Human(console, len(humans) > 1) if seat in humans else tagfp.agent(spec)
        for seat, spec in enumerate(specs)
    ]
    chosen = options.chosen_seed(seed)
    printing.line(", ".join(f"Player {at}: {label_of(spec)}" for at, spec in enumerate(specs)))
    try:
        match = tagfp.play(
            game,
            seated,
            chosen,
            on_fault=on_fault,
            full_information=full_information,
            verbose=len(humans) != 1 and printing.line,
        )
    except Quit:
        printing.line("You left the game.")
        return
    viewer = humans[0] if len(humans) == 1 else tagfp.SPECTATOR
    view = game.view(match.states[-1], tagfp.ALL_SEEING if full_information else viewer)
    console.print("", draw(scene_of(game, view), viewer), "")
    for fault in match.faults:
        printing.line(f"Fault of {fault}")
    printing.line(str(match.outcome), "bold")
