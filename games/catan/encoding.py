"""Action indices and features."""

from typing import Final

from tagfp import Action, Encoding, View
from tagfp.games.catan import actions
from tagfp.games.catan.box import Box
from tagfp.games.catan.cards import RESOURCES, Development, tally
from tagfp.games.catan.island import CORNERS, HEXES, TOKENS
from tagfp.games.catan.robber import divided, remembers_picks
from tagfp.games.catan.state import State, points


def every_action(box: Box, players: int) -> list[Action]:
    found = [actions.ROLL, actions.END_TURN, actions.BUY, actions.KNIGHT, actions.ROAD_BUILDING]
    found.extend(
        actions.ROADS + actions.SETTLEMENTS + actions.CITIES + actions.DISCARDS + actions.BLOCKS
    )
    found += [theft for thefts in actions.THEFTS for theft in thefts[1:players]]
    found.extend(actions.PLENTY)
    found.extend(actions.MONOPOLIES)
    found += [actions.MARITIME[sell][buy] for sell in RESOURCES for buy in RESOURCES if buy != sell]
    # Listed even without offers: every field that the encoding names must occur somewhere.
    found.extend((actions.ACCEPT, actions.REJECT, actions.WITHDRAW) + actions.TRADES[1:players])
    if box.params.offers_per_turn:
        tables = box.offers + box.counters if box.params.counter_offers else box.offers
        found += [action for table in tables for action in table]
    return found


def extra(view: View) -> dict[str, float]:
    """What the skipped fields hold, in a form that is easier to learn from."""
    state: State = view.visible
    players = state.turn.players
    viewer = view.seat if view.seat >= 0 else state.turn.mover
    found: dict[str, float] = {}
    cities = [corner for estate in state.estates for corner in estate.cities]
    for corner in range(CORNERS):
        found[f"city/{corner}"] = float(corner in cities)
    for at in range(HEXES):
        found[f"pips/{at}"] = float(state.island.pips[at])
    for offset in range(players):
        seat = (viewer + offset) % players
        estate = state.estates[seat]
        found[f"points/+{offset}"] = float(points(state, seat))
        found[f"roads/+{offset}"] = float(len(estate.roads))
        found[f"settlements/+{offset}"] = float(len(estate.settlements))
        found[f"cities/+{offset}"] = float(len(estate.cities))
        found[f"discards/+{offset}"] = float(len(state.picks[seat]))
    known = remembers_picks(state, viewer)
    going = tally(tuple(divided(state, viewer)[1]) if known else ())
    for kind in RESOURCES:
        found[f"discarding/{kind!s}"] = float(going[kind])
    return found


ENCODING: Final = Encoding(
    actions=every_action,
    seats=("corners", "edges", "longest_road", "largest_army", "victim", "partner"),
    per_seat=("estates", "hands", "developments", "played", "answers"),
    kinds={
        "robber": range(HEXES),
        "numbers": sorted({0, *TOKENS}),
        "hands": RESOURCES,
        **{name: list(Development) for name in ("deck", "developments", "bought", "played")},
    },
    skip=("settlements", "cities", "roads", "picks"),
    extra=extra,
)
