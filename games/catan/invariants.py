"""What holds in every state."""

from collections.abc import Iterator

from tagfp.games.catan.building import award_longest_road, improved, raised, road_length
from tagfp.games.catan.cards import KINDS, RESOURCES, tally
from tagfp.games.catan.island import BOARD, CORNERS, EDGES, HEXES
from tagfp.games.catan.state import Phase, State, knights, points
from tagfp.parts import cards_in, miscount


def no_win_was_missed(state: State) -> bool:
    """Nobody hides enough points to have won. Only Longest Road can come between turns."""
    params, turn = state.box.params, state.turn
    if state.phase is Phase.OVER or turn.round == 0:
        return True
    for seat in range(turn.players):
        may_be_new = seat != turn.seat and state.longest_road == seat
        allowance = params.longest_road_points if may_be_new else 0
        if points(state, seat) - allowance >= params.points_to_win:
            return False
    return True


def invariants(state: State) -> Iterator[str]:
    # Each check relies on those before it.
    yield from of_shape(state) or of_cards(state) or of_pieces(state) + of_phase(state)


def of_shape(state: State) -> list[str]:
    players = state.turn.players
    owners = [hand.owner for hand in state.hands] + [hand.owner for hand in state.developments]
    owners += [hand.owner for hand in state.played]
    rows = [len(state.estates), len(state.picks), len(state.answers)]
    if owners != list(range(players)) * 3 or rows != [players] * 3:
        return ["not every seat has its own cards and pieces"]
    sizes = [len(state.corners), len(state.edges), len(state.bank), len(state.dice)]
    if sizes != [CORNERS, EDGES, KINDS, 2] or not 0 <= state.robber < HEXES:
        return ["the board, the bank or the dice are not those of the game"]
    return []


def of_cards(state: State) -> list[str]:
    box = state.box
    resources = cards_in(state.hands)
    resources += [kind for kind in RESOURCES for _ in range(state.bank[kind].value)]
    developments = cards_in((state.deck, state.developments, state.bought, state.played))
    return miscount(resources, RESOURCES * box.params.bank_cards) + miscount(developments, box.deck)


def of_pieces(state: State) -> list[str]:
    params, corners = state.box.params, state.corners
    found: list[str] = []
    for seat, estate in enumerate(state.estates):
        built = estate.settlements + estate.cities
        if sorted(built) != owned(corners, seat) or list(estate.roads) != owned(state.edges, seat):
            return [f"the pieces of player {seat} are not those on the board"]
        if (
            len(estate.roads) > params.roads
            or len(estate.settlements) > params.settlements
            or len(estate.cities) > params.cities
        ):
            found.append(f"player {seat} has more pieces than the box holds")
        income: tuple[int, ...] = (0,) * KINDS
        rates: tuple[int, ...] = (params.bank_rate,) * KINDS
        for corner in built + estate.cities:
            income, rates = raised(income, state.island, corner), improved(rates, state, corner)
        if income != estate.income or rates != estate.rates:
            found.append(f"the income or the rates of player {seat} do not follow from the board")
        if estate.length != road_length(state, seat):
            found.append(f"the road of player {seat} is not {estate.length} long")
    if any([all([corners[end] is not None for end in ends]) for ends in BOARD.ends]):
        found.append("two buildings break the distance rule")
    seats = [None, *range(state.turn.players)]
    if state.longest_road not in seats or award_longest_road(state) is not state:
        found.append("Longest Road is in the wrong hands")
    armies = [knights(state, seat) for seat in range(state.turn.players)]
    leaders: list[int | None] = [at for at, army in enumerate(armies) if army == max(armies)]
    if state.largest_army not in (leaders if max(armies) >= params.largest_army else seats[:1]):
        found.append("Largest Army is in the wrong hands")
    return found


def owned(owners: tuple[int | None, ...], seat: int) -> list[int]:
    return [at for at, owner in enumerate(owners) if owner == seat]


def of_phase(state: State) -> list[str]:
    phase, turn, hands, offer = state.phase, state.turn, state.hands, state.offer
    found: list[str] = []
    if (len(turn.asked) > 0) != (phase in (Phase.DISCARD, Phase.ANSWER)):
        found.append("players act out of turn only to discard or to answer an offer")
    if state.bought.owner != turn.seat:
        found.append("the cards bought this turn are not with the player on turn")
    if (state.free_roads > 0) != (phase is Phase.FREE_ROADS):
        found.append("roads are free only during Road Building")
    if (offer is not None) != (phase in (Phase.ANSWER, Phase.CLOSE)):
        found.append("an offer stands only while it is being answered")
    if offer is not None and not offer.give.within(tally(hands[turn.seat].cards)):
        found.append("the player on turn cannot pay for their offer")
    for seat, deal in enumerate(state.answers):
        if deal is not None and (offer is None or not deal.get.within(tally(hands[seat].cards))):
            found.append(f"player {seat} has given an answer that cannot be kept")
        if len(state.picks[seat]) > (hands[seat].size // 2 if phase is Phase.DISCARD else 0):
            found.append(f"player {seat} discards more than is due")
    if not no_win_was_missed(state):
        found.append("the game goes on though a player has won")
    return found
