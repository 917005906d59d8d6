"""The table as one seat sees it."""

from collections.abc import Iterable
from itertools import permutations
from typing import Any

import attrs

from tagfp import Action, View
from tagfp.games.catan import actions as kinds
from tagfp.games.catan.cards import RESOURCES, Bundle, Development, Resource
from tagfp.games.catan.robber import divided, remembers_picks
from tagfp.games.catan.scene_map import LOOKS, SEAT_COLOURS, island_map
from tagfp.games.catan.state import Phase, State, knights, points
from tagfp.ui.scene import ClickPath, Item, Panel, Piece, Row, Scene, Track, pieces_of

FACES = {
    Development.KNIGHT: ("purple", "sword", "Move the robber and steal a card"),
    Development.ROAD_BUILDING: ("cyan", "wrench", "Place two free roads"),
    Development.YEAR_OF_PLENTY: ("cyan", "gift", "Take any two cards from the bank"),
    Development.MONOPOLY: ("cyan", "bag", "Take all of one resource from the others"),
    Development.VICTORY_POINT: ("pink", "star", "One point, hidden until the end"),
}


def resource(kind: Resource, key: str = "") -> Piece:
    _, colour, icon = LOOKS[kind]
    return Piece(str(kind), colour, icon=icon, key=key and f"{key}/{kind!s}")


def development(card: Development, key: str = "") -> Piece:
    colour, icon, effect = FACES[card]
    return Piece(str(card), colour, effect, icon=icon, key=key and f"{key}/{card!s}")


def changed(pieces: Iterable[Piece], **changes: Any) -> tuple[Piece, ...]:
    return tuple(attrs.evolve(piece, **changes) for piece in pieces)


def chips(cards: Iterable[Resource]) -> tuple[Piece, ...]:
    return changed(pieces_of(cards, resource), form="chip")


def scene(view: View, actions: tuple[Action, ...]) -> Scene:
    state: State = view.visible
    seats = [seat_panel(state, seat, view.seat) for seat in range(state.turn.players)]
    return Scene(
        status(state, actions),
        (Panel("", (island_map(state),)), *supply(state), *seats),
        [(action, path) for action in actions for path in paths(state, action, actions)],
    )


def status(state: State, actions: tuple[Action, ...]) -> str:
    turn, offer = state.turn, state.offer
    when = f"Round {turn.round}." if turn.round else "Set-up."
    if offer is not None:
        return f"{when} Player {turn.seat} offers {offer.give} for {offer.get}."
    if state.phase is Phase.OVER or not actions:
        return f"{when} First to {state.box.params.points_to_win} points."
    if state.phase is Phase.DISCARD:
        left = state.hands[turn.mover].size // 2 - len(state.picks[turn.mover])
        return f"{when} A 7: discard {left} more."
    tasks = {
        Phase.FOUND: "Place a settlement.",
        Phase.FIRST_ROAD: "Place a road beside the new settlement.",
        Phase.ROLL: "Roll the dice.",
        Phase.ROBBER: "Move the robber. If several rivals are there, pick one.",
        Phase.MAIN: "Build, or trade: pick cards of yours, then the kinds you want in the bank.",
        Phase.FREE_ROADS: "Place a free road.",
    }
    return f"{when} {tasks[state.phase]}"


def supply(state: State) -> list[Panel]:
    box = state.box
    bank = [
        attrs.evolve(resource(kind, "bank"), count=pile.value, faded=pile.at_low)
        for kind, pile in zip(RESOURCES, state.bank, strict=True)
    ]
    dice = [
        Piece(str(die.value), colour, form="die", symbol=str(die.value))
        for die, colour in zip(state.dice, ("white", "red"), strict=True)
    ]
    thrown = state.has_rolled or state.turn.turns > 2 * state.turn.players + 1
    prices = {"Road": box.road, "Settlement": box.settlement, "City": box.city}
    prices["Card"] = box.development
    table = (
        Row("Dice", changed(dice, faded=not state.has_rolled) if thrown else (), key="table/dice"),
        Row("Deck", pieces_of(state.deck, development), stacked=True, key="table/deck"),
    )
    costs = [Row(name, changed(map(resource, p.cards), form="token")) for name, p in prices.items()]
    return [Panel("", table), Panel("Bank", (Row("", tuple(bank)),)), Panel("Prices", tuple(costs))]


