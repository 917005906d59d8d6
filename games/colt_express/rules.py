"""The two phases of a round, and what must always hold."""

from collections.abc import Iterator
from typing import Final

from tagfp.games.colt_express import scheming, stealing
from tagfp.games.colt_express.actions import Card
from tagfp.games.colt_express.events import event_of
from tagfp.games.colt_express.files import Event
from tagfp.games.colt_express.state import Phase, State, agenda
from tagfp.games.colt_express.train import inside
from tagfp.parts import Phases, cards_in, miscount

PHASES: Final = Phases(
    {
        Phase.SCHEMING: (scheming.actions, scheming.step),
        Phase.STEALING: (stealing.actions, stealing.step),
    }
)


def invariants(state: State) -> Iterator[str]:
    params, players = state.box.params, state.turn.players
    rows = [state.bandits, state.places, state.pockets, state.bullets, state.wounds]
    if {len(row) for row in [*rows, state.hands, state.decks, state.face_down]} != {players}:
        yield "not every seat has a bandit, a place, loot, bullets and cards"
        return
    spaces = range(2 * params.cars + 2)
    if len(state.floors) != len(spaces) or not all(space in spaces for space in state.places):
        yield "a bandit or some loot is off the train"
    if inside(state.marshal) not in spaces or inside(state.marshal) in state.places:
        yield "the Marshal must have the inside of a car to himself"
    if len(set(state.bandits)) < players:
        yield "two players have the same bandit"
    spent = players * params.bullets - sum(state.bullets) + params.neutral_bullets - state.neutral
    if spent != sum(state.wounds) or min(state.neutral, *state.bullets, *state.wounds) < 0:
        yield "the bullets fired are not those received"
    yield from round_problems(state)
    for seat in range(players):
        yield from card_problems(state, seat)


def round_problems(state: State) -> Iterator[str]:
    cards, turn = state.box.params.round_cards.value, state.turn
    names = [card.name for card in cards.of(turn.players) + cards.stations]
    missing = miscount(cards_in((state.rounds, state.stations, state.played)), names)
    if missing or not 1 <= state.played.size == turn.round <= state.box.params.rounds:
        yield from missing or ["one round card must be turned up for each round"]
        return
    acts, plan = agenda(state), state.plan
    if state.phase is Phase.SCHEMING:
        if not (0 <= state.act < len(acts) and acts[state.act].seat == turn.seat):
            yield "the round card gives this turn to another player"
    elif state.phase is Phase.STEALING and not (
        plan and plan[0].seat == turn.seat and plan[0].card is not None
    ):
        yield "the player to move must own the next card, face up"
    yield from loot_problems(state)


def loot_problems(state: State) -> Iterator[str]:
    params, over = state.box.params, state.phase is Phase.OVER
    events = [event_of(state, card) for card in state.played.cards[0 if over else 1 :]]
    heaps = state.floors + state.pockets
    strongboxes = sum([car.strongboxes for car in state.cars]) + events.count(Event.TAKE_IT_ALL)
    if sum([loot.strongboxes for loot in heaps]) != strongboxes:
        yield "a strongbox is lost or doubled"
    if sum([loot.jewels for loot in heaps]) != sum([car.jewels for car in state.cars]):
        yield "a jewel is lost or doubled"
    found = cards_in((heaps, state.unused))
    purses = [*state.box.supply, *[params.starting_purse] * state.turn.players]
    if Event.HOSTAGE in events:
        purses += [params.ransom] * (len(found) - len(purses))
    yield from miscount(found, purses)


def card_problems(state: State, seat: int) -> Iterator[str]:
    planned = [entry.card for entry in state.plan + state.done if entry.seat == seat]
    if planned.count(None) != state.face_down[seat].size:
        yield f"the face-down cards of player {seat} do not match the plan"
    cards = cards_in((state.hands[seat], state.decks[seat], state.face_down[seat]))
    # Bullets received in this round's stealing are not in the deck yet.
    bullets = state.wounds[seat]
    if state.phase is not Phase.SCHEMING:
        bullets = min(bullets, cards.count(Card.BULLET))
    cards += [card for card in planned if card is not None]
    yield from miscount(cards, state.box.deck + (Card.BULLET,) * bullets)
