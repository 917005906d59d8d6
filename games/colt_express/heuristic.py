"""How good a position is: the lead in dollars, once the planned cards have had their effect."""

from typing import Final

import attrs

from tagfp import Action, Params, param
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
from tagfp.games.colt_express.loot import worth
from tagfp.games.colt_express.state import Phase, State, agenda
from tagfp.games.colt_express.train import car_of, cars_near, level_with, other_level

USELESS: Final = 0.05


@attrs.frozen
class Weights(Params):
    forecast: float = param.real(
        0.8, "Loot that the planned cards should bring", limits=(0, 2), tune=(0.4, 1)
    )
    gunslinger: float = param.real(1.0, "The race for the award", limits=(0, 5), tune=(0.3, 1.5))
    position: float = param.real(0.4, "Loot within reach", limits=(0, 2), tune=(0, 0.8))
    wound: float = param.real(
        15, "Dollars that a bullet costs for each round left", limits=(0, 1000), tune=(0, 60)
    )
    hand: float = param.real(
        15, "Dollars for each kind of card still to play", limits=(0, 1000), tune=(0, 60)
    )
    leader: float = param.real(
        0.5, "The best rival, against the average one", limits=(0, 1), tune=(0, 1)
    )
    scale: float = param.real(
        1500, "The lead in dollars that is worth 0.5", limits=(1, 10**6), tune=(500, 3000)
    )


def heuristic(state: State, seat: int, weights: Weights) -> float:
    forecast = Forecast(state)
    forecast.run()
    players = state.turn.players
    best, total = -1e9, 0.0
    for rival in range(players):
        if rival != seat:
            dollars = standing(state, forecast, rival, weights)
            best, total = max(best, dollars), total + dollars
    rivals = weights.leader * best + (1.0 - weights.leader) * total / (players - 1)
    lead = standing(state, forecast, seat, weights) - rivals
    return lead / (abs(lead) + weights.scale)


def standing(state: State, forecast: Forecast, seat: int, weights: Weights) -> float:
    """What a player can hope to end with, in dollars."""
    params = state.box.params
    rounds, acts = params.rounds - state.turn.round, acts_left(state, seat)
    dollars = worth(state.pockets[seat], state.box.train) + weights.forecast * forecast.gains[seat]
    dollars += weights.gunslinger * params.gunslinger * claim(forecast, seat, rounds + 0.25 * acts)
    dollars -= weights.wound * rounds * forecast.wounds[seat]
    if rounds or acts:
        dollars += weights.position * forecast.lure(forecast.places[seat])
    if acts:
        for card in state.hands[seat].kinds():
            if card is not Card.BULLET:
                dollars += weights.hand * (3.0 if card is Card.ROB else 1.0)
    return dollars


def claim(forecast: Forecast, seat: int, rounds: float) -> float:
    """A guess at the chance of the Gunslinger award. A lead counts for more as time runs out."""
    fewest = min([left for other, left in enumerate(forecast.bullets) if other != seat])
    lead = fewest - forecast.bullets[seat] + 0.5
    return 0.5 + 0.5 * lead / (abs(lead) + 0.2 + 0.6 * rounds)


def acts_left(state: State, seat: int) -> int:
    acts, left = agenda(state), 0
    for at in range(state.act, len(acts)):
        if acts[at].seat == seat:
            left += 1
    return left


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
        return float(forecast.value(action.booty))
    if isinstance(action, Marshal):
        return forecast.marshal_merit(seat, action.car)
    if isinstance(action, Fire):
        return 0.05 * forecast.wealth(action.target)
    if isinstance(action, Punch):
        end = level_with(space, car_of(space) + (-1 if action.forward else 1))
        return forecast.value(action.booty) - 0.5 * forecast.prospects(action.target, end, 0)
    return 0.0
