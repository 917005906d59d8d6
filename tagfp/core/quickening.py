"""Finding the classes that a compiled game reads and builds, so that the C module can help."""

import sys
from collections.abc import Callable
from functools import cache
from types import BuiltinFunctionType
from typing import Any

import attrs

from tagfp.core.primitives import quicken


def quicken_game(setup: Callable[..., Any]) -> None:
    """Only compiled code gains: this would switch off a short cut of the interpreter's."""
    module = getattr(setup, "__module__", None) or ""
    if isinstance(setup, BuiltinFunctionType) and module.startswith("tagfp.games."):
        _quicken_package(module.rpartition(".")[0])


@cache
def _quicken_package(package: str) -> None:
    for name, module in list(sys.modules.items()):
        if name.rpartition(".")[0] == package and "scene" not in name:
            for value in list(vars(module).values()):
                if isinstance(value, type) and attrs.has(value):
                    quicken(value)
