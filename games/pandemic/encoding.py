"""Action indices and features, for machine learning."""

from itertools import combinations
from typing import Any, Final

from tagfp import Encoding, View
from tagfp.games.pandemic import events, rules
from tagfp.games.pandemic.actions import Cure
from tagfp.games.pandemic.box import Box
from tagfp.games.pandemic.cards import Role
from tagfp.games.pandemic.flow import FLOW
from tagfp.games.pandemic.infection import infection_rate
from tagfp.games.pandemic.state import Disease, State, seat_of, size_of
from tagfp.games.pandemic.threats import chances_of_drawing, epidemic_chance
from tagfp.parts import Ask, Card

_DECISIONS: Final = tuple([node.name for node in FLOW.nodes if isinstance(node, Ask)])


def every_action(box: Box, players: int) -> list[Any]:
    menu, params = box.menu, box.params
    found: list[Any] = [events.PASS, rules.END_ACTIONS, rules.BUILD, *menu.treat]
    for moves in [menu.own, *menu.others[1:]]:
        found += [drive for drives in moves.drives_from for drive in drives]
        found += moves.direct + moves.charter + moves.shuttle + moves.dispatch
    for choices in menu.give[1:] + menu.take[1:] + menu.airlift + menu.operations:
        found += choices
    found += menu.store[box.atlas.size :] + menu.discard + menu.remove_station + menu.put_back
    found += (events.FORECAST, events.ONE_QUIET_NIGHT, *menu.grant, *menu.resilient)
    for colour in box.atlas.colours:
        for needed in (params.scientist_cards, params.cure_cards):
            found += [
                ("cure", colour, some) for some in combinations(range(params.hand_limit), needed)
            ]
    return found


def key(view: View, action: Any) -> Any:
    """A cure goes by the places of its cards among those of that colour in the hand."""
    if not isinstance(action, Cure):
        return action
    state: State = view.visible
    atlas = state.box.atlas
    colour = atlas.colours.index(action.colour)
    cities = [card for card in state.hands[state.turn.seat].cards if card.index < atlas.size]
    names = [card.name for card in cities if atlas.colour_of[card.index] == colour]
    return (
        "cure",
        action.colour,
        tuple([at for at, name in enumerate(names) if name in action.cards]),
    )


def features(view: View) -> dict[str, float]:
    state: State = view.visible
    atlas, turn, planner = state.box.atlas, state.turn, seat_of(state, Role.CONTINGENCY_PLANNER)
    found: dict[str, float] = {
        "outbreaks": state.outbreaks,
        "epidemics": state.epidemics,
        "infection_rate": infection_rate(state),
        "actions_left": state.actions_left,
        "infections_left": state.infections_left,
        "has_flown": state.has_flown,
        "quiet_night": state.quiet_night,
        "deck/size": size_of(state.deck),
        "deck/epidemic_chance": epidemic_chance(state, state.box.params.cards_per_turn),
    }
    for decision in _DECISIONS:
        found[f"decision={decision}"] = state.position.node == decision
    for ahead in range(turn.players):
        seat = ((turn.mover if view.seat < 0 else view.seat) + ahead) % turn.players
        found[f"turn=+{ahead}"] = seat == turn.seat
        found[f"mover=+{ahead}"] = seat == turn.mover
        for role in Role:
            found[f"roles/+{ahead}={role}"] = state.roles[seat] is role
        _mark(found, f"pawns/+{ahead}", atlas.city_cards, [state.pawns[seat]])
        held = state.hands[seat].cards + (state.stored.cards if seat == planner else ())
        _mark(found, f"hands/+{ahead}", atlas.player_cards, _indices(held))
    for colour, name in enumerate(atlas.colours):
        found[f"cured/{name}"] = state.diseases[colour] is not Disease.ACTIVE
        found[f"eradicated/{name}"] = state.diseases[colour] is Disease.ERADICATED
        found[f"supply/{name}"] = state.supply[colour]
        for city, count in enumerate(state.cubes[colour]):
            found[f"cubes/{name}/{atlas.names[city]}"] = count
    _mark(found, "stations", atlas.city_cards, list(state.stations))
    _mark(found, "discards", atlas.player_cards, _indices(state.discards.cards))
    _mark(found, "drawn", atlas.player_cards + (atlas.epidemic,), _indices(state.drawn.cards))
    _mark(found, "infection_discards", atlas.city_cards, _indices(state.infection_discards.cards))
    _mark(found, "forecast", atlas.city_cards, _indices(state.forecast.cards))
    unseen = dict(view.unseen)
    layers = [
        unseen.get(pile.zone.pool, pile.cards) if not pile.zone.face_up else pile.cards
        for pile in state.infection_deck
    ]
    for turns in (1, 2, 4):
        chances = chances_of_drawing(state, layers, turns * infection_rate(state))
        for city, name in enumerate(atlas.names):
            found[f"infected_within/{turns}/{name}"] = chances[city]
    bottom = layers[-1] if layers else ()
    _mark(found, "bottom_layer", atlas.city_cards, _indices(bottom))
    return found


def _indices(cards: tuple[Card, ...]) -> list[int]:
    return [card.index for card in cards]


def _mark(found: dict[str, float], name: str, kinds: tuple[Card, ...], there: list[int]) -> None:
    for card in kinds:
        found[f"{name}/{card.name}"] = there.count(card.index)


ENCODING: Final = Encoding(
    actions=every_action, key=key, seats=("pawn", "partner"), extra=features, derived=False
)
