"""Dealing, passing the turn, and the end of a round and of the game."""

from typing import Final

from tagfp import Notice, Outcome
from tagfp.games.love_letter.params import Settings
from tagfp.games.love_letter.state import Box, Card, State
from tagfp.parts import Chance, Hand, Pile, Stream, Turn, evolve, replaced, shuffled
from tagfp.parts.deals import NO_CARDS

# Shared wins could keep the leaders level for ever, so the play-off has a cap.
PLAY_OFF_ROUNDS: Final = 20

ROUND: Final = Notice("round", "round {number} begins with player {seat}")
SET_ASIDE: Final = Notice("set-aside", "set aside face up: {cards}")
DEALT: Final = Notice("deal", "player {seat} is dealt {card}")
DRAWS: Final = Notice("draw", "player {seat} draws {card}", cover="player {seat} draws a card")
SHOWS: Final = Notice("showdown", "player {seat} shows {card}")
TOKEN: Final = Notice("token", "player {seat} wins the round and has {tokens} of {target} tokens")


def max_rounds(params: Settings, players: int) -> int:
    return players * (params.tokens_to_win - 1) + 1 + PLAY_OFF_ROUNDS


def max_ticks(params: Settings, players: int) -> int:
    turns = sum(params.copies) - params.reserve - params.face_up - players
    return max_rounds(params, players) * turns


def setup(box: Box, players: int, chance: Chance) -> State:
    tokens = (0,) * players
    table = State(
        box, chance, Turn(players), tokens, NO_CARDS, NO_CARDS, NO_CARDS, (), (), (), False
    )
    return deal(table, 0)


def deal(state: State, first: int) -> State:
    params, turn = state.box.params, state.turn.new_round(first)
    ROUND.tell(turn.round, first)
    cards = shuffled(state.box.cards, state.chance.seed("deal", turn.round))
    hidden = params.reserve
    aside = hidden + params.face_up
    if aside > hidden:
        SET_ASIDE.tell(cards[hidden:aside])
    hands: list[Hand[Card]] = []
    for seat in range(turn.players):
        DEALT.whisper(seat, seat, cards[aside + seat])
        hands.append(Hand(seat, (cards[aside + seat],)))
    state = evolve(
        state,
        reserve=Pile(cards[:hidden]),
        face_up=Pile.face_up(cards[hidden:aside]) if aside > hidden else NO_CARDS,
        hands=tuple(hands),
        deck=Pile(cards[aside + turn.players :]),
        discards=(NO_CARDS,) * turn.players,
        protected=(False,) * turn.players,
    )
    return begin_turn(state, turn)


def begin_turn(state: State, turn: Turn) -> State:
    seat, deck, hands, protected = turn.seat, state.deck, state.hands, state.protected
    DRAWS.whisper(seat, seat, deck.top)
    deck, hand = deck.deal(hands[seat])
    if protected[seat]:
        protected = replaced(protected, seat, False)
    return evolve(
        state, turn=turn, deck=deck, hands=replaced(hands, seat, hand), protected=protected
    )


def end_turn(state: State) -> State:
    turn = state.turn
    if turn.count_in == 1:
        return end_round(state, turn.remaining)
    if state.deck.size == 0:
        return showdown(state)
    return begin_turn(state, turn.next())


def showdown(state: State) -> State:
    best = -1
    winners: list[int] = []
    for seat in state.turn.remaining:
        SHOWS.tell(seat, state.hands[seat].cards[0])
        strength = showdown_strength(state, seat)
        if strength > best:
            best, winners = strength, []
        if strength == best:
            winners.append(seat)
    return end_round(state, winners)


def showdown_strength(state: State, seat: int) -> int:
    """The card in hand, and after it the sum of the discards, which is always under 1,000."""
    discards = sum(state.discards[seat].cards) if state.box.params.discard_tiebreak else 0
    return 1000 * state.hands[seat].cards[0] + discards


def end_round(state: State, winners: list[int]) -> State:
    params, turn, tokens = state.box.params, state.turn, state.tokens
    for seat in winners:
        tokens = replaced(tokens, seat, tokens[seat] + 1)
        TOKEN.tell(seat, tokens[seat], params.tokens_to_win)
    if has_winner(tokens, params) or turn.round == max_rounds(params, turn.players):
        shown = [hand.reveal() if turn.count_in > 1 else hand for hand in state.hands]
        return evolve(state, tokens=tokens, hands=tuple(shown), over=True)
    if not params.winner_starts:
        first = turn.round % turn.players
    elif len(winners) == 1:
        first = winners[0]
    else:
        first = Stream(state.chance.seed("starter", turn.round)).choice(tuple(winners))
    return deal(evolve(state, tokens=tokens), first)


def has_winner(tokens: tuple[int, ...], params: Settings) -> bool:
    most = max(tokens)
    return most >= params.tokens_to_win and tokens.count(most) == 1


def outcome(state: State) -> Outcome | None:
    if not state.over:
        return None
    if has_winner(state.tokens, state.box.params):
        return Outcome.ranked(state.tokens, "the most tokens")
    return Outcome.ranked(state.tokens, "level at the cap on rounds", truncated=True)


def score(state: State, seat: int) -> int:
    return state.tokens[seat]
