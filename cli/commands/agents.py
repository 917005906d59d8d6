"""`tagfp agents`."""

import inspect

import click

from tagfp import Params
from tagfp.cli import options, printing
from tagfp.cli.settings import settings_data, show_settings
from tagfp.core.sources import registered
from tagfp.core.specs import find_agent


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
            {"name": name, "about": about[name], "settings": settings_data(params[name], None)}
            for name in found
        ]
        printing.as_json({"agents": data})
    elif agent:
        printing.line(f"{agent}: {about[agent]}", "bold")
        show_settings("Setting", params[agent], [None])
    else:
        printing.table(["Agent", "How it plays"], about.items())
        printing.line()
        printing.line("`tagfp agents NAME` shows the settings. `tagfp play` also takes -a human.")
