"""Where games and agents come from: entry points, and Python files that a user names."""

import hashlib
import os
import re
import sys
from functools import cache
from importlib import import_module
from types import ModuleType
from typing import Any

import attrs

from tagfp.core.errors import InputError
from tagfp.core.files import read_bytes
from tagfp.core.names import printable

FILE_MODULE = "_tagfp_file_"
"""How the module of a user's file is named, before the hash of its content."""


@attrs.frozen
class Source:
    """The place of a value: a module or a user's file, and a name in it."""

    module: str
    name: str
    path: str | None = None
    digest: str | None = None
    member: str | None = None
    """For a family of games, the name that its function is called with."""

    def value(self) -> Any:
        path = None if self.module in sys.modules else self.path
        if path is not None and run_file(path).__name__ != self.module:
            raise InputError(f"{printable(path)} has changed since it was loaded")
        found: Any = import_module(self.module)
        for name in filter(None, self.name.split(".")):
            found = getattr(found, name)
        return found if self.member is None else found(self.member)

    def __reduce__(self) -> tuple[Any, ...]:
        # Running the file first lets the classes that it defines unpickle in a new process.
        return _found_again, attrs.astuple(self)


def _found_again(*fields: Any) -> Source:
    source = Source(*fields)
    source.value()
    return source


@cache
def registered(group: str) -> dict[str, Source]:
    """The entry points of a group, tagfp's own first. A plug-in cannot take one of their names."""
    from importlib.metadata import entry_points

    points = sorted(entry_points(group=group), key=lambda p: (p.module[:6] != "tagfp.", p.name))
    found: dict[str, Source] = {}
    for point in points:
        found.setdefault(point.name, Source(point.module, point.attr or ""))
    return found


def is_path(name: str) -> bool:
    return name.lower().endswith(".py")


def run_file(path: str | os.PathLike[str]) -> ModuleType:
    """Run a user's Python file, once for each content, as a module named by that content."""
    return run_code(read_bytes(path), path)


def run_code(code: bytes, path: str | os.PathLike[str]) -> ModuleType:
    """Run the content of a user's file. The module keeps it as `__code__`, to send to workers."""
    if code[:2] in (b"\xff\xfe", b"\xfe\xff"):
        code = code.decode("utf-16", "replace").encode()
    code = code.removeprefix(b"\xef\xbb\xbf").replace(b"\r\n", b"\n")
    name = FILE_MODULE + hashlib.sha256(code).hexdigest()
    if name in sys.modules:
        return sys.modules[name]
    module = sys.modules[name] = ModuleType(name)
    module.__file__ = os.path.abspath(path)
    vars(module)["__code__"] = code
    try:
        exec(compile(code, module.__file__, "exec"), vars(module))
    except Exception as error:
        import traceback

        del sys.modules[name]
        frames = traceback.extract_tb(error.__traceback__)
        lines = [frame.lineno for frame in frames if frame.filename == module.__file__]
        place = f", line {lines[-1]}" if lines else ""
        raise InputError(printable(f"{path}{place}: {type(error).__name__}: {error}")) from error
    return module


def own_files() -> list[str]:
    """The paths of the users' files that have been run."""
    modules = list(sys.modules.items())
    return [str(module.__file__) for name, module in modules if name.startswith(FILE_MODULE)]


def place_of(error: BaseException) -> str:
    """The last line of a user's file that led to an error, as " (mine.py, line 7)", or nothing."""
    if not (own := own_files()):
        return ""
    import traceback

    story = "".join(traceback.format_exception(error))  # With a worker's note.
    frames = re.findall(r'File "(.*)", line (\d+)', story)
    places = [f" ({os.path.basename(path)}, line {line})" for path, line in frames if path in own]
    return places[-1] if places else ""


def in_file(module: ModuleType, name: str) -> Source:
    return Source(module.__name__, name, module.__file__, module.__name__.rpartition("_")[2])
