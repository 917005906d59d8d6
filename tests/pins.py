"""Lists of what programs may rely on, kept in tests/api/. A list may grow, and never shrink."""

from pathlib import Path

FOLDER = Path(__file__).parent / "api"


def check_pinned(name, lines, record):
    path, found = FOLDER / f"{name}.txt", set(lines)
    pinned = set(path.read_text(encoding="utf-8").splitlines()) if path.exists() else set()
    if record:
        pinned |= found
        path.write_text("".join(f"{line}\n" for line in sorted(pinned)), encoding="utf-8")
    assert sorted(pinned - found) == [], "these were promised, and are gone"
    assert sorted(found - pinned) == [], "these are new: pin them with --record"


def key_paths(data, prefix, opaque=()):
    """A line such as `run.standings[].wins` for each key. It stops at `opaque` keys."""
    if isinstance(data, list):
        for item in data:
            yield from key_paths(item, f"{prefix}[]", opaque)
    elif isinstance(data, dict):
        for key, value in data.items():
            yield f"{prefix}.{key}"
            if key not in opaque:
                yield from key_paths(value, f"{prefix}.{key}", opaque)
