"""The check of the numbers in a part, which a damaged file may have made anything."""

from typing import Any, Final

# Every JSON reader, and a feature vector, holds a number up to this exactly.
LARGEST: Final = 2**53


def are_whole(numbers: list[Any], low: int = -LARGEST, high: int = LARGEST) -> bool:
    """Whether all are whole numbers from `low` to `high`. `True` and 1.0 are not."""
    return all([type(number) is int and low <= number <= high for number in numbers])
