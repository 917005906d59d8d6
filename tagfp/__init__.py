"""Tabletop games and the AI that plays them, with states as immutable values."""

from importlib import import_module
from typing import TYPE_CHECKING

# `_build` goes first, as TAGFP_PURE must take effect before any compiled module is found.
from tagfp import _build, bridges  # noqa: F401
from tagfp.core import param
from tagfp.core.agents import Agent, Reason
from tagfp.core.decision import Decision
from tagfp.core.errors import IllegalAction, InputError, RulesError, TagfpError
from tagfp.core.events import Event, Notice
from tagfp.core.faults import AgentError, Fault, Match
from tagfp.core.game import Game
from tagfp.core.match import play
from tagfp.core.outcome import Outcome
from tagfp.core.params import Params
from tagfp.core.part import ALL_SEEING, SPECTATOR
from tagfp.core.playout import playout
from tagfp.core.registry import find_games, load
from tagfp.core.rules import Encoding, Progress, Rules
from tagfp.core.specs import agent
from tagfp.core.values import Action, Public, secret
from tagfp.core.view import View

if TYPE_CHECKING:
    from tagfp.core.replays import Replay
    from tagfp.core.saving import from_json, to_json
    from tagfp.lab.analysis.analysing import Analysis, analyse
    from tagfp.lab.experiment_files import load_experiment
    from tagfp.lab.results import Results
    from tagfp.lab.stored import load_replay, load_results, report
    from tagfp.lab.tournaments import tournament
    from tagfp.lab.tuning.study import Study
    from tagfp.lab.tuning.tuning import tune
    from tagfp.parts.data import load_components

__version__ = "0.1.0"

__all__ = [
    "ALL_SEEING",
    "SPECTATOR",
    "Action",
    "Agent",
    "AgentError",
    "Analysis",
    "Decision",
    "Encoding",
    "Event",
    "Fault",
    "Game",
    "IllegalAction",
    "InputError",
    "Match",
    "Notice",
    "Outcome",
    "Params",
    "Progress",
    "Public",
    "Reason",
    "Replay",
    "Results",
    "Rules",
    "RulesError",
    "Study",
    "TagfpError",
    "View",
    "agent",
    "analyse",
    "bridges",
    "find_games",
    "from_json",
    "load",
    "load_components",
    "load_experiment",
    "load_replay",
    "load_results",
    "param",
    "play",
    "playout",
    "report",
    "secret",
    "to_json",
    "tournament",
    "tune",
]

# These load on first use, which keeps `import tagfp` quick.
_LATER = {
    "Replay": "core.replays",
    "from_json": "core.saving",
    "to_json": "core.saving",
    "load_components": "parts.data",
    "Analysis": "lab.analysis.analysing",
    "Results": "lab.results",
    "Study": "lab.tuning.study",
    "analyse": "lab.analysis.analysing",
    "load_experiment": "lab.experiment_files",
    "load_replay": "lab.stored",
    "load_results": "lab.stored",
    "report": "lab.stored",
    "tournament": "lab.tournaments",
    "tune": "lab.tuning.tuning",
}

if not TYPE_CHECKING:

    def __getattr__(name: str) -> object:
        if name in ("parts", "testing"):
            return import_module(f"tagfp.{name}")
        if name not in _LATER:
            raise AttributeError(f"module 'tagfp' has no attribute {name!r}")
        return getattr(import_module(f"tagfp.{_LATER[name]}"), name)

    def __dir__() -> list[str]:
        return [*__all__, "__version__"]
