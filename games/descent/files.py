"""Reading the content and the quests from their data files."""

from collections.abc import Mapping
from typing import Any, TypeVar

import attrs

from tagfp import InputError
from tagfp.core.documents import keyed
from tagfp.core.errors import RulesError
from tagfp.core.names import lookup, plain, quoted
from tagfp.games.descent.content import (
    Attribute,
    Condition,
    Content,
    Effect,
    Face,
    Group,
    Monster,
    Power,
    Profile,
    Quest,
    Source,
    Terrain,
    When,
)
from tagfp.parts import Board, Card, Deck, Die, Floor
from tagfp.parts.data import Component, find_component
from tagfp.parts.data.values import items, text, whole
from tagfp.parts.pieces import Piece

T = TypeVar("T")

_MOST_SIDE = 26  # A letter for each column.
_GROUP_MARKS, _TOKEN_MARKS = "abcd", "1234"
_TRAPS = (When.STEP, When.RUBBLE, When.DOOR, When.SEARCH)
_REACH = {"melee": 1, "reach": 2, "ranged": 0}
_SIZES = {"1x1": (1, 1), "1x2": (1, 2), "2x2": (2, 2), "2x3": (2, 3)}
_FIGHTING = ["speed", "health", "defence"], ["attack", "dice", "surges", "skills"]
_BOOSTS = ["damage", "range", "pierce", "condition"]
# For each effect: when it can happen, the first being the default, and the keys that it reads.
_EFFECTS: dict[Effect, tuple[tuple[When, ...], list[str]]] = {
    Effect.NOTHING: ((When.ALWAYS,), []),
    Effect.MOVE: ((When.TURN,), []),
    Effect.ATTACK: ((When.TURN,), []),
    Effect.AID: ((When.TURN,), ["range", "damage", "fatigue", "dice", "cures"]),
    Effect.HARM: (
        (When.TURN, When.START, *_TRAPS),
        ["range", "test", "damage", "fatigue", "condition", "halts"],
    ),
    Effect.CONTROL: ((When.START,), ["test"]),
    Effect.BOOST: ((When.ROLL, When.ALWAYS), _BOOSTS),
    Effect.REROLL: ((When.ROLL,), []),
}


def _fields(data: Any, where: str, required: list[str], optional: list[str]) -> dict[str, Any]:
    entries = dict(data.properties) if isinstance(data, Piece) else data
    return keyed(entries, where, required, optional)


def _one_of(options: Mapping[str, T], name: Any, noun: str, where: str) -> T:
    try:
        return options[lookup(name, options, noun)]
    except InputError as error:
        raise InputError(f"{where}: {error}") from None


def _member(members: Any, name: Any, noun: str, where: str) -> Any:
    return _one_of({member.name.lower(): member for member in members}, name, noun, where)


def _flag(value: Any, where: str) -> bool:
    if not isinstance(value, bool):
        raise InputError(f"{where} must be true or false, not {quoted(value)}")
    return value


def _wholes(value: Any, where: str, length: int, low: int, high: int) -> tuple[Any, ...]:
    return tuple(whole(number, where, low, high) for number in items(value, where, length, length))


def _distinct(names: list[str], where: str, noun: str) -> None:
    for name in names:
        if names.count(name) > 1:
            raise InputError(f"{where}: two {noun} are named {quoted(name)}")


def _face(data: Any, where: str) -> Face:
    if isinstance(data, str):
        return _one_of({"miss": Face(misses=1)}, data, "face", where)
    if isinstance(data, tuple):
        return Face(*_wholes(data, f"{where}: a face of range, damage and surges", 3, 0, 20))
    return Face(shields=whole(data, f"{where}: a face of shields", 0, 20))