def seat_panel(state: State, seat: int, viewer: int) -> Panel:
    params, estate, own = state.box.params, state.estates[seat], seat == viewer
    key = "hand" if own else ""
    known = own and remembers_picks(state, seat)
    kept, going = divided(state, seat) if known else (list(state.hands[seat]), [])
    cards = pieces_of(state.developments[seat], lambda card: development(card, key))
    if state.bought.owner == seat:
        cards += changed(pieces_of(state.bought, development), note="new")
    hand = pieces_of(kept, lambda kind: resource(kind, key))
    if own:
        hand = tuple(with_rate(state, seat, piece) for piece in hand)
    items: list[Item] = [Row("Hand", hand)]
    items += [Row("Discarding", chips(sorted(going)))] if going else []
    items += [Row("Cards", cards)] if cards else []
    items.append(Track("Points", points(state, seat), params.points_to_win, SEAT_COLOURS[seat]))
    items.append(Track("Road", estate.length))
    items += [Track("Knights", knights(state, seat))] if knights(state, seat) else []
    if own:
        left = (
            f"roads {params.roads - len(estate.roads)}, "
            f"settlements {params.settlements - len(estate.settlements)}, "
            f"cities {params.cities - len(estate.cities)}"
        )
        items.append(Row("Pieces left", text=left))
    if (deal := state.answers[seat]) is not None:
        items.append(Row("Would give", text=f"{deal.get} for {deal.give}"))
    awards = {"Longest Road": state.longest_road, "Largest Army": state.largest_army}
    note = ", ".join(name for name, holder in awards.items() if holder == seat)
    return Panel(f"Player {seat}", tuple(items), note, seat, colour=SEAT_COLOURS[seat])


def with_rate(state: State, seat: int, piece: Piece) -> Piece:
    rate = state.estates[seat].rates[Resource[piece.label.upper()]]
    note = f"{rate}:1" if rate < state.box.params.bank_rate else ""
    return attrs.evolve(piece, detail=f"The bank takes {rate} for one card", note=note)


def orders(cards: Bundle, place: str) -> list[ClickPath]:
    return list(dict.fromkeys(permutations(f"{place}/{card!s}" for card in cards.cards)))


def paths(state: State, action: Action, actions: tuple[Action, ...]) -> list[ClickPath]:
    match action:
        case kinds.Road():
            return [(f"edge/{action.edge}",)]
        case kinds.Settlement() | kinds.City():
            return [(f"corner/{action.corner}",)]
        case kinds.Robber():
            alone = sum(isinstance(a, kinds.Robber) and a.to == action.to for a in actions) == 1
            victim = () if alone else (f"seat/{action.victim}",)
            return [(f"hex/{action.to}", *victim)]
        case kinds.Discard():
            return [(f"hand/{action.resource!s}",)]
        case kinds.Roll():
            return [(str(action),), ("table/dice",)]
        case kinds.Buy():
            return [(str(action),), ("table/deck",)]
        case kinds.Knight():
            return [(f"hand/{Development.KNIGHT!s}", str(action))]
        case kinds.RoadBuilding():
            return [(f"hand/{Development.ROAD_BUILDING!s}", str(action))]
        case kinds.Monopoly():
            return [(f"hand/{Development.MONOPOLY!s}", resource(action.resource))]
        case kinds.YearOfPlenty():
            card = f"hand/{Development.YEAR_OF_PLENTY!s}"
            return [(card, *order) for order in orders(action.get, "bank")]
        case kinds.Maritime():
            rate = state.estates[state.turn.seat].rates[action.sell]
            words = f"Pay the bank {rate} {action.sell!s} for 1 {action.buy!s}"
            return [(f"hand/{action.sell!s}", f"bank/{action.buy!s}", words)]
        case kinds.Offer() | kinds.CounterOffer():
            gives, gets = orders(action.give, "hand"), orders(action.get, "bank")
            return [(*give, *get, str(action)) for give in gives for get in gets]
    return [(str(action),)]
