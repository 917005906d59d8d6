"""Experiments and lists of seeds, written as files."""

import os
import re
import tomllib
from typing import Any

from tagfp.core.documents import check_header, keyed
from tagfp.core.errors import InputError
from tagfp.core.files import Path, check_depth, parse_json, read_text, shown
from tagfp.core.names import printable, quoted
from tagfp.core.registry import find_games, registered_rules
from tagfp.lab.choosing import several
from tagfp.lab.shapes import conform

_FORMAT = "tagfp-experiment"
_VERSION = 1
_SHAPES = {
    "game": [str],
    "category": str,
    "mechanic": str,
    "agents": [str],
    "players": list,
    "params": dict,
    "games": int,
    "seed": int,
    "seeds": [int],
    "mode": str,
    "random_params": bool,
    "on_fault": str,
    "full_information": bool,
    "move_timeout": float,
}


def is_experiment_file(name: str) -> bool:
    return name.lower().endswith((".toml", ".json"))


def load_experiment(path: Path) -> dict[str, Any]:
    """The keyword arguments for `tagfp.tournament` that a TOML or JSON file holds."""
    what, text = shown(path), read_text(path)
    is_json = os.fspath(path).lower().endswith(".json") or text.lstrip().startswith("{")
    data = parse_json(text, what) if is_json else _toml(text, what)
    entries = keyed(data, what, [], ["format", "version", *_SHAPES])
    check_header({"format": _FORMAT, "version": _VERSION} | entries, what, _FORMAT, _VERSION)
    found = {}
    for key, shape in _SHAPES.items():
        if entries.get(key) is not None:
            value = entries[key]
            is_one = key in ("game", "agents", "players") and not isinstance(value, list)
            found[key] = conform([value] if is_one else value, shape, f"{what}: {key}")
    if not found:
        raise InputError(f"{what} is empty: it needs at least a game or agents")
    _refuse_code(found, what)
    return {"game": None} | found


def _toml(text: str, what: str) -> Any:
    try:
        data = tomllib.loads(text)
    except (ValueError, RecursionError) as error:
        raise InputError(f"{what}: not valid TOML ({printable(str(error))})") from None
    check_depth(data, what)
    return data


def _refuse_code(found: dict[str, Any], what: str) -> None:
    """Opening an experiment from a stranger must not run anything, or read other files."""
    for name in [*found.get("game", ()), *found.get("agents", ())]:
        if ".py" in name.lower():
            raise InputError(
                f"{what} names the Python file in {quoted(name)}; files never name code to run, "
                "so give it on the command line"
            )
    chosen = found.get("category"), found.get("mechanic")
    for name in several(found.get("game") or (find_games(None, *chosen) if any(chosen) else [])):
        params = registered_rules(name)[0].params
        for key, value in found.get("params", {}).items():
            try:
                params.named([(key, value)])
            except InputError:
                continue  # It may be another game's, and is refused later if it is nobody's.
            params.restored({key: value})


def read_seeds(text: str) -> list[int]:
    """Seeds typed with commas between them, or those in the file of that name."""
    if re.fullmatch(r"[-+0-9,\s]*", text) and not os.path.isfile(text):
        return _seeds(text, "--seeds")
    lines = read_text(text).splitlines()
    return [
        seed
        for number, line in enumerate(lines, 1)
        for seed in _seeds(line.partition("#")[0], f"{shown(text)}, line {number}")
    ]


def _seeds(text: str, what: str) -> list[int]:
    words = re.findall(r'[^\s,;\[\]"]+', text)
    for word in words:
        if not re.fullmatch(r"[-+]?[0-9]{1,20}", word):
            raise InputError(f"{what}: a seed must be a whole number, not {quoted(word)}")
    return [int(word) for word in words]
