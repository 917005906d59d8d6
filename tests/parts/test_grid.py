import pytest
from hypothesis import given
from hypothesis import strategies as st

from tagfp import RulesError
from tagfp.parts import Grid, Token


def drawn(*rows):
    return Grid(len(rows[0]), len(rows), tuple(None if c == "." else c for c in "".join(rows)))


def test_placing_leaves_the_old_grid_and_none_clears():
    empty = Grid.empty(3, 2)
    grid = empty.place(2, 0, "X")
    assert (str(empty), str(grid)) == (". . . / . . .", ". . X / . . .")
    assert (grid.at(2, 0), grid.rows()[0]) == ("X", (None, None, "X"))
    assert grid.place(2, 0, None) == empty


@pytest.mark.parametrize(("x", "y"), [(-1, 0), (0, -1), (3, 0), (0, 2)])
def test_no_cell_wraps_round(x, y):
    grid = Grid.empty(3, 2)
    assert not grid.has(x, y)
    with pytest.raises(RulesError, match="off the 3 by 2 grid"):
        grid.at(x, y)
    with pytest.raises(RulesError, match="off the 3 by 2 grid"):
        grid.place(x, y, "X")


def test_free_cells_and_a_full_grid():
    grid = drawn("X.", ".O")
    assert grid.where_free(tuple(grid.squares())) == ((1, 0), (0, 1))
    assert not grid.is_full
    assert Grid(2, 1, (0, "")).is_full


def test_neighbours_stop_at_the_edge():
    grid = Grid.empty(3, 3)
    assert grid.neighbours(0, 0) == [(1, 0), (0, 1)]
    assert grid.neighbours(2, 0, diagonal=True) == [(1, 0), (2, 1), (1, 1)]
    assert len(grid.neighbours(1, 1, diagonal=True)) == 8


def test_the_lines_of_tic_tac_toe_and_connect_four():
    assert (len(Grid.empty(3, 3).lines(3)), len(Grid.empty(7, 6).lines(4))) == (8, 69)
    assert Grid.empty(3, 2).lines(3) == [(0, 1, 2), (3, 4, 5)]
    assert Grid.empty(2, 1).lines(1) == [(0,), (1,)]


def test_a_line_is_of_equal_pieces_and_does_not_run_over_the_edge():
    assert drawn("..X", "XX.").longest_line(0, 1) == 2
    assert Grid(2, 1, (Token("X"), Token("X"))).longest_line(0, 0) == 2


@given(st.lists(st.text("XO.", min_size=4, max_size=4), min_size=1, max_size=4))
def test_the_longest_line_agrees_with_the_list_of_lines(rows):
    grid = drawn(*rows)
    whole = [
        line
        for length in range(1, 5)
        for line in grid.lines(length)
        if {grid.cells[at] for at in line} in ({"X"}, {"O"})
    ]
    for at, (x, y) in enumerate(grid.squares()):
        assert grid.longest_line(x, y) == max((len(w) for w in whole if at in w), default=0)


def test_cells_that_do_not_fill_the_grid_are_a_problem():
    assert Grid(2, 2, (None,)).problems() == ["1 cells do not make 2 by 2"]
    assert Grid(-1, -1, (None,)).problems()
    assert Grid.empty(2, 2).problems() == []


def test_a_line_is_filled_only_from_edge_to_edge_or_corner_to_corner():
    grid = drawn("XOX", "OXO", "XO.")
    assert [grid.fills_line(x, y) for x, y in [(2, 0), (0, 0), (2, 2)]] == [True, False, False]
    assert not drawn("X..", ".X.").fills_line(0, 0)
