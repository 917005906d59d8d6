"""Listening on a port."""

import ipaddress
import socket
from collections.abc import Iterable
from typing import Any

import uvicorn

from tagfp.core.errors import InputError
from tagfp.core.names import printable
from tagfp.core.replays import Replay
from tagfp.ui.web.catalogue import Catalogue
from tagfp.ui.web.routes import Api


class Server(uvicorn.Server):
    """Has its port from the moment it is made, so `url` can be shown before `listen` is called."""

    def __init__(
        self,
        catalogue: Catalogue,
        host: str = "127.0.0.1",
        port: int = 0,
        names: Iterable[str] = (),
    ) -> None:
        try:
            family = socket.AF_INET6 if ":" in host else socket.AF_INET
            self._socket = socket.create_server((host, port), family=family)
        except (OSError, UnicodeError, TypeError) as error:
            cause = str(getattr(error, "strerror", None) or error).partition(" (")[0]
            raise InputError(
                printable(f"cannot listen on {host}, port {port}: {cause}; see --port and --host")
            ) from None
        # Connections inherit it. Without it, each answer waits 40 ms for an acknowledgement.
        self._socket.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
        bound, port = self._socket.getsockname()[:2]
        address = ipaddress.ip_address(bound)
        self.is_public = not address.is_loopback
        name = socket.gethostname() if address.is_unspecified else host
        self.url = f"http://[{name}]:{port}/" if ":" in name else f"http://{name}:{port}/"
        self.api = Api(catalogue)
        app = self.api.app([name, *names], self.is_public)
        config = uvicorn.Config(
            app, log_level="warning", lifespan="off", ws="none", timeout_graceful_shutdown=2
        )
        super().__init__(config)

    def link_to(self, replay: Replay) -> str:
        """The address of a new table that shows a replay."""
        opened = self.api.show(replay)
        return f"{self.url}#{opened['table']}/{opened['seats'][0]['token']}"

    def listen(self) -> None:
        """Serve until interrupted."""
        with self._socket:
            self.run([self._socket])

    async def shutdown(self, *arguments: Any, **options: Any) -> None:
        self.api.closing = True
        self.api.hall.close_all()
        await super().shutdown(*arguments, **options)
