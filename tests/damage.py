"""Files as people really save them, and as they get broken."""

import copy
from itertools import cycle

from hypothesis import strategies as st

ENCODINGS = [
    lambda text: text.encode("utf-8-sig"),
    lambda text: text.encode("utf-16"),
    lambda text: text.encode("utf-16-be"),
    lambda text: text.encode("utf-16-le"),
    lambda text: f"\n{text}\n\n".replace("\n", "\r\n").encode(),
]
STRAYS = [None, True, -1, 0, 1, 7, 10**30, 1.5, 1e300, "", "x", "\x1b[2J", [], [[]], [-1], {}]


def shouted(data):
    """JSON data with every key in capitals."""
    if isinstance(data, dict):
        return {key.upper(): shouted(value) for key, value in data.items()}
    return list(map(shouted, data)) if isinstance(data, list) else data


def respelt(data, exact=(), cases=None):
    """JSON data with its texts in capitals and small letters by turns, but under `exact` keys."""
    cases = cases or cycle([str.upper, str.lower, str.upper])
    if isinstance(data, dict):
        return {k: v if k in exact else respelt(v, exact, cases) for k, v in data.items()}
    if isinstance(data, list):
        return [respelt(item, exact, cases) for item in data]
    return next(cases)(data) if isinstance(data, str) else data


def _places(data):
    if isinstance(data, dict | list):
        for key in data if isinstance(data, dict) else range(len(data)):
            yield data, key
            yield from _places(data[key])


@st.composite
def damaged(draw, sound):
    """JSON data with one entry lost, or replaced by something else."""
    data = copy.deepcopy(sound)
    places = list(_places(data))
    holder, key = places[draw(st.integers(0, len(places) - 1))]
    if draw(st.integers(0, 5)):
        holder[key] = draw(st.sampled_from(STRAYS))
    else:
        del holder[key]
    return data
