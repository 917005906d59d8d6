"""The HTTP interface: each route reads a request, calls a table and answers with JSON."""

import asyncio
import json
import secrets
import time
from collections.abc import Awaitable, Callable, Iterable
from pathlib import Path
from typing import Any

from starlette.applications import Starlette
from starlette.concurrency import run_in_threadpool
from starlette.requests import ClientDisconnect, Request
from starlette.responses import Response
from starlette.routing import Mount, Route
from starlette.staticfiles import StaticFiles
from starlette.types import ASGIApp, Scope

from tagfp.core.documents import keyed
from tagfp.core.domains import Flag, Real, Whole
from tagfp.core.errors import InputError
from tagfp.core.files import parse_json
from tagfp.core.replays import Replay
from tagfp.ui.hints import usual_agent
from tagfp.ui.web import limits
from tagfp.ui.web.catalogue import Catalogue
from tagfp.ui.web.guard import Guard
from tagfp.ui.web.limits import Refusal
from tagfp.ui.web.line import Tempo
from tagfp.ui.web.tables import Hall, Table

_PACE = 0.8
_WATCH_SECONDS = 0.02
_NUMBER = Whole((-(2**63), 2**64), (0, 0))
_DOMAINS = {
    "pace": Real((0, limits.MOST_PACE), (0, 0)),
    **dict.fromkeys(["seed", "as", "tick", "log_from"], _NUMBER),
    **dict.fromkeys(["practice", "paused", "step"], Flag(False)),
}

Data = dict[str, Any]


class Api:
    """The server's state, and a method for each route."""

    def __init__(self, catalogue: Catalogue) -> None:
        self.catalogue = catalogue
        self.hall = Hall()
        self.closing = False

    def app(self, hosts: Iterable[str] = (), any_address: bool = False) -> ASGIApp:
        table = "/api/tables/{table}"
        routes = [
            Route("/api/lobby", self.lobby),
            Route("/api/tables", _posted(self.create), methods=["POST"]),
            Route("/api/replays", _posted(self.upload, limits.MOST_REPLAY_BYTES), methods=["POST"]),
            Route(table, self.look),
            Route(f"{table}/replay", self.save),
            *(
                Route(f"{table}/{method.__name__}", _posted(method), methods=["POST"])
                for method in (self.move, self.tempo, self.rewind, self.fork, self.hint, self.close)
            ),
            Mount("/", _Page(directory=Path(__file__).with_name("static"), html=True)),
        ]
        handlers: Any = {InputError: _refused, ClientDisconnect: _refused, 500: _failed}
        return Guard(Starlette(routes=routes, exception_handlers=handlers), hosts, any_address)

    def _seat(self, request: Request) -> tuple[Table, int]:
        table = self.hall.find(request.path_params["table"])
        token = request.headers.get("authorization", "").removeprefix("Bearer ")
        return table, table.seat_of(token)

    def lobby(self, request: Request) -> Response:
        return _json(self.catalogue.offer())

    def create(self, request: Request, body: bytes) -> Data:
        asked = _fields(body, ["game", "seats"], ["params", "seed", "practice", "pace", "paused"])
        seats = asked["seats"]
        if not isinstance(seats, list):
            raise InputError("seats must be a list with a spec for each seat")
        game = self.catalogue.game(asked["game"], len(seats), asked.get("params", {}))
        players = self.catalogue.players(seats, game)
        people = sum(player.agent is None for player in players)
        practice = asked.get("practice", people <= 1)
        if "seed" in asked and not practice:
            raise InputError("a seed gives away the deal, so only a practice table takes one")
        # A seed short enough to type could be found by trying them all against one's own cards.
        start = Replay.of(game, asked.get("seed", secrets.randbits(64)), ())
        tempo = Tempo(asked.get("pace", _PACE), asked.get("paused", False) and not people)
        return _opened(self.hall.open(start, players, practice, tempo))

    def upload(self, request: Request, body: bytes) -> Data:
        return self.show(self.catalogue.replay(body))

    def show(self, replay: Replay) -> Data:
        return _opened(self.hall.open(replay, (), False, Tempo(_PACE)))

    async def look(self, request: Request) -> Response:
        """With `after`, the answer waits until the table's stamp is another."""
        table, seat = self._seat(request)
        asked = _read(dict(request.query_params), [], ["as", "tick", "log_from", "after"])
        end = time.monotonic() + limits.POLL_SECONDS
        while table.stamp == asked.get("after") and time.monotonic() < end and not self.closing:
            if await request.is_disconnected():
                return Response(status_code=204)
            await asyncio.sleep(_WATCH_SECONDS)
        wanted = [asked.get(key) for key in ("as", "tick", "log_from")]
        return _json(await run_in_threadpool(table.look, seat, *wanted))

    def save(self, request: Request) -> Response:
        return Response(self._seat(request)[0].replay().to_json(), media_type="application/json")

    def move(self, request: Request, body: bytes) -> Data:
        table, seat = self._seat(request)
        asked = _fields(body, ["branch", "tick", "move"])
        table.move(seat, asked["branch"], asked["tick"], asked["move"])
        return {}

    def tempo(self, request: Request, body: bytes) -> Data:
        table, _ = self._seat(request)
        asked = _fields(body, [], ["pace", "paused", "step"])
        table.set_tempo(asked.get("pace"), asked.get("paused"), asked.get("step", False))
        return {}

    def rewind(self, request: Request, body: bytes) -> Data:
        table, seat = self._seat(request)
        asked = _fields(body, ["branch"], ["tick"])
        table.rewind(seat, asked["branch"], asked.get("tick"))
        return {}

    def fork(self, request: Request, body: bytes) -> Data:
        table, _ = self._seat(request)
        asked = _fields(body, ["tick", "seats"])
        start = table.replay(asked["tick"])
        players = self.catalogue.players(asked["seats"], table.game)
        return _opened(self.hall.open(start, players, True, Tempo(table.tempo.pace)))

    def hint(self, request: Request, body: bytes) -> Data:
        table, seat = self._seat(request)
        asked = _fields(body, ["tick"], ["agent"])
        adviser = self.catalogue.player(asked.get("agent", usual_agent()))
        return table.hint(seat, asked["tick"], adviser)

    def close(self, request: Request, body: bytes) -> Data:
        self.hall.close(self._seat(request)[0])
        return {}


