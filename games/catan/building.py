"""Where roads, settlements and cities may go, what they change, and Longest Road."""

from typing import Final

from tagfp import Notice
from tagfp.games.catan.cards import KINDS
from tagfp.games.catan.island import BOARD, CORNERS, HARBOUR_AT, Island
from tagfp.games.catan.state import State
from tagfp.parts import evolve, replaced

Owners = tuple[int | None, ...]

LONGEST: Final = Notice("longest-road", "player {seat} takes Longest Road with {length} roads")
NO_LONGEST: Final = Notice("no-longest-road", "nobody holds Longest Road")


def is_open(corners: Owners, corner: int) -> bool:
    """The distance rule: no building here, nor one edge away."""
    for near in BOARD.beside[corner]:
        if corners[near] is not None:
            return False
    return corners[corner] is None


def reach(state: State, seat: int) -> list[int]:
    """The corners that a player's roads touch and no rival has built on.

    Every building has a road of its owner's beside it, so they are all among these.
    """
    corners = state.corners
    found: list[int] = []
    touched = [False] * CORNERS
    for edge in state.estates[seat].roads:
        for corner in BOARD.ends[edge]:
            owner = corners[corner]
            if not touched[corner] and (owner is None or owner == seat):
                touched[corner] = True
                found.append(corner)
    return found


def road_sites(state: State, seat: int) -> list[int]:
    if len(state.estates[seat].roads) >= state.box.params.roads:
        return []
    edges = state.edges
    found: list[int] = []
    for corner in reach(state, seat):
        for edge in BOARD.edges_at[corner]:
            if edges[edge] is None and edge not in found:
                found.append(edge)
    return sorted(found)


def settlement_sites(state: State, seat: int) -> list[int]:
    if len(state.estates[seat].settlements) >= state.box.params.settlements:
        return []
    corners = state.corners
    return sorted([corner for corner in reach(state, seat) if is_open(corners, corner)])


def city_sites(state: State, seat: int) -> tuple[int, ...]:
    estate = state.estates[seat]
    return estate.settlements if len(estate.cities) < state.box.params.cities else ()


def place_road(state: State, seat: int, edge: int) -> State:
    estate = state.estates[seat]
    estate = evolve(estate, roads=tuple(sorted((*estate.roads, edge))))
    state = evolve(
        state,
        edges=replaced(state.edges, edge, seat),
        estates=replaced(state.estates, seat, estate),
    )
    return award_longest_road(measure(state, seat))


def place_settlement(state: State, seat: int, corner: int) -> State:
    estate = state.estates[seat]
    estate = evolve(
        estate,
        settlements=tuple(sorted((*estate.settlements, corner))),
        income=raised(estate.income, state.island, corner),
        rates=improved(estate.rates, state, corner),
    )
    state = evolve(
        state,
        corners=replaced(state.corners, corner, seat),
        estates=replaced(state.estates, seat, estate),
    )
    for edge in BOARD.edges_at[corner]:
        owner = state.edges[edge]
        if owner is not None and owner != seat:
            state = measure(state, owner)
    return award_longest_road(state)


def place_city(state: State, seat: int, corner: int) -> State:
    estate = state.estates[seat]
    estate = evolve(
        estate,
        settlements=tuple([other for other in estate.settlements if other != corner]),
        cities=tuple(sorted((*estate.cities, corner))),
        income=raised(estate.income, state.island, corner),
    )
    return evolve(state, estates=replaced(state.estates, seat, estate))


def raised(income: tuple[int, ...], island: Island, corner: int) -> tuple[int, ...]:
    """An income with one more card from each hex at a corner."""
    more = list(income)
    for at in BOARD.hexes_at[corner]:
        kind = island.terrain[at]
        if kind is not None:
            more[kind] += island.pips[at]
    return tuple(more)


def improved(rates: tuple[int, ...], state: State, corner: int) -> tuple[int, ...]:
    """The rates of a player who also has a building on this corner."""
    if HARBOUR_AT[corner] < 0:
        return rates
    params, kind = state.box.params, state.island.harbours[HARBOUR_AT[corner]]
    if kind is None:
        return tuple([min(rates[each], params.harbour_rate) for each in range(KINDS)])
    return replaced(rates, kind, min(rates[kind], params.special_rate))


def road_length(state: State, seat: int) -> int:
    stops: list[int] = []
    for rival, estate in enumerate(state.estates):
        if rival != seat:
            stops.extend(estate.settlements + estate.cities)
    return BOARD.longest_trail(state.estates[seat].roads, stops=stops)


def measure(state: State, seat: int) -> State:
    estate = evolve(state.estates[seat], length=road_length(state, seat))
    return evolve(state, estates=replaced(state.estates, seat, estate))


def award_longest_road(state: State) -> State:
    """The holder keeps it on a tie. Otherwise it goes to a sole leader, or to nobody."""
    lengths = [estate.length for estate in state.estates]
    most, holder = max(lengths), state.longest_road
    if most >= state.box.params.longest_road:
        if holder is not None and lengths[holder] == most:
            return state
        if lengths.count(most) == 1:
            LONGEST.tell(lengths.index(most), most)
            return evolve(state, longest_road=lengths.index(most))
    if holder is None:
        return state
    NO_LONGEST.tell()
    return evolve(state, longest_road=None)
