"""Reading the train and the round cards from their data files."""

from enum import StrEnum
from functools import partial

import attrs

from tagfp import InputError, Public
from tagfp.parts import Card, Token
from tagfp.parts.data import Component, expect, find_cards, find_component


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
    def token(name: str) -> Card:
        found = find_component(components, Token, name, what=what)
        if found["count"] != 1:
            raise InputError(
                f"{what}, {found.name!r}: the cars say how many there are, not a count"
            )
        return Card(found.name, [pair for pair in found.properties if pair[0] != "count"])

    deck = partial(find_cards, components, what=what)
    return Train(
        _car(token("Locomotive"), what),
        tuple(_car(card, what) for card in deck("Cars", most=12)),
        tuple(sorted(_value(card, what) for card in deck("Purses", most=200))),
        _value(token("Jewel"), what),
        _value(token("Strongbox"), what),
    )


def read_rounds(components: tuple[Component, ...], what: str) -> RoundCards:
    def cards(name: str) -> tuple[RoundCard, ...]:
        found = find_cards(components, name, what=what, most=50)
        return tuple(_round_card(card, f"{what}, {name}, {card.name!r}") for card in found)

    few, many, stations = map(cards, ("2-4 players", "5-6 players", "Stations"))
    for deck in (few, many):
        names = [card.name for card in dict.fromkeys(deck + stations)]
        expect.distinct(names, what, "different cards")
    return RoundCards(few, many, stations)


def _car(card: Card, what: str) -> Car:
    where = f"{what}, {card.name!r}"
    loot = expect.fields(card, where, [], optional=["purses", "jewels", "strongboxes"])
    counts = {key: expect.whole(count, f"{where}: the {key}", 0, 20) for key, count in loot.items()}
    return Car(card.name, **counts)


def _value(card: Card, what: str) -> int:
    where = f"{what}, {card.name!r}"
    value = expect.fields(card, where, ["value"])["value"]
    return expect.whole(value, f"{where}: the value", 1, 100_000)


def _round_card(card: Card, where: str) -> RoundCard:
    fields = expect.fields(card, where, ["turns"], optional=["event"])
    turns = expect.items(fields["turns"], f"{where}: the turns", 1, 10)
    stretches, events = {s.value: s for s in Stretch}, {e.value: e for e in Event}
    event = fields.get("event")
    return RoundCard(
        card.name,
        tuple(expect.one_of(turn, where, stretches, "turn") for turn in turns),
        None if event is None else expect.one_of(event, where, events, "event"),
    )
