"""How good a position is, and how promising a move looks."""

from math import exp, log
from typing import Any

import attrs

from tagfp import Action, Params, param
from tagfp.games.uno.cards import Card, Colour, Face
from tagfp.games.uno.rounds import worth
from tagfp.games.uno.state import Accept, Challenge, Name, Play, State
from tagfp.parts import Hand


def _weight(default: float, help: str) -> Any:
    return param.real(default, help, limits=(0, 100), tune=(0, 2 * default))


@attrs.frozen
class Weights(Params):
    size: float = _weight(1.1, "Against the logarithm of the hand's size")
    wild: float = _weight(3.2, "The share of Wilds in the hand")
    draw_four: float = _weight(4.2, "The share of Wild Draw Fours")
    action: float = _weight(0.3, "The share of Skips, Reverses and Draw Twos")
    in_force: float = _weight(1.0, "Holding the colour in force, over the hand's size")
    ready: float = _weight(2.5, "Being on turn with a card to play, over the size squared")
    lead: float = _weight(4.0, "A lead in points, as a share of the target")
    leftover: float = _weight(40.0, "The points that a losing hand is expected to end with")


def heuristic(state: State, seat: int, weights: Weights) -> float:
    """The chance of winning the game, from the scores expected after this round."""
    shares = normalised([claim(state, hand, weights) for hand in state.hands])
    target = state.box.params.target_score
    if target > 0:
        scores = expected_scores(state, shares, weights)
        shares = normalised([weights.lead * points / target for points in scores])
    return 2.0 * shares[seat] - 1.0


def claim(state: State, hand: Hand[Card], weights: Weights) -> float:
    """A hand's log-odds of going out first."""
    cards, colour, on_turn = hand.cards, state.colour, hand.owner == state.turn.seat
    if on_turn:
        cards += state.drawn.cards
    size = float(len(cards) + (state.owed if on_turn else 0))
    strength = 0.0
    follows = has_wild = False
    for card in cards:
        if card.colour is Colour.WILD:
            strength += weights.wild if card.face is Face.WILD else weights.draw_four
            has_wild = True
        elif not card.is_number:
            strength += weights.action
        follows = follows or card.colour is colour
    if follows:
        strength += weights.in_force
    if on_turn and (follows or has_wild):
        strength += weights.ready / size
    return strength / size - weights.size * log(size)


def expected_scores(state: State, shares: list[float], weights: Weights) -> list[float]:
    """The nearer someone is to going out, the more the cards now in hand are what will count."""
    box, hands, scores = state.box, state.hands, state.scores
    near = 1.0 / min([hand.size for hand in hands])
    left = [near * worth(hand, box.points) + (1.0 - near) * weights.leftover for hand in hands]
    if box.params.scoring != "winner":
        return [scores[seat] - (1.0 - share) * left[seat] for seat, share in enumerate(shares)]
    pot = 0.0
    for points in left:
        pot += points
    return [scores[seat] + share * (pot - left[seat]) for seat, share in enumerate(shares)]


def normalised(odds: list[float]) -> list[float]:
    """Log-odds as shares that add up to 1."""
    most, total = max(odds), 0.0
    shares = [exp(each - most) for each in odds]
    for share in shares:
        total += share
    return [share / total for share in shares]


def prior(state: State, actions: tuple[Action, ...]) -> list[float]:
    """Stay in a long colour, save the wild cards, and stop whoever is about to go out."""
    lengths = [0] * 5
    for card in state.hands[state.turn.seat].cards:
        lengths[card.colour] += 1
    hints: list[float] = []
    for action in actions:
        if type(action) is Play:
            hints.append(appeal(state, action.card) * (1 + lengths[action.colour]))
        elif type(action) is Name:
            hints.append(1.0 + lengths[action.colour])
        elif type(action) is Accept:
            hints.append(0.5)
        else:
            hints.append(0.2 if type(action) is Challenge else 0.02)
    return hints


def appeal(state: State, card: Card) -> float:
    if card.is_number or state.owed > 0:
        return 1.0
    turn, hands = state.turn, state.hands
    ahead = hands[turn.after(turn.seat)].size
    if card.face is Face.REVERSE and turn.players > 2:
        behind = hands[turn.before(turn.seat)].size
        return 1.5 if ahead < behind else 0.7 if ahead > behind else 1.0
    if card.face is Face.WILD:
        return 0.06
    urgency = 3.0 if ahead <= 2 else 1.3
    return 0.06 * urgency if card.face is Face.WILD_DRAW_FOUR else urgency
