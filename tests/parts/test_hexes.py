import math
import pickle
from itertools import pairwise

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from tagfp.core.errors import RulesError
from tagfp.parts import HexBoard

BOARD = HexBoard.hexagon(2)
MIDDLE = BOARD.corners_of[BOARD.cells.index((0, 0))]


def along(*corners):
    return [BOARD.ends.index(tuple(sorted(pair))) for pair in pairwise(corners)]


@pytest.mark.parametrize(("radius", "sizes"), [(0, (1, 6, 6)), (1, (7, 24, 30)), (2, (19, 54, 72))])
def test_hexes_share_their_corners_and_edges(radius, sizes):
    board = HexBoard.hexagon(radius)
    assert (len(board.cells), len(board.edges_at), len(board.ends)) == sizes


def test_corners_are_numbered_in_reading_order_and_listed_clockwise():
    assert BOARD.corners_of[0] == (1, 2, 10, 9, 8, 0)
    assert BOARD.hexes_at[10] == (0, 1, 4)
    assert BOARD.beside[10] == (2, 9, 11)


def test_the_tables_agree_with_the_drawing():
    side = pytest.approx(1 / math.sqrt(3))
    for corner, edges in enumerate(BOARD.edges_at):
        point = BOARD.point(corner)
        assert BOARD.hexes_at[corner] == tuple(
            at for at in range(19) if math.dist(BOARD.centre(at), point) == side
        )
        assert list(BOARD.beside[corner]) == [
            far for far in range(54) if math.dist(BOARD.point(far), point) == side
        ]
        for edge, far in zip(edges, BOARD.beside[corner], strict=True):
            assert set(BOARD.ends[edge]) == {corner, far}


def test_neighbours_share_the_edge_between_them():
    assert BOARD.neighbours(0) == [1, 4, 3]
    for at, cell in enumerate(BOARD.cells):
        for other in BOARD.neighbours(at):
            shared = set(BOARD.corners_of[at]) & set(BOARD.corners_of[other])
            assert set(BOARD.ends[BOARD.edge_between(cell, BOARD.cells[other])]) == shared
    assert BOARD.ends[BOARD.edge_between((0, -2), (0, -3))] == (0, 1)


def test_a_board_may_have_any_shape():
    apart = HexBoard([(5, 5), (0, 0), (1, 0)])
    assert (len(apart.edges_at), len(apart.ends), apart.neighbours(0)) == (16, 17, [])
    assert pickle.loads(pickle.dumps(apart)) == apart != BOARD


def test_a_trail_may_repeat_corners_but_not_edges():
    ring = along(*MIDDLE, MIDDLE[0])
    spurs = [next(e for e in BOARD.edges_at[corner] if e not in ring) for corner in MIDDLE]
    assert [BOARD.longest_trail(edges) for edges in ([], ring, ring + spurs[:1])] == [0, 6, 7]
    assert BOARD.longest_trail(ring + spurs) == 7


def test_a_trail_may_end_at_a_stop_but_not_pass_it():
    line = along(0, 1, 2, 3, 4, 5)
    assert [BOARD.longest_trail(line, stops=stops) for stops in ([0, 5], [2], [1, 3])] == [5, 3, 2]
    assert BOARD.longest_trail(along(*MIDDLE, MIDDLE[0]), stops=MIDDLE[:1]) == 6


@settings(max_examples=300)
@given(st.sets(st.integers(0, 29), max_size=14), st.sets(st.integers(0, 23), max_size=3))
def test_the_longest_trail_is_the_longest_of_all_walks(missing, stops):
    board = HexBoard.hexagon(1)
    edges = set(range(len(board.ends))) - missing - set(range(22, 30))

    def longest(corner, free):
        ways = [(e, sum(board.ends[e]) - corner) for e in board.edges_at[corner] if e in free]
        return max([1 + (far not in stops and longest(far, free - {e})) for e, far in ways] or [0])

    assert board.longest_trail(edges, stops=stops) == max(longest(c, edges) for c in range(24))


def test_mistakes_are_named():
    with pytest.raises(RulesError, match="listed twice"):
        HexBoard([(0, 0), (0, 0)])
    with pytest.raises(RulesError, match=r"no hex at \(3, 0\)"):
        BOARD.edge_between((3, 0), (2, 0))
    with pytest.raises(RulesError, match="not neighbours"):
        BOARD.edge_between((0, 0), (1, 1))
