"""A rough idea of what the cards on the shared pile will do.

Nothing on the train changes while players scheme, so a play can only be judged by thinking the
pile through. This does so as a player would: greedily, with every purse at its average, and with
no regard to Belle, Django or the round's event.
"""

from typing import Final

from tagfp.games.colt_express.actions import Card, LootKind
from tagfp.games.colt_express.state import Bandit, State, has_power
from tagfp.games.colt_express.train import (
    car_of,
    cars_near,
    in_sight,
    inside,
    is_roof,
    level_with,
    other_level,
    roof,
    seats_at,
)
from tagfp.parts import replaced

# What a bandit reckons these at when choosing where to go, in average purses.
SHOT: Final = 0.6
WOUND: Final = 0.3


def plan_of(state: State) -> tuple[list[int], list[Card]]:
    """The owner and the face of each card still to be carried out."""
    seats: list[int] = []
    cards: list[Card] = []
    turned = [0] * state.turn.players
    for planned in state.plan:
        seat, card = planned.seat, planned.card
        if card is None:
            card = state.face_down[seat][turned[seat]]
            turned[seat] += 1
        seats.append(seat)
        cards.append(card)
    return seats, cards


class Forecast:
    """A scratch copy of the train. A heap is a space, or after the spaces a bandit's pocket."""

    def __init__(self, state: State) -> None:
        box = state.box
        self.state: Final = state
        self.last: Final[int] = box.params.cars
        self.reach: Final[int] = box.params.roof_move
        self.spaces: Final = len(state.floors)
        self.purse: Final[int] = box.mean_purse
        self.jewel: Final[int] = box.train.jewel
        self.strongbox: Final[int] = box.train.strongbox
        heaps = state.floors + state.pockets
        self.purses: Final = [loot.purses.size for loot in heaps]
        self.jewels: Final = [loot.jewels for loot in heaps]
        self.strongboxes: Final = [loot.strongboxes for loot in heaps]
        self.gains: Final = [0] * len(state.places)
        self.bullets: Final = list(state.bullets)
        self.wounds: Final = list(state.wounds)
        self.places = state.places
        self.marshal = state.marshal
        seats, cards = plan_of(state)
        self.seats: Final = seats
        self.cards: Final = cards

    def value(self, kind: LootKind | None) -> int:
        if kind is LootKind.STRONGBOX:
            return self.strongbox
        return self.jewel if kind is LootKind.JEWEL else self.purse if kind is LootKind.PURSE else 0

    def prize(self, heap: int) -> int:
        """The value of the token that a bandit would go for."""
        if self.strongboxes[heap]:
            return self.strongbox
        return self.jewel if self.jewels[heap] else self.purse if self.purses[heap] else 0

    def pocket(self, seat: int) -> int:
        return self.spaces + seat

    def wealth(self, seat: int) -> int:
        heap = self.pocket(seat)
        gems = self.jewels[heap] * self.jewel + self.strongboxes[heap] * self.strongbox
        return gems + self.purses[heap] * self.purse

    def landing(self, space: int) -> int:
        return roof(self.marshal) if space == inside(self.marshal) else space

    def lure(self, space: int) -> float:
        """The best prize on the train, marked down by the cards that it takes to get there."""
        best = 0.0
        for there in range(self.spaces):
            prize = self.prize(there)
            if prize > best:
                cards = self.distance(space, there)
                best = max(best, prize / (1.0 + cards * cards))
        return best

    def distance(self, start: int, end: int) -> int:
        cars = abs(car_of(start) - car_of(end))
        ladders = (0 if is_roof(start) else 1) + (0 if is_roof(end) else 1)
        cards = ladders + (cars + self.reach - 1) // self.reach
        if ladders == 2:
            cards = min(cards, cars)
        return cards + 1 if end == inside(self.marshal) else cards

    def can_fire(self, seat: int, space: int) -> bool:
        return len(self.targets(seat, space)) > 0

    def targets(self, seat: int, space: int) -> list[int]:
        if self.bullets[seat] == 0:
            return []
        places = self.places if self.places[seat] == space else replaced(self.places, seat, space)
        return in_sight(places, seat, has_power(self.state, seat, Bandit.TUCO))

    def victim(self, seat: int, space: int) -> int:
        """The rival in a space with the best token to lose, or -1."""
        found, most = -1, -1
        for other, place in enumerate(self.places):
            if place == space and other != seat and self.prize(self.pocket(other)) > most:
                found, most = other, self.prize(self.pocket(other))
        return found

    def prospects(self, seat: int, space: int, at: int) -> float:
        """What going to a space is worth, given the bandit's own cards after position `at`."""
        total = 0.0 if self.landing(space) == space else -WOUND * self.purse
        space = self.landing(space)
        for later in range(at + 1, len(self.cards)):
            if self.seats[later] != seat:
                continue
            card = self.cards[later]
            if card is Card.MOVE:
                break
            if card is Card.FLOOR_CHANGE:
                return total + self.prospects(seat, other_level(space), later)
            if card is Card.ROB:
                total += self.prize(space)
            elif card is Card.FIRE and self.can_fire(seat, space):
                total += SHOT * self.purse
            elif card is Card.PUNCH and self.victim(seat, space) >= 0:
                total += 0.5 * self.prize(self.pocket(self.victim(seat, space)))
        return total + 0.4 * self.lure(space)

    def marshal_merit(self, seat: int, car: int) -> float:
        """He is best sent after rivals who have something to rob."""
        merit = 0.0
        for other in seats_at(self.places, inside(car)):
            harm = WOUND * self.purse + 0.5 * self.prize(inside(car))
            merit += -2.0 * harm if other == seat else harm
        return merit

    def run(self) -> None:
        """Think the whole pile through."""
        for at, seat in enumerate(self.seats):
            card, space = self.cards[at], self.places[seat]
            if card is Card.MOVE:
                self.go(seat, self.destination(seat, at))
            elif card is Card.FLOOR_CHANGE:
                self.go(seat, other_level(space))
            elif card is Card.FIRE:
                self.fire(seat)
            elif card is Card.ROB:
                self.gains[seat] += self.shift(space, self.pocket(seat))
            elif card is Card.PUNCH:
                self.punch(seat)
            else:
                self.send_marshal(seat)

    def ways(self, space: int) -> list[int]:
        cars = cars_near(car_of(space), self.reach if is_roof(space) else 1, self.last)
        return [level_with(space, car) for car in cars]

    def destination(self, seat: int, at: int) -> int:
        found, best = -1, 0.0
        for space in self.ways(self.places[seat]):
            merit = self.prospects(seat, space, at)
            if found < 0 or merit > best:
                found, best = space, merit
        return found

    def go(self, seat: int, space: int) -> None:
        if self.landing(space) != space:
            self.wounds[seat] += 1
        self.places = replaced(self.places, seat, self.landing(space))

    def fire(self, seat: int) -> None:
        targets = self.targets(seat, self.places[seat])
        if targets:
            self.bullets[seat] -= 1
            self.wounds[targets[0]] += 1

    def punch(self, seat: int) -> None:
        space = self.places[seat]
        victim = self.victim(seat, space)
        if victim >= 0:
            self.gains[victim] -= self.shift(self.pocket(victim), space)
            ends = [level_with(space, car) for car in cars_near(car_of(space), 1, self.last)]
            barer = self.prize(self.landing(ends[0])) <= self.prize(self.landing(ends[-1]))
            self.go(victim, ends[0] if barer else ends[-1])

    def send_marshal(self, seat: int) -> None:
        cars = cars_near(self.marshal, 1, self.last)
        forward = self.marshal_merit(seat, cars[0]) > self.marshal_merit(seat, cars[-1])
        self.marshal = cars[0] if forward else cars[-1]
        for other in seats_at(self.places, inside(self.marshal)):
            self.go(other, inside(self.marshal))

    def shift(self, source: int, target: int) -> int:
        """Move the prize of one heap to another, and give its value."""
        prize = self.prize(source)
        tokens = self.jewels if self.jewels[source] else self.purses
        if self.strongboxes[source]:
            tokens = self.strongboxes
        if tokens[source]:
            tokens[source] -= 1
            tokens[target] += 1
        return prize
