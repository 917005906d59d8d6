"""Playing one game of an experiment, and what is kept of it."""

import json
from functools import lru_cache
from typing import Any

import attrs

from tagfp.core.codec import Codec
from tagfp.core.errors import InputError
from tagfp.core.faults import AgentError, Match
from tagfp.core.match import play
from tagfp.core.names import lookup, printable
from tagfp.core.primitives import mix
from tagfp.lab.experiment import Experiment
from tagfp.lab.schedule import Job
from tagfp.lab.shapes import conform
from tagfp.lab.workers.watching import Watch

Record = dict[str, Any]

SHAPE = {
    "number": int,
    "table": int,
    "game": str,
    "players": int,
    "deal": int,
    "seed": int,
    "agents": [str],
    "results": [str],
    "ranks": [int],
    "scores": [float],
    "teams": [[int]],
    "truncated": bool,
    "reason": str,
    "ticks": int,
    "faults": [{"seat": int, "tick": int, "kind": str, "message": str}],
    "params": (dict, None),
}
_MOST_FAULTS = 20
_LONGEST_MESSAGE = 300


def play_job(experiment: Experiment, job: Job, watch: Watch | None) -> Match:
    """The first game of a deal is `tagfp.play` with its seed; in the rest, agents have new luck."""
    agents = [experiment.entrants[entrant].agent for entrant in job.seats]
    game = experiment.game_of(job.table, job.seed)
    try:
        return play(
            game,
            watch.over(agents) if watch else agents,
            job.seed,
            on_fault=experiment.on_fault,
            full_information=experiment.full_information,
            agent_seed=mix(job.seed, job.number - job.deal) if job.number > job.deal else None,
        )
    except AgentError as error:
        seat = error.match.faults[-1].seat if error.match else 0
        label = printable(experiment.entrants[job.seats[seat]].label)
        place = f"{label} failed in game {job.number} ({game.name}, seed {job.seed})"
        raise AgentError(f"{place}, as {error}", error.match) from error.__cause__


def record_of(experiment: Experiment, job: Job, match: Match, watch: Watch | None) -> Record:
    game, outcome = match.game, match.outcome
    faults = [watch.named(fault) if watch else fault for fault in match.faults[:_MOST_FAULTS]]
    return {
        "number": job.number,
        "table": job.table,
        "game": game.name,
        "players": game.players,
        "deal": job.deal,
        "seed": job.seed,
        "agents": [experiment.entrants[entrant].label for entrant in job.seats],
        "results": list(outcome.results),
        "ranks": list(outcome.ranks),
        "scores": list(outcome.scores),
        "teams": [list(team) for team in game.teams(match.states[-1])],
        "truncated": outcome.truncated,
        "reason": outcome.reason,
        "ticks": len(match.moves),
        "faults": [attrs.asdict(f) | {"message": f.message[:_LONGEST_MESSAGE]} for f in faults],
        "params": game.params.stored() if experiment.random_params else None,
    }


@attrs.frozen
class Playing:
    """The work of a tournament: a job gives its record and, if it is to be stored, its line."""

    experiment: Experiment
    stored: bool

    def __call__(self, job: Job, watch: Watch | None) -> tuple[Record, str]:
        match = play_job(self.experiment, job, watch)
        record = record_of(self.experiment, job, match, watch)
        return record, json.dumps(record | _moves(match), allow_nan=False) if self.stored else ""


_codec = lru_cache(maxsize=16)(Codec)


def _moves(match: Match) -> dict[str, Any]:
    """Each different move once, and the game as positions in that list."""
    places = {move: at for at, move in enumerate(dict.fromkeys(match.moves))}
    codec = _codec(match.game)
    return {
        "actions": [codec.encode(move) for move in places],
        "moves": [places[move] for move in match.moves],
    }


def read_record(data: Any, what: str, tables: list[dict[str, Any]]) -> Record:
    """A stored line, checked against the tables of its manifest."""
    record: Record = conform(data, SHAPE | {"actions": list, "moves": list}, what)
    check_record(record, what, tables)
    return record


def check_record(record: Record, what: str, tables: list[dict[str, Any]]) -> None:
    if not 0 <= record["table"] < len(tables):
        raise InputError(f"{what} is of a table that the manifest does not have")
    seats = list(range(tables[record["table"]]["game"]["players"]))
    rows = [record[key] for key in ("agents", "results", "ranks", "scores")]
    if (
        any(len(row) != len(seats) for row in rows)
        or sorted(seat for team in record["teams"] for seat in team) != seats
        or any(fault["seat"] not in seats for fault in record["faults"])
        or any(rank - 1 not in seats for rank in record["ranks"])
        or not 0 <= record["ticks"] < 2**53
    ):
        raise InputError(f"{what} does not fit a game of {len(seats)} players")
    names = ("win", "draw", "loss")
    record["results"] = [lookup(name, names, f"result in {what}:") for name in record["results"]]
