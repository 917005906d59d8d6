"""Trade with the bank, and between players: an offer, an answer from each, and a choice."""

from typing import Final

from tagfp import Action, Notice
from tagfp.games.catan.actions import (
    ACCEPT,
    MARITIME,
    REJECT,
    TRADES,
    WITHDRAW,
    Accept,
    Actions,
    CounterOffer,
    Maritime,
    Offer,
    Trade,
)
from tagfp.games.catan.bank import adding, collect, pay, without
from tagfp.games.catan.cards import KINDS, Bundle, tally
from tagfp.games.catan.state import Deal, Phase, State
from tagfp.parts import evolve, replaced

SHIPS: Final = Notice("maritime", "player {seat} pays {cards}")
SWAP: Final = Notice("trade", "player {seat} gives {give} to player {partner} for {get}")


def maritime_trades(state: State, held: list[int]) -> list[Action]:
    rates, bank = state.estates[state.turn.seat].rates, state.bank
    found: list[Action] = []
    for sell in range(KINDS):
        if held[sell] >= rates[sell]:
            found += [
                MARITIME[sell][buy] for buy in range(KINDS) if buy != sell and bank[buy].value
            ]
    return found


def maritime(state: State, action: Maritime) -> State:
    seat = state.turn.seat
    price = Bundle.of([action.sell] * state.estates[seat].rates[action.sell])
    SHIPS.tell(seat, price)
    return collect(pay(state, seat, price), seat, Bundle.of([action.buy]))


def offers(state: State, held: list[int]) -> list[Action]:
    box = state.box
    found: list[Action] = []
    if state.offers_made < box.params.offers_per_turn:
        by_side = box.offers
        for at, give in enumerate(box.sides):
            if give.within(held):
                found.extend(by_side[at])
    return found


def offer(state: State, action: Offer) -> State:
    """Everyone is asked: passing over those who cannot pay would give their hands away."""
    turn = state.turn
    return evolve(
        pledge(state, turn.seat, action.give),
        turn=turn.ask(turn.others(turn.seat)),
        phase=Phase.ANSWER,
        offer=Deal(action.give, action.get),
        offers_made=state.offers_made + 1,
    )


def pledge(state: State, seat: int, cards: Bundle) -> State:
    """Only cards in hand can be promised, so a promise shows them."""
    hand = state.hands[seat]
    for card in cards.cards:
        hand = hand.show(card, count=cards.counts[card])
    return evolve(state, hands=replaced(state.hands, seat, hand))


def answers(state: State) -> Actions:
    box, asked, held = state.box, state.offer, tally(state.hands[state.turn.mover].cards)
    assert asked is not None
    found = [ACCEPT, REJECT] if asked.get.within(held) else [REJECT]
    if box.params.counter_offers:
        by_side, wanted = box.counters, asked.get.counts
        for at, give in enumerate(box.sides):
            if not give.within(held):
                continue
            if give.counts == wanted:
                found += [other for other in by_side[at] if not repeats(other, asked)]
            else:
                found.extend(by_side[at])
    return tuple(found)


def repeats(counter: Action, asked: Deal) -> bool:
    """Whether a counter-offer asks for just what was offered."""
    return isinstance(counter, CounterOffer) and counter.get.counts == asked.give.counts


def answer(state: State, action: Action) -> State:
    seat, turn = state.turn.mover, state.turn.answered()
    deal = state.offer if isinstance(action, Accept) else None
    if isinstance(action, CounterOffer):
        deal = Deal(action.get, action.give)
    if deal is not None:
        state = evolve(pledge(state, seat, deal.get), answers=replaced(state.answers, seat, deal))
    if turn.asked:
        return evolve(state, turn=turn)
    if any(deal is not None for deal in state.answers):
        return evolve(state, turn=turn, phase=Phase.CLOSE)
    return evolve(state, turn=turn, phase=Phase.MAIN, offer=None)


def closings(state: State) -> Actions:
    held = tally(state.hands[state.turn.seat].cards)
    found = [
        TRADES[seat]
        for seat, deal in enumerate(state.answers)
        if deal is not None and deal.give.within(held)
    ]
    found.append(WITHDRAW)
    return tuple(found)


def close(state: State, action: Action) -> State:
    turn, hands = state.turn, state.hands
    if isinstance(action, Trade):
        seat, partner, deal = turn.seat, action.partner, state.answers[action.partner]
        assert deal is not None
        SWAP.tell(seat, deal.give, partner, deal.get)
        hands = replaced(hands, seat, adding(without(hands[seat], deal.give), deal.get))
        hands = replaced(hands, partner, adding(without(hands[partner], deal.get), deal.give))
    return evolve(state, hands=hands, phase=Phase.MAIN, offer=None, answers=(None,) * turn.players)
