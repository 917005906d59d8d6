"""Checking stored JSON against the shape that its format gives it.

A shape is a type; `(shape, None)`, which allows null; a list with the shape of every item; or a
dict with the shape under each key, where "key?" may be missing. `Named(shape)` takes any keys.
"""

from typing import Any

import attrs

from tagfp.core.documents import keyed
from tagfp.core.errors import InputError
from tagfp.core.names import quoted

_WORDS = {
    int: "a whole number",
    float: "a number",
    str: "text",
    bool: "true or false",
    dict: "an object",
    list: "a list",
}
_LARGEST = 1e150  # Its square is still a number.


@attrs.frozen
class Named:
    each: Any


def conform(data: Any, shape: Any, what: str) -> Any:
    """The data with its keys spelt as in the shape, or an error that names the entry."""
    if isinstance(shape, tuple):
        return None if data is None and None in shape else conform(data, shape[0], what)
    if isinstance(shape, dict):
        if not (isinstance(data, dict) and data.keys() == shape.keys()):
            optional = [key[:-1] for key in shape if key.endswith("?")]
            data = keyed(data, what, [key for key in shape if not key.endswith("?")], optional)
            shape = {key.rstrip("?"): inner for key, inner in shape.items()}
        return {
            k: conform(data[k], inner, f"{what}, {k}") for k, inner in shape.items() if k in data
        }
    if isinstance(shape, Named):
        return {k: conform(v, shape.each, what) for k, v in conform(data, dict, what).items()}
    if isinstance(shape, list):
        return [conform(item, shape[0], what) for item in conform(data, list, what)]
    if shape is float and type(data) in (int, float):
        if abs(data) < _LARGEST:
            return data
    elif type(data) is shape:
        return data
    raise InputError(f"{what} must be {_WORDS[shape]}, not {quoted(data)}")
