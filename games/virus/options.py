"""The legal moves."""

from itertools import combinations_with_replacement

from tagfp import Action
from tagfp.games.virus.actions import (
    APPLICATIONS,
    CONTAGIONS,
    ERRORS,
    GLOVE_FOR_ALL,
    GLOVES,
    LAYS,
    NO_DISCARDS,
    THEFTS,
    TRANSPLANTS,
    Actions,
    Discard,
    Discards,
    applications,
    site,
)
from tagfp.games.virus.cards import (
    KINDS,
    Body,
    Card,
    Kind,
    is_exposed,
    is_free,
    is_infected,
    takes,
)
from tagfp.games.virus.state import Box, State


def actions(state: State) -> Actions:
    if state.over:
        return ()
    me, bodies, box = state.turn.seat, state.bodies, state.box
    if state.spread > 0:
        return tuple(contagions(bodies, me))
    cards = state.hands[me].cards
    found: list[Action] = []
    last = -1
    for card in cards:
        if card.index != last:
            add_plays(found, card, bodies, me, box)
            last = card.index
    add_discards(found, NO_DISCARDS, cards, 0, box.max_discards)
    return tuple(found)


def add_plays(found: list[Action], card: Card, bodies: tuple[Body, ...], me: int, box: Box) -> None:
    kind = card.kind
    if kind is Kind.ORGAN:
        if bodies[me][card.place].size == 0:
            found.append(LAYS[card.place])
    elif kind is Kind.VIRUS or kind is Kind.MEDICINE:
        add_doses(found, card, bodies, me, box.any_body)
    elif kind is Kind.TRANSPLANT:
        add_transplants(found, bodies, me)
    elif kind is Kind.ORGAN_THIEF:
        found += thefts(bodies, me)
    elif kind is Kind.CONTAGION:
        found += contagions(bodies, me)
    elif kind is Kind.LATEX_GLOVE and box.params.glove_hits_all:
        found.append(GLOVE_FOR_ALL)
    else:
        aimed = GLOVES if kind is Kind.LATEX_GLOVE else ERRORS
        found += [aimed[seat] for seat in range(len(bodies)) if seat != me]


def add_discards(
    found: list[Action], chosen: Discards, cards: tuple[Card, ...], start: int, most: int
) -> None:
    """Each different way to add to the chosen cards from those at `start` and after."""
    last = -1
    for at in range(start, len(cards)):
        card = cards[at]
        if card.index != last:
            larger, last = chosen.plus(card), card.index
            found.append(larger.action)
            if most > 1:
                add_discards(found, larger, cards, at + 1, most - 1)


def add_doses(
    found: list[Action], card: Card, bodies: tuple[Body, ...], me: int, any_body: bool
) -> None:
    """Viruses go on rivals and medicines on oneself, unless any body may be picked."""
    aimed, is_medicine = applications(card), card.kind is Kind.MEDICINE
    for seat, body in enumerate(bodies):
        if any_body or (seat == me) == is_medicine:
            for place, organ in enumerate(body):
                if takes(organ, card):
                    found.append(aimed[site(seat, place)])


def add_transplants(found: list[Action], bodies: tuple[Body, ...], me: int) -> None:
    """Each pair of exposed organs that share a colour, or that both find an empty place."""
    players = len(bodies)
    for first in range(players - 1):
        seat = (me + first) % players
        body = bodies[seat]
        for place, organ in enumerate(body):
            if not is_exposed(organ):
                continue
            aimed = TRANSPLANTS[site(seat, place)]
            for second in range(first + 1, players):
                other = (me + second) % players
                has_room = bodies[other][place].size == 0
                for at, theirs in enumerate(bodies[other]):
                    if is_exposed(theirs) and (at == place or (has_room and body[at].size == 0)):
                        found.append(aimed[site(other, at)])


def thefts(bodies: tuple[Body, ...], me: int) -> list[Action]:
    return [
        THEFTS[site(seat, place)]
        for seat, body in enumerate(bodies)
        for place, organ in enumerate(body)
        if is_exposed(organ) and bodies[me][place].size == 0
    ]


def contagions(bodies: tuple[Body, ...], me: int) -> list[Action]:
    found: list[Action] = []
    for source, infected in enumerate(bodies[me]):
        if is_infected(infected):
            for seat, body in enumerate(bodies):
                for place, organ in enumerate(body):
                    if seat != me and is_free(organ) and takes(organ, infected.top):
                        found.append(CONTAGIONS[source][site(seat, place)])
    return found


def every_action(box: Box, players: int) -> list[Action]:
    """All that seat 0 could ever do, and some that it could not."""
    params, rivals, end = box.params, site(1, 0), site(players, 0)
    found: list[Action] = list(LAYS)
    for aimed in APPLICATIONS:
        found += aimed[:end]
    for seat in range(players):
        for aimed in TRANSPLANTS[site(seat, 0) : site(seat + 1, 0)]:
            found += aimed[site(seat + 1, 0) : end]
    for aimed in (THEFTS, *CONTAGIONS):
        found += aimed[rivals:end]
    found += [GLOVE_FOR_ALL, *GLOVES[1:players], *ERRORS[1:players]]
    for size in range(1, min(params.hand_size, params.max_discards) + 1):
        found += [Discard(cards) for cards in combinations_with_replacement(KINDS, size)]
    return found
