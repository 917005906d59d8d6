"""A data file as a parameter of a game."""

import json
import os
from collections.abc import Callable
from typing import Any

import attrs

from tagfp.core import param
from tagfp.core.domains import Domain
from tagfp.core.errors import InputError
from tagfp.core.files import Path, read_json, shown
from tagfp.core.names import plain, quoted
from tagfp.parts.data.loading import Component, components_from

Reader = Callable[[tuple[Component, ...], str], Any]

_STANDARD = "standard"


@attrs.frozen(repr=False)
class DataFile:
    """A file by its content. `value` is what the game's reader made of it."""

    text: str | None
    """Its JSON, or `None` for the file that comes with the game."""
    value: Any = attrs.field(eq=False)

    def __repr__(self) -> str:
        return _STANDARD if self.text is None else "custom"


class _Files(Domain):
    def __init__(self, standard: Path, reader: Reader) -> None:
        self._path, self._reader = standard, reader
        self._standard: DataFile | None = None

    def read(self, value: Any) -> DataFile:
        if isinstance(value, DataFile):
            return value
        if isinstance(value, str) and plain(value) == _STANDARD:
            if self._standard is None:
                self._standard = DataFile(None, self.read(self._path).value)
            return self._standard
        if isinstance(value, dict | list):
            data, what = value, "the data"
        elif isinstance(value, str | os.PathLike):
            data, what = read_json(value), shown(value)
        else:
            raise self.refusal(value)
        made = self._reader(components_from(data, what), what)
        return DataFile(json.dumps(data, sort_keys=True), made)

    def stored(self, value: DataFile) -> Any:
        return _STANDARD if value.text is None else json.loads(value.text)

    def restored(self, data: Any) -> Any:
        if data != _STANDARD and not isinstance(data, dict | list):
            raise InputError(f"a data file must be stored by its content, not as {quoted(data)}")
        return data

    def limits_text(self) -> str:
        return f"{_STANDARD} or the path of a data file"


def data_file(standard: Path, help: str, reader: Reader) -> Any:
    """A parameter that takes a path or parsed JSON, and that saved games keep by content.

    `reader(components, what)` checks the components and returns what the game needs of them.
    """
    return param.custom(_STANDARD, help, _Files(standard, reader))
