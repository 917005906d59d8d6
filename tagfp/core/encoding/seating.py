"""Seats as one of them sees the table: +0 is itself and +1 the next by number."""

from __future__ import annotations

from typing import Any, Final

from tagfp.core.part import Value


class Seating:
    """Which fields hold seats, and which pieces stand for them."""

    def __init__(self, players: int, fields: tuple[str, ...], pieces: tuple[Any, ...]) -> None:
        self.players: Final = players
        self.fields: Final = fields
        self.pieces: Final = pieces[:players]

    def owner(self, value: object) -> int:
        """The seat that a piece stands for, or -1."""
        for seat, piece in enumerate(self.pieces):
            if type(piece) is type(value) and piece == value:
                return seat
        return -1

    def relative(self, value: Any, seat: int, field: str = "") -> Any:
        """A hashable stand-in for a value, the same for each seat that is placed alike to it."""
        owner = self.owner(value)
        if owner >= 0:
            return self.pieces[(owner - seat) % self.players]
        if type(value) is int:
            return (value - seat) % self.players if value >= 0 and field in self.fields else value
        if type(value) is tuple:
            return tuple([self.relative(item, seat, field) for item in value])
        names = fields_of(type(value))
        if len(names) == 0 or isinstance(value, Value):
            return value
        return type(value), tuple([self.relative(getattr(value, n), seat, n) for n in names])


def fields_of(cls: Any) -> tuple[str, ...]:
    """The fields that tell two values of a class apart."""
    if hasattr(cls, "__attrs_attrs__"):
        return tuple([field.name for field in cls.__attrs_attrs__ if field.eq])
    return tuple(getattr(cls, "FIELDS" if issubclass(cls, Value) else "_fields", ()))
