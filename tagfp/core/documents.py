"""Reading the keys of JSON objects, and the header that every stored format starts with."""

from collections.abc import Iterable
from typing import Any

from tagfp.core.errors import InputError
from tagfp.core.names import lookup, plain, quoted


def keyed(
    data: Any, what: str, required: Iterable[str], optional: Iterable[str] = ()
) -> dict[str, Any]:
    """An object's entries under their proper keys. Unknown, repeated and missing keys are named."""
    if not isinstance(data, dict):
        raise InputError(f"{what} must be an object, not {quoted(data)}")
    needed = list(required)
    known = [*needed, *optional]
    found: dict[str, Any] = {}
    for key, value in data.items():
        try:
            name = lookup(key, known, "key")
        except InputError as error:
            raise InputError(f"{what}: {error}") from None
        if name in found:
            raise InputError(f"{what}: the key {name!r} appears twice")
        found[name] = value
    for name in needed:
        if name not in found:
            raise InputError(f"{what}: the key {name!r} is missing")
    return found


def check_header(data: Any, what: str, kind: str, newest: int) -> int:
    """The version of a document, once it is known to be of this format and not from the future."""
    header = {plain(key): value for key, value in data.items()} if isinstance(data, dict) else {}
    found, version = header.get("format"), header.get("version")
    if not isinstance(found, str) or plain(found) != plain(kind):
        actual = f"its format is {quoted(found)}" if found else 'it has no "format"'
        raise InputError(f"{what} is not a {kind} document: {actual}")
    if type(version) is not int or version < 1:
        raise InputError(f"{what}: the version must be a whole number, not {quoted(version)}")
    if version > newest:
        raise InputError(
            f"{what} has format version {quoted(version)}, and this tagfp reads up to {newest}: "
            "upgrade tagfp"
        )
    return version
