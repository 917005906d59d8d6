"""What a player may do in each phase."""

from typing import Final

from tagfp import Action
from tagfp.games.catan import building, developments, robber, trade, turns
from tagfp.games.catan.actions import (
    BUY,
    CITIES,
    END_TURN,
    ROADS,
    ROLL,
    SETTLEMENTS,
    Actions,
    Buy,
    City,
    EndTurn,
    Maritime,
    Offer,
    Road,
    Roll,
    Settlement,
)
from tagfp.games.catan.bank import pay
from tagfp.games.catan.cards import tally
from tagfp.games.catan.state import Phase, State
from tagfp.parts import Phases


def before_rolling(state: State) -> Actions:
    """This step comes even with no card to play, so that it shows nothing of the hand."""
    found = developments.plays(state)
    found.insert(0, ROLL)
    return tuple(found)


def roll_or_play(state: State, action: Action) -> State:
    return turns.roll(state) if isinstance(action, Roll) else developments.play(state, action)


def after_rolling(state: State) -> Actions:
    box, seat = state.box, state.turn.seat
    held = tally(state.hands[seat].cards)
    found = [END_TURN]
    if box.city.within(held):
        found += [CITIES[corner] for corner in building.city_sites(state, seat)]
    if box.settlement.within(held):
        found += [SETTLEMENTS[corner] for corner in building.settlement_sites(state, seat)]
    if box.road.within(held):
        found += [ROADS[edge] for edge in building.road_sites(state, seat)]
    if box.development.within(held) and state.deck.size:
        found.append(BUY)
    found.extend(developments.plays(state))
    found.extend(trade.maritime_trades(state, held))
    found.extend(trade.offers(state, held))
    return tuple(found)


def trade_or_build(state: State, action: Action) -> State:
    box, seat = state.box, state.turn.seat
    if isinstance(action, EndTurn):
        return turns.end_turn(state)
    if isinstance(action, Offer):
        return trade.offer(state, action)
    if isinstance(action, Maritime):
        return trade.maritime(state, action)
    if isinstance(action, Road):
        return building.place_road(pay(state, seat, box.road), seat, action.edge)
    if isinstance(action, Settlement):
        return building.place_settlement(pay(state, seat, box.settlement), seat, action.corner)
    if isinstance(action, City):
        return building.place_city(pay(state, seat, box.city), seat, action.corner)
    if isinstance(action, Buy):
        return developments.buy(state)
    return developments.play(state, action)


PHASES: Final = Phases(
    {
        Phase.FOUND: (turns.first_sites, turns.found),
        Phase.FIRST_ROAD: (turns.first_roads, turns.first_road),
        Phase.ROLL: (before_rolling, roll_or_play),
        Phase.DISCARD: (robber.discards, robber.discard),
        Phase.ROBBER: (robber.moves, robber.move),
        Phase.MAIN: (after_rolling, trade_or_build),
        Phase.FREE_ROADS: (developments.free_roads, developments.free_road),
        Phase.ANSWER: (trade.answers, trade.answer),
        Phase.CLOSE: (trade.closings, trade.close),
    }
)


def actions(state: State) -> Actions:
    return PHASES.actions(state)


def step(state: State, action: Action) -> State:
    after: State = PHASES.step(state, action)
    if turns.has_won(after) and after.turn.round > 0 and after.phase is not Phase.OVER:
        return turns.finish(after)
    return after
