import pytest
from hypothesis import given
from hypothesis import strategies as st

from tagfp.core.errors import RulesError
from tagfp.parts import Tile, Tiling

PLAIN, GATE = Tiling.edges(0, 0, 0, 0), Tiling.edges(255, 0, 0, 0)


def test_a_tile_fits_only_where_its_edges_match():
    tiling = Tiling.of(Tile(0, 0, GATE))
    assert [(o.x, o.y) for o in tiling.openings if o.fits(PLAIN)] == [(-1, 0), (1, 0), (0, -1)]
    assert tiling.opening(0, 1).fits(Tiling.edges(0, 0, 255, 0))
    assert tiling.has_room_for(GATE)
    assert not tiling.has_room_for(Tiling.edges(1, 1, 1, 1))


@pytest.mark.parametrize("cell", [(0, 0), (1, 1), (0, 1)])
def test_a_taken_loose_or_mismatched_cell_is_refused(cell):
    with pytest.raises(RulesError):
        Tiling.of(Tile(0, 0, GATE)).lay(Tile(*cell, PLAIN))


@pytest.mark.parametrize("kinds", [(0, 0, 0, 256), (-1, 0, 0, 0)])
def test_edges_are_four_small_numbers(kinds):
    with pytest.raises(RulesError):
        Tiling.edges(*kinds)


@given(st.lists(st.integers(0, 99), max_size=25))
def test_a_tiling_agrees_with_a_dictionary_and_leaves_the_old_one_alone(choices):
    first = tiling = Tiling.of(Tile(0, 0, PLAIN))
    cells = {(0, 0): tiling.tiles[0]}
    for choice in choices:
        opening = tiling.openings[choice % len(tiling.openings)]
        cells[opening.x, opening.y] = tile = Tile(opening.x, opening.y, PLAIN, choice)
        tiling = tiling.lay(tile)
    steps = [(0, 1), (1, 0), (0, -1), (-1, 0)]
    free = {(x + dx, y + dy) for x, y in cells for dx, dy in steps} - set(cells)
    assert [(o.x, o.y) for o in tiling.openings] == sorted(free, key=lambda c: (-c[1], c[0]))
    for o in tiling.openings:
        assert o.beside == tuple(cells.get((o.x + dx, o.y + dy)) for dx, dy in steps)
    for x, y in [*free, *cells]:
        assert tiling.at(x, y) == cells.get((x, y))
        assert tiling.count_around(x, y) == sum(max(abs(x - a), abs(y - b)) == 1 for a, b in cells)
    assert Tiling(tiling.tiles).openings == tiling.openings
    assert (len(first.tiles), len(first.openings), tiling.problems()) == (1, 4, [])


def test_a_damaged_tiling_says_so():
    assert "does not match" in Tiling((Tile(0, 1, PLAIN), Tile(0, 0, GATE))).problems()[0]
    assert "reading order" in Tiling((Tile(0, 0, PLAIN), Tile(0, 1, PLAIN))).problems()[0]
    for tiles in [(), (Tile(0, 0, PLAIN), Tile(10**9, 0, PLAIN))]:
        assert "one map" in Tiling(tiles).problems()[0]
