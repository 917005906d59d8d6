"""Finding the classes that a compiled game reads and builds, so that the C module can help."""

import sys
from collections.abc import Callable
from functools import cache
from types import BuiltinFunctionType
from typing import Any

import attrs

from tagfp.core.primitives import quicken


def quicken_game(step: Callable[..., Any]) -> None:
    """Only compiled code gains: this would switch off a short cut of the interpreter's."""
    if isinstance(step, BuiltinFunctionType) and step.__module__.startswith("tagfp.games."):
        _quicken_package(step.__module__.rpartition(".")[0])


@cache
def _quicken_package(package: str) -> None:
    for name, module in list(sys.modules.items()):
        if name.rpartition(".")[0] == package and "scene" not in name:
            for value in list(vars(module).values()):
                if isinstance(value, type) and attrs.has(value):
                    quicken(value)
