"""Which games, at which player counts and with which parameters, a command is about."""

import os
import re
from collections.abc import Callable, Iterable, Mapping
from typing import Any

from tagfp.core.errors import InputError
from tagfp.core.game import Game
from tagfp.core.names import listed, lookup, plain, quoted
from tagfp.core.registry import configure, counts_text, find_games, find_rules
from tagfp.core.rules import MOST_PLAYERS, Rules


def several(value: Any) -> list[Any]:
    """One thing or a collection of them, as a list."""
    if value is None:
        return []
    single = isinstance(value, str | bytes | os.PathLike) or not isinstance(value, Iterable)
    if isinstance(value, set | frozenset):
        raise InputError("a set has no order that another run would repeat: give a list")
    return [value] if single else list(value)


def player_counts(players: Any) -> list[int]:
    """Counts from numbers, or from text such as `2,4`, `2-4` and `all`."""
    counts: list[int] = []
    for entry in several(players):
        for piece in str(entry).split(","):
            span = re.fullmatch(r"\s*([0-9]{1,9})\s*(?:-\s*([0-9]{1,2})\s*)?", piece)
            if plain(piece) == "all":
                counts += range(1, MOST_PLAYERS + 1)
            elif span and int(span[1]) <= int(span[2] or span[1]):
                counts += range(int(span[1]), int(span[2] or span[1]) + 1)
            else:
                raise InputError(f"players must read like 4, 2,3 or 2-4, not {quoted(entry)}")
    return list(dict.fromkeys(counts))


def choose_games(
    games: Any,
    players: Any,
    params: Mapping[str, Any] | None,
    category: str | None,
    mechanic: str | None,
    usual: Callable[[Rules], Iterable[int]],
    full_information: bool = False,
) -> tuple[Game, ...]:
    """Each game at each of the counts that it allows, or else at its `usual` ones.

    A parameter goes to every game that has it. A game that is already loaded stays as it is.
    """
    names, counts, params = several(games), player_counts(players), params or {}
    if bool(names) == bool(category or mechanic):
        raise InputError("name a game, or else give a category or a mechanic")
    if not isinstance(params, Mapping):
        raise InputError(f"params must map names to values, not {quoted(params)}")
    chosen: list[Game] = []
    known: list[str] = []
    for name in names or find_games(None, category, mechanic):
        if isinstance(name, Game):
            if params or (counts and name.players not in counts):
                raise InputError(f"{name.name} is loaded already, with its players and parameters")
            chosen.append(name)
            continue
        rules, source = find_rules(name)
        fitting = [n for n in counts if n in rules.player_counts] if counts else usual(rules)
        if names and not fitting:
            raise InputError(
                f"{rules.name} is for {counts_text(rules)} players, not {listed(counts)}"
            )
        own = list(rules.params.settings()) if fitting else []
        known += own
        given = {k: v for k, v in params.items() if plain(str(k)) in map(plain, own)}
        if (
            full_information
            and "full_information" in own
            and "fullinformation" not in map(plain, given)
        ):
            given["full_information"] = True  # A game that cannot hide anything needs it to load.
        chosen += [configure(rules, source, count, given) for count in fitting]
    if not chosen:
        raise InputError("no game meets all of that")
    for key in params:
        what = f"{chosen[0].name} parameter" if len(names) == 1 else "parameter"
        lookup(key, dict.fromkeys(known), what)
    return tuple(dict.fromkeys(chosen))
