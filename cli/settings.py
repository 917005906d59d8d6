"""Parameters of games, agents and heuristics, as JSON and as a table."""

from collections.abc import Sequence
from typing import Any

from tagfp import Params
from tagfp.cli import printing


def settings_data(params: type[Params], players: int | None) -> list[dict[str, Any]]:
    return [
        {
            "name": name,
            "default": s.domain.stored(s.domain.read(s.default_for(players))),
            "help": s.help,
            "limits": s.domain.limits_text(),
        }
        for name, s in params.settings().items()
    ]


def show_settings(heading: str, params: type[Params], counts: Sequence[int | None]) -> None:
    rows = []
    for name, setting in params.settings().items():
        domain = setting.domain
        defaults = [domain.show(domain.read(setting.default_for(count))) for count in counts]
        default = defaults[0] if len(set(defaults)) == 1 else " / ".join(defaults)
        rows.append((name, default, f"{setting.help}: {domain.limits_text()}", domain.tune_text()))
    if rows:
        printing.line()
        printing.table([heading, "Default", "Meaning", "Tuned over"], rows)
