"""Ctrl-C and SIGTERM, both as a `KeyboardInterrupt`, so that a command tidies up after either."""

import os
import signal
import sys
import threading
import time
from collections.abc import Iterator
from contextlib import contextmanager
from types import FrameType
from typing import Any

_SECONDS_TO_TIDY = 1.0


class Interruption:
    def __init__(self) -> None:
        self.number: int | None = None
        """The signal, once one has come."""
        self._deaf_until = 0.0

    @contextmanager
    def awaited(self) -> Iterator[None]:
        handlers = {
            number: signal.signal(number, self._interrupt)
            for number in (signal.SIGINT, signal.SIGTERM)
            if signal.getsignal(number) is not signal.SIG_IGN
        }
        usual = sys.unraisablehook

        def unraisable(lost: Any) -> None:
            if self.number is None or not isinstance(lost.exc_value, KeyboardInterrupt):
                usual(lost)
                return
            # It fell in a finaliser, from which nothing can be raised.
            self._deaf_until = 0.0
            threading.Timer(0.01, os.kill, [os.getpid(), self.number]).start()

        sys.unraisablehook = unraisable
        try:
            yield
        finally:
            sys.unraisablehook = usual
            for number, handler in handlers.items():
                signal.signal(number, handler)

    def _interrupt(self, number: int, frame: FrameType | None) -> None:
        # A launcher such as `timeout` signals both the process and its group.
        if time.monotonic() >= self._deaf_until:
            self.number, self._deaf_until = number, time.monotonic() + _SECONDS_TO_TIDY
            raise KeyboardInterrupt
