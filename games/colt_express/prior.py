"""How promising each action looks, once the planned cards have been thought through."""

from typing import Final

from tagfp import Action
from tagfp.games.colt_express.actions import (
    Card,
    Fire,
    Marshal,
    Move,
    Play,
    PlayFaceDown,
    Punch,
    Rob,
)
from tagfp.games.colt_express.forecast import Forecast
from tagfp.games.colt_express.heuristic import acts_left
from tagfp.games.colt_express.state import Phase, State
from tagfp.games.colt_express.train import car_of, cars_near, level_with, other_level

USELESS: Final = 0.05


def prior(state: State, actions: tuple[Action, ...]) -> list[float]:
    if len(actions) == 1:
        return [1.0]
    forecast, seat = Forecast(state), state.turn.seat
    if state.phase is Phase.SCHEMING:
        forecast.run()
        return [promise(state, forecast, seat, action) for action in actions]
    merits = [merit(forecast, seat, action) for action in actions]
    best = max(merits)
    # A choice that is worse by a tenth of a purse gets half the share.
    gaps = [10.0 * (best - dollars) / forecast.purse for dollars in merits]
    return [1.0 / (1.0 + gap * gap) for gap in gaps]


def promise(state: State, forecast: Forecast, seat: int, action: Action) -> float:
    """How well a card would follow the ones already planned."""
    space = forecast.places[seat]
    more = acts_left(state, seat) > 1
    if not isinstance(action, (Play, PlayFaceDown)):
        return USELESS if not more else 0.3 if Card.ROB in state.hands[seat] else 1.5
    card = action.card
    if card is Card.ROB:
        return USELESS + 8.0 * forecast.prize(space) / forecast.purse
    if card is Card.FIRE:
        return 4.0 if forecast.can_fire(seat, space) else 4 * USELESS
    if card is Card.PUNCH:
        victim = forecast.victim(seat, space)
        prize = 0 if victim < 0 else forecast.prize(forecast.pocket(victim))
        return USELESS + 2.0 * prize / forecast.purse
    if card is Card.MARSHAL:
        cars = cars_near(forecast.marshal, 1, forecast.last)
        return 1.5 if any(forecast.marshal_merit(seat, car) > 0 for car in cars) else 2 * USELESS
    ends = forecast.ways(space) if card is Card.MOVE else [other_level(space)]
    nearer = max([forecast.lure(forecast.landing(end)) for end in ends]) > forecast.lure(space)
    return 3.0 if nearer else 2 * USELESS


def merit(forecast: Forecast, seat: int, action: Action) -> float:
    """What one way to carry out a card is worth, in dollars."""
    space = forecast.places[seat]
    if isinstance(action, Move):
        return forecast.prospects(seat, level_with(space, action.car), 0)
    if isinstance(action, Rob):
        return float(forecast.value(action.loot))
    if isinstance(action, Marshal):
        return forecast.marshal_merit(seat, action.car)
    if isinstance(action, Fire):
        return 0.05 * forecast.wealth(action.target)
    if isinstance(action, Punch):
        end = level_with(space, car_of(space) + (-1 if action.forward else 1))
        return forecast.value(action.loot) - 0.5 * forecast.prospects(action.target, end, 0)
    return 0.0