class _ContentReader:
    """Numbers the powers as it meets them."""

    def __init__(self, components: tuple[Component, ...], what: str) -> None:
        self.components, self.what = components, what
        self.powers: list[Power] = []
        dice = [part for part in components if isinstance(part, Die)]
        _distinct([die.name for die in dice], what, "dice")
        self.dice = {die.name: self.die(die) for die in dice}

    def die(self, die: Die) -> Die:
        where = f"{self.what}, {quoted(die.name)}"
        faces = items(die.faces, f"{where}: the faces", 1, 20)
        return Die(tuple(_face(face, where) for face in faces), 0, die.name)

    def pool(self, names: Any, where: str) -> tuple[Die, ...]:
        listed = items(names, f"{where}: the dice", 0, 4)
        return tuple(_one_of(self.dice, name, "die", where) for name in listed)

    def cards(self, name: str, least: int, most: int) -> list[Card]:
        cards = find_component(self.components, Deck, name, self.what).cards
        return items(cards, f"{self.what}: the deck {name!r}", least, most)

    def deck(self, name: str, source: Source) -> tuple[Card, ...]:
        cards = self.cards(name, 0, 60)
        made = {}
        for card in dict.fromkeys(cards):
            power = self.power(card.name, card, source, f"{self.what}, {quoted(card.name)}")
            made[card] = Card(card.name, (), power.index)
        return tuple(made[card] for card in cards)

    def power(self, name: str, data: Piece, source: Source, where: str) -> Power:
        given = {plain(key): value for key, value in data.properties}
        effect = _member(Effect, given.get("effect", "nothing"), "effect", where)
        whens, keys = _EFFECTS[effect]
        of_overlord = source is Source.CARD
        whens = tuple(w for w in whens if (w > When.ALWAYS if of_overlord else w < When.START))
        if not whens:
            owner = "an overlord card" if of_overlord else "a figure or a search card"
            raise InputError(f"{where}: {owner} cannot have the effect {effect.name.lower()!r}")
        when = _member(whens, given["when"], "moment", where) if "when" in given else whens[0]
        if effect is Effect.BOOST:
            keys = [*keys, "surges", "surge" if when is When.ROLL else "shields"]
        if not of_overlord and when is not When.ALWAYS:
            keys = [*keys, "cost", "action"] if when is When.TURN else [*keys, "cost"]
        if source in (Source.SKILL, Source.FEAT):
            keys = [*keys, "name"]
        fields = _fields(data, where, [], ["effect", "when", *keys])
        return self.added(Power(name, 0, source, when, effect, **_amounts(fields, where)))

    def added(self, power: Power) -> Power:
        self.powers.append(attrs.evolve(power, index=len(self.powers)))
        return self.powers[-1]

    def printed(self, data: Any, source: Source, where: str) -> Power:
        if not isinstance(data, Piece):
            raise InputError(f"{where}: a skill or feat must be an object, not {quoted(data)}")
        names = [value for key, value in data.properties if plain(key) == "name"]
        name = text(names[0] if names else None, f"{where}: the name of a skill or feat")
        return self.power(name, data, source, f"{where}, {quoted(name)}")

    def surge(self, data: Any, where: str) -> Power:
        gains = _amounts(_fields(data, f"{where}: a surge ability", [], _BOOSTS), where)
        words = [f"+{gains[key]} {key}" for key in ("damage", "range") if key in gains]
        words += [f"pierce {gains['pierce']}"] if "pierce" in gains else []
        words += [str(gains["condition"])] if "condition" in gains else []
        name = text(", ".join(words), f"{where}: a surge ability")
        return self.added(
            Power(name, 0, Source.SURGE, When.ROLL, Effect.BOOST, surge=True, **gains)
        )

    def profile(self, name: str, fields: dict[str, Any], where: str, **more: Any) -> Profile:
        surges = items(fields.get("surges", ()), f"{where}: the surges", 0, 4)
        skills = items(fields.get("skills", ()), f"{where}: the skills", 0, 4)
        powers = [self.surge(data, where) for data in surges]
        powers += [self.printed(data, Source.SKILL, where) for data in skills]
        powers += [self.printed(fields["feat"], Source.FEAT, where)] if "feat" in fields else []
        cards = [power for power in self.powers if power.source in (Source.ITEM, Source.CARD)]
        _distinct([power.name for power in powers + cards], where, "powers or cards")
        return Profile(
            name,
            text(fields.get("icon", "person"), f"{where}: the icon"),
            whole(fields["speed"], f"{where}: the speed", 0, 12),
            whole(fields["health"], f"{where}: the health", 1, 99),
            self.pool(["blue"], where) + self.pool(fields.get("dice", ()), where),
            self.pool(fields["defence"], where),
            _one_of(_REACH, fields.get("attack", "melee"), "attack", where),
            tuple(powers),
            **more,
        )

    def hero(self, card: Card) -> Profile:
        where, names = f"{self.what}, {quoted(card.name)}", [a.name.lower() for a in Attribute]
        required, optional = _FIGHTING
        fields = _fields(card, where, [*required, "stamina", *names], [*optional, "feat", "icon"])
        stamina = whole(fields["stamina"], f"{where}: the stamina", 0, 12)
        attributes = tuple(whole(fields[name], f"{where}: the {name}", 0, 12) for name in names)
        return self.profile(card.name, fields, where, stamina=stamina, attributes=attributes)

    def monster(self, card: Card) -> Monster:
        where = f"{self.what}, {quoted(card.name)}"
        fields = _fields(card, where, ["numbers", "minion", "master"], ["size", "icon"])
        size = _one_of(_SIZES, fields.get("size", "1x1"), "size", where)
        ranks = []
        for rank in ("minion", "master"):
            here = f"{where}, {rank}"
            own = _fields(fields[rank], here, *_FIGHTING) | {"icon": fields.get("icon", "skull")}
            ranks.append(self.profile(card.name, own, here, size=size, master=rank == "master"))
        rows = items(fields["numbers"], f"{where}: the numbers", 3, 3)
        numbers = tuple(_wholes(row, f"{where}: minions and masters", 2, 0, 6) for row in rows)
        if (0, 0) in numbers:
            raise InputError(f"{where}: a group needs a minion or a master")
        return Monster(ranks[0], ranks[1], numbers)


