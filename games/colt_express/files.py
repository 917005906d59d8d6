"""Reading the train and the round cards from their data files."""

from enum import StrEnum
from typing import Any, TypeVar

import attrs

from tagfp import InputError, Public
from tagfp.core.documents import keyed
from tagfp.core.names import lookup, quoted
from tagfp.parts import Card, Deck, Token
from tagfp.parts.data import Component, find_component
from tagfp.parts.data.values import items, whole

E = TypeVar("E", bound=StrEnum)


class Stretch(StrEnum):
    """How one turn of planning is played."""

    STANDARD = "standard"
    TUNNEL = "tunnel"
    SPEEDING_UP = "speeding up"
    SWITCHING = "switching"


class Event(StrEnum):
    ANGRY_MARSHAL = "Angry Marshal"
    SWIVEL_ARM = "Swivel Arm"
    BRAKING = "Braking"
    TAKE_IT_ALL = "Take It All"
    REBELLION = "Passengers' Rebellion"
    PICKPOCKETING = "Pickpocketing"
    REVENGE = "Marshal's Revenge"
    HOSTAGE = "Hostage-Taking"


@attrs.frozen
class Car(Public):
    """A car, with the loot that it starts with."""

    name: str
    purses: int = 0
    jewels: int = 0
    strongboxes: int = 0


@attrs.frozen
class Train:
    locomotive: Car
    cars: tuple[Car, ...]
    purses: tuple[int, ...]
    jewel: int
    strongbox: int


@attrs.frozen
class RoundCard:
    name: str
    turns: tuple[Stretch, ...]
    event: Event | None

    @property
    def acts(self) -> int:
        """How often each player plays or draws."""
        return len(self.turns) + self.turns.count(Stretch.SPEEDING_UP)


@attrs.frozen
class RoundCards:
    few: tuple[RoundCard, ...]
    many: tuple[RoundCard, ...]
    stations: tuple[RoundCard, ...]

    def of(self, players: int) -> tuple[RoundCard, ...]:
        """The cards for every round but the last."""
        return self.few if players <= 4 else self.many

    def most_acts(self, players: int) -> int:
        return max(card.acts for card in self.of(players) + self.stations)


def read_train(components: tuple[Component, ...], what: str) -> Train:
    def token(name: str) -> Token:
        return find_component(components, Token, name, what)

    return Train(
        _car(token("Locomotive"), what),
        tuple(_car(card, what) for card in _cards(components, "Cars", what, 12)),
        tuple(sorted(_value(card, what) for card in _cards(components, "Purses", what, 200))),
        _value(token("Jewel"), what),
        _value(token("Strongbox"), what),
    )


def read_rounds(components: tuple[Component, ...], what: str) -> RoundCards:
    few, many, stations = (
        tuple(_round_card(card, f"{what}, {name}") for card in _cards(components, name, what, 50))
        for name in ("2-4 players", "5-6 players", "Stations")
    )
    for deck in (few, many):
        named: dict[str, RoundCard] = {}
        for card in deck + stations:
            if named.setdefault(card.name, card) != card:
                raise InputError(f"{what}: two different cards are named {quoted(card.name)}")
    return RoundCards(few, many, stations)


def _cards(components: tuple[Component, ...], name: str, what: str, most: int) -> list[Card]:
    cards = find_component(components, Deck, name, what).cards
    return items(cards, f"{what}: the deck {name!r}", 1, most)


def _properties(piece: Card | Token) -> dict[str, Any]:
    return {key: value for key, value in piece.properties if key != "count"}


def _car(piece: Card | Token, what: str) -> Car:
    where = f"{what}, {quoted(piece.name)}"
    loot = keyed(_properties(piece), where, [], ["purses", "jewels", "strongboxes"])
    return Car(piece.name, **{k: whole(n, f"{where}: the {k}", 0, 20) for k, n in loot.items()})


def _value(piece: Card | Token, what: str) -> int:
    where = f"{what}, {quoted(piece.name)}"
    value = keyed(_properties(piece), where, ["value"])["value"]
    return whole(value, f"{where}: the value", 1, 100_000)


def _round_card(card: Card, what: str) -> RoundCard:
    where = f"{what}, {quoted(card.name)}"
    fields = keyed(_properties(card), where, ["turns"], ["event"])
    turns = items(fields["turns"], f"{where}: the turns", 1, 10)
    event = fields.get("event")
    return RoundCard(
        card.name,
        tuple(_member(Stretch, turn, "turn", where) for turn in turns),
        None if event is None else _member(Event, event, "event", where),
    )


def _member(kind: type[E], name: Any, noun: str, where: str) -> E:
    try:
        return kind(lookup(name, [member.value for member in kind], noun))
    except InputError as error:
        raise InputError(f"{where}: {error}") from None
