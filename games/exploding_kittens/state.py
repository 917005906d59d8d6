"""The state, and the tables of cards and actions that all the states of a game share."""

from enum import Enum
from itertools import combinations

import attrs

from tagfp import Public
from tagfp.games.exploding_kittens.actions import Give, HideKitten, Play, Take
from tagfp.games.exploding_kittens.cards import CATS, HELD, Card
from tagfp.games.exploding_kittens.params import Settings
from tagfp.parts import Chance, Hand, Pile, Turn

Plays = tuple[Play, ...]


class Phase(Enum):
    PLAY = "play"
    NOPE = "nope"
    GIVE = "give"
    TAKE = "take"
    HIDE = "hide"
    OVER = "over"


@attrs.frozen
class Box(Public):
    params: Settings
    dealt: tuple[Card, ...] = attrs.field(eq=False, repr=False)
    """The cards that are shuffled for the deal."""
    added: tuple[Card, ...] = attrs.field(eq=False, repr=False)
    """The Kittens and spare Defuses, which go into the deck after it."""
    plays: dict[tuple[int, ...], dict[Card, list[Plays]]] = attrs.field(eq=False, repr=False)
    """By the seats that may be picked, then by card: what its first, second and third copy add."""
    fives: dict[tuple[Card, ...], Play] = attrs.field(eq=False, repr=False)
    gives: dict[Card, Give] = attrs.field(eq=False, repr=False)
    takes: dict[Card, Take] = attrs.field(eq=False, repr=False)
    hides: tuple[HideKitten, ...] = attrs.field(eq=False, repr=False)


@attrs.frozen
class State:
    box: Box
    chance: Chance
    turn: Turn
    phase: Phase
    deck: Pile[Card]
    discards: Pile[Card]
    defused: Pile[Card]
    """The Kitten that is about to be put back."""
    hands: tuple[Hand[Card], ...]
    most_defuses: tuple[int, ...]
    """The most that each hand can hold, by what everyone has seen: only one is dealt to it."""
    owed: int
    """The turns that the player on turn has left, this one included."""
    attacked: bool
    pending: Play | None
    """The play that is waiting for answers."""
    noped: bool
    """Whether an odd number of Nopes lies on it."""
    planted: bool
    """Whether a Kitten has been put back since the last draw or shuffle."""
    exploded: tuple[int, ...]
    """The seats that are out, in the order that they went."""


def prepare(params: Settings, players: int) -> Box:
    kinds = [card for card in HELD if card is not Card.DEFUSE]
    dealt = tuple(card for at, card in enumerate(kinds) for _ in range(params.copies[at]))
    added = (Card.DEFUSE,) * params.spare_defuses + (Card.EXPLODING_KITTEN,) * params.kittens
    every = {card: plays_of(card, params, players) for card in HELD}
    plays = {
        targets: {card: [aimed_at(targets, some) for some in every[card]] for card in HELD}
        for size in range(players)
        for targets in combinations(range(players), size)
    }
    fives: list[tuple[Card, ...]] = list(combinations(HELD, 5)) if params.five_cards else []
    deck_size = len(dealt) + len(added) - players * params.hand_size
    return Box(
        params,
        dealt,
        added,
        plays,
        {cards: Play(cards) for cards in fives},
        {card: Give(card) for card in HELD},
        {card: Take(card) for card in HELD},
        tuple(HideKitten(depth) for depth in range(deck_size)),
    )


def plays_of(card: Card, params: Settings, players: int) -> list[list[Play]]:
    """Every play of a card alone, of a pair of it, and of a triple."""
    seats, allowing = range(players), ("any", "cats") if card in CATS else ("any",)
    alone: list[Play] = []
    if card is Card.FAVOR:
        alone = [Play((card,), seat) for seat in seats]
    elif card in (Card.ATTACK, Card.SKIP, Card.SHUFFLE, Card.SEE_THE_FUTURE):
        alone = [Play((card,))]
    pairs = [Play((card,) * 2, seat) for seat in seats]
    triples = [Play((card,) * 3, seat, named) for seat in seats for named in HELD]
    return [
        alone,
        pairs if params.pairs in allowing else [],
        triples if params.triples in allowing else [],
    ]


def aimed_at(targets: tuple[int, ...], plays: list[Play]) -> Plays:
    return tuple([play for play in plays if play.target is None or play.target in targets])