def _amounts(fields: dict[str, Any], where: str) -> dict[str, Any]:
    found: dict[str, Any] = {}
    for key, value in fields.items():
        if key == "test":
            found[key] = _member(Attribute, value, "attribute", where)
        elif key == "condition":
            found[key] = _member(Condition, value, "condition", where)
        elif key in ("action", "surge", "halts", "cures"):
            found[key] = _flag(value, f"{where}: {key}")
        elif key not in ("name", "effect", "when"):
            found[key] = whole(value, f"{where}: the {key}", 0, 99)
    return found


def read_content(components: tuple[Component, ...], what: str) -> Content:
    reader = _ContentReader(components, what)
    overlord, search = reader.deck("Overlord", Source.CARD), reader.deck("Search", Source.ITEM)
    _distinct([power.name for power in reader.powers], what, "different cards")
    heroes = tuple(reader.hero(card) for card in reader.cards("Heroes", 2, 20))
    monsters = tuple(reader.monster(card) for card in reader.cards("Monsters", 1, 50))
    _distinct([monster.minion.name for monster in monsters], what, "monsters")
    red, grey, black = reader.pool(["red", "grey", "black"], what)
    return Content(red, (grey, black), heroes, monsters, tuple(reader.powers), overlord, search)


def read_quest(components: tuple[Component, ...], what: str) -> Quest:
    boards = [part for part in components if isinstance(part, Board)]
    if len(boards) != 1:
        raise InputError(f"{what}: a quest has one grid, not {len(boards)}")
    board, grid = boards[0], boards[0].grid
    if max(grid.width, grid.height) > _MOST_SIDE:
        raise InputError(f"{what}: the map must be at most {_MOST_SIDE} spaces on a side")
    optional = [
        "doors",
        "leader_health",
        "rounds",
        "escapes",
        "return_every",
        "heroes_outlast",
        "rout",
    ]
    fields = _fields(board, what, ["groups"], optional)
    cells = ["." if cell is None else cell for cell in grid.cells]
    marks = {ground.value: ground for ground in Terrain}
    marks |= dict.fromkeys(f"H+{_GROUP_MARKS}{_TOKEN_MARKS}", Terrain.PLAIN)
    for at, cell in enumerate(cells):
        if cell not in marks:
            row = at // grid.width + 1
            raise InputError(f"{what}, row {row}: {quoted(cell)} is none of {' '.join(marks)}")
    spaces = {mark: tuple(at for at, cell in enumerate(cells) if cell == mark) for mark in marks}
    listed = items(fields["groups"], f"{what}: the groups", 1, len(_GROUP_MARKS))
    groups = tuple(
        _group(data, spaces[mark], f"{what}, group {mark}")
        for mark, data in zip(_GROUP_MARKS, listed, strict=False)
    )
    quest = Quest(
        board.name,
        _floor(board, spaces["#"] + spaces["o"], fields.get("doors", ()), what),
        tuple(marks[cell] for cell in cells),
        spaces["H"],
        spaces["+"],
        tuple(space for mark in _TOKEN_MARKS for space in spaces[mark]),
        groups,
        _by_heroes(fields, "leader_health", what),
        _by_heroes(fields, "rounds", what),
        _by_heroes(fields, "escapes", what),
        _by_heroes({"return_every": 1} | fields, "return_every", what),
        _flag(fields.get("heroes_outlast", False), f"{what}: heroes_outlast"),
        _flag(fields.get("rout", False), f"{what}: rout"),
    )
    _check_goals(quest, what)
    return quest


