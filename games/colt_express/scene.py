"""The train and the players as one seat sees them."""

from collections.abc import Iterator

import attrs

from tagfp import Action, View
from tagfp.games.colt_express import actions as does
from tagfp.games.colt_express.actions import Card, LootKind
from tagfp.games.colt_express.events import event_of
from tagfp.games.colt_express.files import Event, Stretch
from tagfp.games.colt_express.state import Bandit, Loot, Phase, State, agenda, first_player
from tagfp.games.colt_express.train import car_of, is_roof, level_with, other_level, space_name
from tagfp.ui.scene import (
    Map,
    Panel,
    Piece,
    Row,
    Scene,
    Shape,
    Spot,
    Track,
    pieces_of,
    seat_colour,
)

FACES = {
    Card.MOVE: ("arrows", "To the next car, or further on the roofs"),
    Card.FLOOR_CHANGE: ("ladder", "Climb to the roof, or down from it"),
    Card.FIRE: ("target", "Shoot a bandit in sight in another car"),
    Card.ROB: ("bag", "Take one token from your space"),
    Card.PUNCH: ("fist", "A bandit here drops a token and is pushed to the next car"),
    Card.MARSHAL: ("star", "Move the Marshal one car"),
    Card.BULLET: ("bullet", "Cannot be played"),
}
POWERS = {
    Bandit.BELLE: "Is shot or punched only if nobody else can be.",
    Bandit.CHEYENNE: "Keeps a purse that her punch knocks out.",
    Bandit.DJANGO: "His shots throw the target one car further away.",
    Bandit.DOC: "Is dealt a larger hand.",
    Bandit.GHOST: "Plays his first card of a round face down.",
    Bandit.TUCO: "Also shoots through the roof of his own car.",
}
EVENTS = {
    Event.ANGRY_MARSHAL: "The Marshal shoots everyone on his roof, then moves one car back.",
    Event.SWIVEL_ARM: "Everyone on a roof is swept to the last car.",
    Event.BRAKING: "Everyone on a roof stumbles one car forward.",
    Event.TAKE_IT_ALL: "Another strongbox appears in the Marshal's car.",
    Event.REBELLION: "Everyone inside the train gets a bullet.",
    Event.PICKPOCKETING: "A bandit alone in a space takes a purse from it.",
    Event.REVENGE: "Everyone on the Marshal's roof drops their smallest purse.",
    Event.HOSTAGE: "Everyone in or on the locomotive gets a ransom.",
}
TURNS = {
    Stretch.STANDARD: "Face up",
    Stretch.TUNNEL: "Tunnel",
    Stretch.SPEEDING_UP: "Twice",
    Stretch.SWITCHING: "Reversed",
}
MARSHAL = Piece("Marshal", "white", "Bandits flee from him with a bullet", form="pawn", symbol="M")

PITCH, WIDTH, HEIGHT = 10.0, 9.2, 5.0
SIDE = (
    *(Shape.box(0.07 + 0.225 * at, 0.12, 0.185, 0.3, "#fff3c455") for at in range(4)),
    Shape.box(0, 0.84, 1, 0.16, "#00000030"),
)


def scene(view: View, actions: tuple[Action, ...]) -> Scene:
    state: State = view.visible
    seats = [seat_panel(state, seat, view.seat) for seat in range(state.turn.players)]
    doing = {Phase.SCHEMING: "planning", Phase.STEALING: "carrying out the plan"}
    status = f"Round {state.turn.round} of {state.box.params.rounds}: "
    return Scene(
        status + doing.get(state.phase, "the train has arrived") + ".",
        (Panel("Train", (train(state),)), round_panel(state), *seats),
        [(action, path(state, action)) for action in actions],
    )


