"""What each card does."""

from typing import Final

from tagfp import Action, Notice
from tagfp.games.virus.actions import (
    Apply,
    Contagion,
    Discard,
    LatexGlove,
    Lay,
    MedicalError,
    OrganThief,
    Transplant,
)
from tagfp.games.virus.cards import (
    CONTAGION,
    LATEX_GLOVE,
    MEDICAL_ERROR,
    MISSING,
    ORGAN_THIEF,
    TRANSPLANT,
    Body,
    Card,
    Colour,
    Kind,
    Organ,
    cancels,
    is_free,
    is_infected,
)
from tagfp.games.virus.options import contagions
from tagfp.games.virus.state import State
from tagfp.games.virus.turns import complete, end_turn, without
from tagfp.parts import evolve, replaced

BECOMES: Final = Notice("organ", "player {seat}'s {colour} organ is {condition}")
LOSES: Final = Notice("discard", "player {seat} discards {cards}")


def step(state: State, action: Action) -> State:
    me = state.turn.seat
    if type(action) is Discard:
        return end_turn(state, action.cards)
    state = play(state, me, action)
    if len(complete(state)) > 0:
        return evolve(state, spread=0, over=True)
    if state.spread > 0:
        if state.spread < state.box.params.max_spread and len(contagions(state.bodies, me)) > 0:
            return state
        state = evolve(state, spread=0)
    return end_turn(state)


def play(state: State, me: int, action: Action) -> State:
    if type(action) is Apply:
        return dose(take_out(state, me, action.card), action.card, action.target, action.organ)
    if type(action) is Lay:
        card = action.card
        bodies = with_organ(state.bodies, me, card.place, MISSING.put(card))
        return evolve(take_out(state, me, card), bodies=bodies)
    if type(action) is Transplant:
        return transplant(discard(state, me, (TRANSPLANT,)), action)
    if type(action) is OrganThief:
        return steal(discard(state, me, (ORGAN_THIEF,)), me, action.target, action.organ)
    if type(action) is Contagion:
        return spread(state if state.spread else discard(state, me, (CONTAGION,)), me, action)
    if type(action) is LatexGlove:
        return latex_glove(discard(state, me, (LATEX_GLOVE,)), me, action.target)
    assert type(action) is MedicalError
    return medical_error(discard(state, me, (MEDICAL_ERROR,)), me, action.target)


def dose(state: State, card: Card, seat: int, colour: Colour) -> State:
    """A virus and a medicine cancel out. Two viruses destroy an organ; two medicines seal it."""
    organ, discards = state.bodies[seat][colour], state.discards
    if cancels(card, organ):
        cancelled, organ = organ.take()
        discards = discards.put(cancelled).put(card)
        condition = "cured" if card.kind is Kind.MEDICINE else "no longer vaccinated"
    elif is_infected(organ):
        organ, discards = MISSING, discards.put_all(organ.cards).put(card)
        condition = "destroyed"
    elif is_free(organ):
        organ, condition = organ.put(card), "infected" if card.kind is Kind.VIRUS else "vaccinated"
    else:
        organ, condition = organ.put(card), "immune"
    BECOMES.tell(seat, colour, condition)
    return evolve(state, bodies=with_organ(state.bodies, seat, colour, organ), discards=discards)


def transplant(state: State, action: Transplant) -> State:
    one, other, bodies = action.target, action.other, state.bodies
    given, taken = bodies[one][action.organ], bodies[other][action.other_organ]
    bodies = with_organ(bodies, one, action.organ, MISSING)
    bodies = with_organ(bodies, other, action.other_organ, MISSING)
    bodies = with_organ(bodies, one, action.other_organ, taken)
    return evolve(state, bodies=with_organ(bodies, other, action.organ, given))


def steal(state: State, me: int, rival: int, colour: Colour) -> State:
    bodies = with_organ(state.bodies, me, colour, state.bodies[rival][colour])
    return evolve(state, bodies=with_organ(bodies, rival, colour, MISSING))


def spread(state: State, me: int, action: Contagion) -> State:
    virus, organ = state.bodies[me][action.source].take()
    bodies = with_organ(state.bodies, me, action.source, organ)
    state = evolve(state, bodies=bodies, spread=state.spread + 1)
    return dose(state, virus, action.target, action.organ)


def latex_glove(state: State, me: int, target: int | None) -> State:
    for rival in state.turn.others(me):
        if target is None or rival == target:
            LOSES.tell(rival, state.hands[rival].cards)
            state = discard(state, rival, state.hands[rival].cards)
    return state


def medical_error(state: State, me: int, rival: int) -> State:
    bodies = state.bodies
    return evolve(state, bodies=replaced(replaced(bodies, me, bodies[rival]), rival, bodies[me]))


def with_organ(bodies: tuple[Body, ...], seat: int, place: int, organ: Organ) -> tuple[Body, ...]:
    return replaced(bodies, seat, replaced(bodies[seat], place, organ))


def take_out(state: State, seat: int, card: Card) -> State:
    hands = state.hands
    return evolve(state, hands=replaced(hands, seat, hands[seat].remove(card)))


def discard(state: State, seat: int, cards: tuple[Card, ...]) -> State:
    hands = replaced(state.hands, seat, without(state.hands[seat], cards))
    return evolve(state, hands=hands, discards=state.discards.put_all(cards))