class _Page(StaticFiles):
    async def get_response(self, path: str, scope: Scope) -> Response:
        response = await super().get_response(path, scope)
        if path.endswith(".js"):  # Windows may call it text, which browsers refuse to run.
            response.headers["content-type"] = "text/javascript; charset=utf-8"
        return response


def _opened(table: Table) -> Data:
    return {"table": table.id, "seats": [{"seat": s, "token": t} for s, t in table.tokens.items()]}


def _posted(
    handle: Callable[[Request, bytes], Data], most: int = limits.MOST_BODY_BYTES
) -> Callable[[Request], Awaitable[Response]]:
    async def endpoint(request: Request) -> Response:
        # No other site's form can send this type.
        if request.headers.get("content-type", "").partition(";")[0].strip() != "application/json":
            raise Refusal(415, "a request must have the content type application/json")
        body = bytearray()
        async for chunk in request.stream():
            body += chunk
            if len(body) > most:
                raise Refusal(413, f"this request may be at most {most // 2**10} KB")
        return _json(await run_in_threadpool(handle, request, bytes(body)))

    return endpoint


def _fields(body: bytes, required: list[str], optional: Iterable[str] = ()) -> Data:
    return _read(parse_json(body, "the request"), required, optional)


def _read(data: Any, required: list[str], optional: Iterable[str]) -> Data:
    asked = keyed(data, "the request", required, optional)
    for key, domain in _DOMAINS.items():
        if key in asked:
            try:
                asked[key] = domain.read(asked[key])
            except InputError as error:
                raise InputError(f"{key} {error}") from None
    return asked


def _json(data: Any, status: int = 200) -> Response:
    # As ASCII, since a name may hold half a surrogate pair, which UTF-8 cannot.
    return Response(json.dumps(data, separators=(",", ":")), status, media_type="application/json")


def _refused(request: Request, error: Exception) -> Response:
    return _json({"error": str(error)}, getattr(error, "status", 400))


def _failed(request: Request, error: Exception) -> Response:
    return _json({"error": "the server failed; its terminal says how"}, 500)