def path(state: State, action: Action) -> tuple[str, ...]:
    seat = state.turn.seat
    here = state.places[seat]
    match action:
        case does.Play(card=card) | does.PlayFaceDown(card=card):
            return (f"hand/{seat}/{card!s}",)
        case does.Move(car=car):
            return (f"space/{level_with(here, car)}",)
        case does.FloorChange():
            return (f"space/{other_level(here)}",)
        case does.Marshal(car=car):
            return (f"space/{level_with(0, car)}",)
        case does.Fire(target=target):
            return (f"bandit/{target}",)
        case does.Rob(loot=kind):
            return (f"floor/{here}/{kind!s}",)
        case does.Punch(target=target, loot=kind, forward=forward):
            token = () if kind is None else (f"pocket/{target}/{kind!s}",)
            end = level_with(here, car_of(here) + (-1 if forward else 1))
            return (f"bandit/{target}", *token, f"space/{end}")
    return (str(action),)


def card_piece(card: Card, seat: int, key: str = "") -> Piece:
    icon, effect = FACES[card]
    colour = "grey" if card is Card.BULLET else seat_colour(seat)
    return Piece(str(card), colour, effect, icon=icon, key=key)


def loot_pieces(state: State, loot: Loot, key: str) -> tuple[Piece, ...]:
    def token(kind: LootKind, label: str, colour: str, icon: str, count: int = 1) -> Piece:
        return Piece(label, colour, "", count, form="token", icon=icon, key=f"{key}/{kind!s}")

    def purse(value: int) -> Piece:
        return attrs.evolve(
            token(LootKind.PURSE, f"${value} purse", "brown", ""), symbol=str(value)
        )

    train = state.box.train
    others = [
        token(LootKind.PURSE, "purse", "brown", "bag", loot.purses.unknown()),
        token(LootKind.JEWEL, f"${train.jewel} jewel", "cyan", "gem", loot.jewels),
        token(
            LootKind.STRONGBOX, f"${train.strongbox} strongbox", "grey", "case", loot.strongboxes
        ),
    ]
    known = pieces_of([value for value in loot.purses if value is not None], purse)
    return known + tuple(piece for piece in others if piece.count)


def figures(state: State, space: int) -> list[Piece]:
    pawns = [
        Piece(
            f"{state.bandits[seat]!s} (player {seat})",
            seat_colour(seat),
            form="pawn",
            symbol=str(seat),
            key=f"bandit/{seat}",
        )
        for seat, place in enumerate(state.places)
        if place == space
    ]
    return [MARSHAL] if space == level_with(0, state.marshal) else pawns


def train(state: State) -> Map:
    spots = tuple(
        Spot(
            space_name(space).removeprefix("the ").capitalize(),
            PITCH * car_of(space),
            -HEIGHT - 0.4 if is_roof(space) else 0,
            (*figures(state, space), *loot_pieces(state, loot, f"floor/{space}")),
            width=WIDTH,
            height=HEIGHT,
            colour="" if is_roof(space) else "#b9854f" if space else "#59616b",
            key=f"space/{space}",
            art=() if is_roof(space) else SIDE,
        )
        for space, loot in enumerate(state.floors)
    )
    names = [f"Car {car}" if car else "Locomotive" for car in range(len(state.cars))]
    labels = tuple(
        Spot(name, PITCH * car, 5.3, width=WIDTH, height=1.4, label=name)
        for car, name in enumerate(names)
    )
    margin = PITCH * max(6 - len(names), 0) / 2  # A short train would be drawn too tall.
    return Map(
        "",
        spots + labels,
        scenery=tuple(scenery(len(names), margin)),
        frame=(-8.5 - margin, -8.4, PITCH * len(names) + 4 + 2 * margin, 14.8),
        colour="#f6dfb4",
        piece_size=2.4,
        text_size=1,
        sketch=sketch(state, names),
    )


