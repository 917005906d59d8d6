"""`tagfp games` and `tagfp agents`."""

import inspect
from collections.abc import Sequence
from typing import Any

import click

from tagfp import Params, Rules, find_games
from tagfp.cli import options, printing
from tagfp.core.registry import configure, counts_text, find_rules
from tagfp.core.sources import registered
from tagfp.core.specs import find_agent


@click.command()
@click.argument("game", required=False)
@options.players
@options.category
@options.mechanic
@options.as_json
def games(
    game: str | None, players: int | None, category: str | None, mechanic: str | None, as_json: bool
) -> None:
    """List the games, or show one with its parameters."""
    if game is not None and (category or mechanic):
        raise click.UsageError("give a game, or --category and --mechanic, but not both")
    found = [
        find_rules(name)[0]
        for name in ([game] if game else find_games(players, category, mechanic))
    ]
    if game and players is not None:
        configure(found[0], None, players, {})
    if as_json:
        printing.as_json({"games": [_game_data(rules, players) for rules in found]})
    elif game:
        _show_game(found[0], players)
    elif found:
        rows = [
            (r.name, counts_text(r), ", ".join(r.categories), ", ".join(r.mechanics)) for r in found
        ]
        printing.table(["Game", "Players", "Categories", "Mechanics"], rows)
    else:
        printing.line("No game meets all of that.")


def _game_data(rules: Rules, players: int | None) -> dict[str, Any]:
    return {
        "name": rules.name,
        "title": rules.title or rules.name,
        "players": list(rules.player_counts),
        "categories": rules.categories,
        "mechanics": rules.mechanics,
        "rules_version": rules.version,
        "params": _settings_data(rules.params, players or rules.usual_players),
        "weights": _settings_data(rules.weights, players or rules.usual_players),
    }


def _settings_data(params: type[Params], players: int | None) -> list[dict[str, Any]]:
    return [
        {
            "name": name,
            "default": s.domain.stored(s.domain.read(s.default_for(players))),
            "help": s.help,
            "limits": s.domain.limits_text(),
        }
        for name, s in params.settings().items()
    ]


def _show_game(rules: Rules, players: int | None) -> None:
    printing.line(f"{rules.title or rules.name}, for {counts_text(rules)} players", "bold")
    printing.line(rules.about)
    counts = list(rules.player_counts) if players is None else [players]
    _show_settings("Parameter (-p)", rules.params, counts)
    _show_settings("Heuristic weight", rules.weights, counts)


def _show_settings(heading: str, params: type[Params], counts: Sequence[int | None]) -> None:
    rows = []
    for name, setting in params.settings().items():
        domain = setting.domain
        defaults = [domain.show(domain.read(setting.default_for(count))) for count in counts]
        default = defaults[0] if len(set(defaults)) == 1 else " / ".join(defaults)
        rows.append((name, default, f"{setting.help}: {domain.limits_text()}", domain.tune_text()))
    if rows:
        printing.line()
        printing.table([heading, "Default", "Meaning", "Tuned over"], rows)


@click.command()
@click.argument("agent", required=False)
@options.as_json
def agents(agent: str | None, as_json: bool) -> None:
    """List the agents, or show one with its settings."""
    found = {
        name: find_agent(name).value()
        for name in ([agent] if agent else registered("tagfp.agents"))
    }
    about = {
        name: (inspect.getdoc(value) or "").partition("\n")[0] for name, value in found.items()
    }
    params = {
        name: value if hasattr(value, "settings") else Params for name, value in found.items()
    }
    if as_json:
        data = [
            {"name": name, "about": about[name], "settings": _settings_data(params[name], None)}
            for name in found
        ]
        printing.as_json({"agents": data})
    elif agent:
        printing.line(f"{agent}: {about[agent]}", "bold")
        _show_settings("Setting", params[agent], [None])
    else:
        printing.table(["Agent", "How it plays"], about.items())
        printing.line()
        printing.line("`tagfp agents NAME` shows the settings. `tagfp play` also takes -a human.")
