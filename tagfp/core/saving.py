"""Saved states, and the description of a game that stored formats share."""

import json
from typing import Any

from tagfp.core.codec import Codec
from tagfp.core.documents import check_header, keyed
from tagfp.core.errors import InputError
from tagfp.core.files import parse_json
from tagfp.core.game import Game
from tagfp.core.names import plain, printable, quoted
from tagfp.core.part import SPECTATOR
from tagfp.core.registry import GameName, configure, find_rules, registered_rules
from tagfp.core.structure import walk

_FORMAT = "tagfp-state"
_VERSION = 1


def describe_game(game: Game) -> dict[str, Any]:
    """All that it takes to load a game again. A user's file is named by its hash, not its path."""
    described = {
        "name": game.name,
        "rules_version": game.rules_version,
        "players": game.players,
        "params": game.params.stored(),
    }
    if game.source is None or game.source.digest is not None:
        described["source_hash"] = game.source.digest if game.source else None
    return described


def restore_game(data: Any, what: str, given: Game | GameName | None = None) -> tuple[Game, int]:
    """The game that `describe_game` described, and the version that its rules had then."""
    entry = keyed(data, what, ["name", "rules_version", "players", "params"], ["source_hash"])
    name, version, params = entry["name"], entry["rules_version"], entry["params"]
    if given is not None:
        rules, source = (
            (given.rules, given.source) if isinstance(given, Game) else find_rules(given)
        )
    elif "source_hash" in entry:
        raise InputError(
            f"{what} {quoted(name)} is a user's own: supply its file (--game, or game=)"
        )
    else:
        rules, source = registered_rules(name)
    if plain(str(name)) != plain(rules.name):
        raise InputError(f"{what} is {quoted(name)}, not {rules.name!r}")
    if type(version) is not int or not 1 <= version <= rules.version:
        raise InputError(
            f"{what} has rules version {quoted(version)}, and the one here is {rules.version}"
        )
    if not isinstance(params, dict) or entry["players"] is None:
        raise InputError(f"{what} needs a number for players and an object for params")
    return configure(rules, source, entry["players"], params, stored=True), version


def to_json(game: Game, state: Any) -> str:
    """A state as versioned JSON, with all of its secrets and the chance still to come."""
    document = {
        "format": _FORMAT,
        "version": _VERSION,
        "game": describe_game(game),
        "state": Codec(game).encode(state),
    }
    return json.dumps(document)


def from_json(text: str | bytes, game: Game | GameName | None = None) -> tuple[Game, Any]:
    """The game and the state that `to_json` saved. A user's own game is supplied as `game`."""
    what = "the saved state"
    data = parse_json(text, what)
    check_header(data, what, _FORMAT, _VERSION)
    document = keyed(data, what, ["format", "version", "game", "state"])
    loaded, version = restore_game(document["game"], "the saved game", game)
    return loaded, restore_state(loaded, version, document["state"])


def restore_state(game: Game, version: int, data: Any) -> Any:
    """A state from its JSON data under some version of the rules, checked before it is trusted."""
    migrate = game.rules.migrate
    if version < game.rules_version and migrate is None:
        raise InputError(f"{game.name} has no migration from rules version {version}")
    try:
        for old in range(version, game.rules_version):
            data = migrate(old, data) if migrate else data
        state = Codec(game).decode(data, "state")
        problems = _problems(game, state)
    except InputError:
        raise
    except Exception as error:  # The game's code met a value that no game of it can produce.
        problems = (f"{type(error).__name__}: {error}",)
    if problems:
        raise InputError(
            f"the saved state breaks the rules of {game.name}: {printable(problems[0])}"
        )
    return state


def _problems(game: Game, state: Any) -> tuple[str, ...]:
    masked = [name for name, part in walk(state) if getattr(part, "unknown", int)()]
    problems = (f"{masked[0]} is incomplete",) if masked else game.invariants(state)
    if problems:
        return problems
    actions = game.actions(state)
    if bool(actions) == (game.outcome(state) is not None):
        return ("it is neither over nor in play",)
    if actions:
        if not 0 <= game.player(state) < game.players:
            return ("no seat is to move",)
        game.step_unchecked(state, actions[0])
    hash(game.view(state, SPECTATOR))
    return ()