def _by_heroes(fields: dict[str, Any], key: str, what: str) -> tuple[int, ...]:
    """One number for each size of party, which may be written once. An absent key gives ()."""
    if key not in fields:
        return ()
    numbers = fields[key] if isinstance(fields[key], tuple) else [fields[key]] * 3
    return _wholes(numbers, f"{what}: {key}", 3, 1, 200)


def _floor(board: Board, solid: tuple[int, ...], doors: Any, what: str) -> Floor:
    listed = items(doors, f"{what}: the doors", 0, 8)
    lines = tuple(_wholes(door, f"{what}: a door", 4, 0, _MOST_SIDE) for door in listed)
    try:
        return Floor(board.grid.width, board.grid.height, solid, lines)
    except RulesError as error:
        raise InputError(f"{what}: a door is misplaced: {error}") from None


def _group(data: Any, spaces: tuple[int, ...], where: str) -> Group:
    fields = _fields(data, where, ["monster"], ["runs", "returns", "leader"])
    return Group(
        text(fields["monster"], f"{where}: the monster"),
        spaces,
        _flag(fields.get("runs", False), f"{where}: runs"),
        _flag(fields.get("returns", False), f"{where}: returns"),
        text(fields["leader"], f"{where}: the leader") if "leader" in fields else "",
    )


def _check_goals(quest: Quest, what: str) -> None:
    leaders = [group for group in quest.groups if group.leader]
    runners = any(group.runs for group in quest.groups)
    mistakes = {
        "only one group may have a leader": len(leaders) > 1,
        "a leader and leader_health go together": bool(leaders) != bool(quest.leader_health),
        "a group that runs and escapes go together": runners != bool(quest.escapes),
        "a group that runs needs an exit, X": runners and Terrain.EXIT not in quest.terrain,
        "a group that returns needs a gate, +": (
            any(group.returns for group in quest.groups) and not quest.gates
        ),
        "heroes_outlast needs rounds": quest.heroes_outlast and not quest.rounds,
        "the heroes need a goal: a leader, or heroes_outlast": not (
            leaders or quest.heroes_outlast
        ),
    }
    for mistake, made in mistakes.items():
        if made:
            raise InputError(f"{what}: {mistake}")
