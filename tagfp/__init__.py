"""Tabletop games and the AI that plays them, with states as immutable values."""

from tagfp import bridges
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
from tagfp.core.saving import from_json, to_json
from tagfp.core.specs import agent
from tagfp.core.values import Action, Public, secret
from tagfp.core.view import View
from tagfp.parts.data import load_components

__version__ = "0.1.0"

__all__ = [
    "ALL_SEEING",
    "SPECTATOR",
    "Action",
    "Agent",
    "AgentError",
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
    "Rules",
    "RulesError",
    "TagfpError",
    "View",
    "agent",
    "bridges",
    "find_games",
    "from_json",
    "load",
    "load_components",
    "param",
    "play",
    "playout",
    "secret",
    "to_json",
]
