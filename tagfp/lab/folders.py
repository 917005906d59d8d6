"""The folder of a run: a manifest that says which run it is, and a journal of its progress."""

import json
import os
import platform
import re
from collections.abc import Iterator
from contextlib import closing, contextmanager
from importlib.metadata import version
from pathlib import Path
from typing import Any

import attrs

import tagfp
from tagfp import _build
from tagfp.core import files
from tagfp.core.documents import check_header
from tagfp.core.errors import InputError
from tagfp.core.names import plain, quoted
from tagfp.core.rules import MOST_PLAYERS
from tagfp.core.seeds import fresh_seed
from tagfp.lab.arguments import MOST_LISTED, as_path, storable_seed
from tagfp.lab.journal import Journal
from tagfp.lab.shapes import COUNT, Named, conform

MANIFEST = "manifest.json"
_GAME = {
    "name": str,
    "rules_version": COUNT,
    "players": range(1, MOST_PLAYERS + 1),
    "params": dict,
    "source_hash?": (str, None),
}
TABLES = [{"game": _GAME, "games": COUNT}, MOST_LISTED]
_OPEN_ENDED = ("params", "settings")
"""A later release may add keys to these, with defaults that change nothing."""
_NAMES = re.compile(r"tables/\d+/game/name|(agents|against)/\d+/agent|goal")


@attrs.frozen
class Format:
    name: str
    version: int
    journal: str
    exports: tuple[str, ...]
    """The CSV files that its report writes."""
    shape: dict[str, Any]
    """Of the manifest's "experiment"."""
    libraries: tuple[str, ...] = ()
    """Those whose release can change the results."""

    @property
    def reports(self) -> tuple[str, ...]:
        """All that its report writes."""
        return (*self.exports, "report.html", "plots")


def seed_for(seed: Any, out: files.Path | None, seeds: object = None) -> int:
    """The seed given, or that of the run to be resumed, or a fresh one unless deals are listed."""
    manifest = None if out is None else as_path("out", out) / MANIFEST
    if seed is not None:
        return storable_seed(seed)
    if manifest is not None and os.path.isfile(manifest):
        stored = _entry(_entry(files.read_json(manifest), "experiment"), "seed")
        if type(stored) is int:
            return stored
    return fresh_seed() if seeds is None else 0


def format_in(folder: files.Path) -> str:
    manifest = as_path("folder", folder) / MANIFEST
    if not os.path.isfile(manifest):
        cause = f"it has no {MANIFEST}" if os.path.isdir(folder) else "there is no such folder"
        cause = "it is a file; name the run's folder" if os.path.isfile(folder) else cause
        raise InputError(f"{files.shown(folder)} holds no results: {cause}")
    return str(_entry(files.read_json(manifest), "format"))


def _entry(data: Any, key: str) -> Any:
    return {plain(k): v for k, v in data.items()}.get(key) if isinstance(data, dict) else None


def read_manifest(folder: files.Path, form: Format) -> dict[str, Any]:
    format_in(folder)
    path = Path(folder, MANIFEST)
    data = files.read_json(path)
    check_header(data, files.shown(path), form.name, form.version)
    shape = {"format": str, "version": int, "versions": Named(str), "experiment": form.shape}
    manifest: dict[str, Any] = conform(data, shape, files.shown(path))
    return manifest


def journal_in(folder: files.Path, form: Format) -> Journal:
    return Journal(Path(folder, form.journal))


def numbered(journal: Journal) -> Iterator[tuple[str, Any]]:
    """The entries, which must be numbered from 0 without a gap."""
    for due, (what, entry) in enumerate(journal.entries()):
        found = entry.get("number") if isinstance(entry, dict) else None
        found = _entry(entry, "number") if found is None else found
        if type(found) is not int or found != due:
            raise InputError(f"{what} should have the number {due}, not {quoted(found)}")
        yield what, entry


@contextmanager
def claimed(
    folder: files.Path | None, form: Format, experiment: dict[str, Any]
) -> Iterator[Journal | None]:
    """The journal of this experiment, new or to be resumed, with other runs locked out."""
    if folder is None:
        yield None
        return
    from filelock import FileLock, Timeout

    name = files.shown(folder)
    lock = FileLock(Path(folder, ".lock"), timeout=0)
    try:
        Path(folder).mkdir(parents=True, exist_ok=True)
        lock.acquire()
    except Timeout:
        raise InputError(f"another run is writing to {name}") from None
    except (OSError, ValueError, NotImplementedError) as error:
        cause = getattr(error, "strerror", None) or error
        raise InputError(f"cannot use the folder {name}: {cause}") from None
    try:
        _settle(Path(folder), form, json.loads(json.dumps(experiment)))
        with closing(journal_in(folder, form)) as journal:
            yield journal
    finally:
        lock.release()


def _settle(folder: Path, form: Format, experiment: dict[str, Any]) -> None:
    name = files.shown(folder)
    if (folder / MANIFEST).exists():
        stored = read_manifest(folder, form)["experiment"]
        change = _difference(stored, conform(experiment, form.shape, name), "")
        if change is None:
            return
        # A run that failed before its first result, as on a fault in a new game, has no claim.
        if _has_results(folder, form):
            raise InputError(f"{name} holds a different experiment ({change}): use another folder")
    else:
        for file in (form.journal, *form.reports):
            if os.path.lexists(folder / file):
                raise InputError(f"{name} has {file} but no {MANIFEST}: use another folder")
    versions = {
        "tagfp": tagfp.__version__,
        "build": _build.describe(),
        "python": platform.python_version(),
        "platform": f"{platform.system()} {platform.machine()}",
    } | {library: version(library) for library in form.libraries}
    manifest = {"format": form.name, "version": form.version, "versions": versions}
    text = json.dumps(manifest | {"experiment": experiment}, indent=2)
    if len(text) > files.MOST_BYTES:
        raise InputError("this experiment is too large to store: list fewer seeds")
    files.write_text(folder / MANIFEST, text + "\n")


def _has_results(folder: Path, form: Format) -> bool:
    journal = folder / form.journal
    reported = any(os.path.lexists(folder / file) for file in form.reports)
    return reported or (journal.exists() and journal.stat().st_size > 0)


def _difference(old: Any, new: Any, place: str) -> str | None:
    if isinstance(old, dict) and isinstance(new, dict):
        old, new = ({plain(k): (k, v) for k, v in side.items()} for side in (old, new))
        keys = old if place.endswith(_OPEN_ENDED) else old | new
        pairs = [
            (old.get(key, (key, None))[1], new.get(key, (key, None))[1], keys[key][0])
            for key in keys
        ]
    elif isinstance(old, list) and isinstance(new, list):
        if len(old) != len(new):
            return f"{place}: {len(old)} there, {len(new)} here"
        pairs = list(zip(old, new, range(len(old)), strict=True))
    elif _NAMES.fullmatch(place) and plain(str(old)) == plain(str(new)):
        return None
    elif place.endswith("hash") and old and new and old != new:
        return f"{place}: your own code has been edited"
    else:
        return None if old == new else f"{place}: {quoted(old)} there, {quoted(new)} here"
    found = (_difference(a, b, f"{place}/{key}" if place else key) for a, b, key in pairs)
    return next(filter(None, found), None)