def scenery(cars: int, margin: float) -> Iterator[Shape]:
    iron, top = "#33302e", -HEIGHT / 2
    left, width = -8.5 - margin, PITCH * cars + 4 + 2 * margin
    yield Shape.disc(left + 0.8 * width, -5.6, 1.7, "#fff6dc")
    for at, x in enumerate(range(int(left) + 2, int(left + width), 17)):
        peak, span = -4.6 + 1.3 * (at % 2), 5 + 2 * (at % 3)
        mesa = [
            (0, 2),
            (2, peak + 2),
            (2.5, peak),
            (span, peak),
            (span + 1, peak + 3),
            (span + 5, 2),
        ]
        yield Shape.polygon([(x + dx, y) for dx, y in mesa], "#e6b98a")
    yield Shape.box(left, 1.2, width, 5.2, "#dcb877")
    yield from (Shape.disc(x, y, r, "#ffffffb0") for x, y, r in [(-6, -5, 0.7), (-4.9, -6.4, 1)])
    yield Shape.box(left, 4, width, 0.3, iron)
    yield Shape.box(-5, 1.7, PITCH * (cars - 1) + 5, 0.4, iron)
    yield Shape.box(-7.2, -1, 3, 3.2, iron)
    yield Shape.polygon([(-7, -4), (-5.4, -4), (-5.8, -1), (-6.6, -1)], iron)
    yield Shape.polygon([(-8.2, 3.8), (-7, 2), (-5, 2), (-5, 3.8)], "#8c3b2e")
    for car in range(cars):
        yield Shape.box(PITCH * car - 4.8, top - 0.45, 9.6, 0.5, "#5b3a21" if car else iron)
        yield from (Shape.disc(PITCH * car + x, 3.1, 0.9, iron) for x in (-3.2, -1.2, 1.2, 3.2))


def sketch(state: State, names: list[str]) -> tuple[str, ...]:
    """The train in text, with each bandit as a seat number and the Marshal as M."""
    marks = ["".join(p.symbol for p in figures(state, at)) for at in range(len(state.floors))]
    return (
        " ".join(f" {mark:_^8} " for mark in marks[1::2]),
        "=".join(f"[{mark:^8}]" for mark in marks[::2]),
        " ".join(f"{name:^10}" for name in names),
    )


def round_panel(state: State) -> Panel:
    name = state.played.top
    event, turns = event_of(state, name), state.box.round_cards[name].turns
    at = agenda(state)[state.act].turn if state.phase is Phase.SCHEMING else len(turns)
    labels = (*(TURNS[turn] for turn in turns), "Carry out")
    rows = (
        Track("Turn", at, len(turns), labels=labels),
        Row("Event", text="None." if event is None else EVENTS[event]),
        Row("Earlier rounds", text=", ".join(state.played.cards[:0:-1]) or "None."),
        Row("Plan", tuple(plan_pieces(state))),
    )
    note = f"player {first_player(state.turn)} starts; {state.neutral} neutral bullets left"
    return Panel(f"Round card: {name}", rows, note)


def plan_pieces(state: State) -> Iterator[Piece]:
    hidden = [iter(pile) for pile in state.face_down]
    for planned in state.plan:
        seat, owner = planned.seat, str(state.bandits[planned.seat])
        card = next(hidden[seat]) if planned.card is None else planned.card
        if card is None:
            yield Piece("Face down", seat_colour(seat), symbol="?", note=owner)
        else:
            note = f"{owner}, face down" if planned.card is None else owner
            yield attrs.evolve(card_piece(card, seat), note=note)


def seat_panel(state: State, seat: int, viewer: int) -> Panel:
    bandit, params, wounds = state.bandits[seat], state.box.params, state.wounds[seat]
    rows: list[Row | Track] = [
        Row("Loot", loot_pieces(state, state.pockets[seat], f"pocket/{seat}")),
        Track("Bullets left", state.bullets[seat], params.bullets),
    ]
    note = f"{wounds} wound{'' if wounds == 1 else 's'}"
    hand = state.hands[seat]
    if state.phase is Phase.SCHEMING:
        note += f", {hand.size} in hand, {state.decks[seat].size} in deck"
        if not hand.unknown():
            cards = pieces_of(hand, lambda card: card_piece(card, seat, f"hand/{seat}/{card!s}"))
            rows.insert(0, Row("Hand", cards, explain=seat == viewer))
    if params.powers:
        rows.append(Row("Power", text=POWERS[bandit]))
    return Panel(f"Player {seat}: {bandit!s}", tuple(rows), note, seat)
