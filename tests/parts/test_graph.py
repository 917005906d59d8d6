import pickle

import pytest

from tagfp import RulesError
from tagfp.parts import Graph, Node

ROAD = Graph([Node("a", ["b"], {"toll": 2}), Node("b", ["a", "c"]), Node("c"), Node("d")], "road")


def test_nodes_keep_their_order_and_are_found_by_name():
    assert [node.name for node in ROAD] == ["a", "b", "c", "d"]
    assert (len(ROAD), ROAD.index("c"), ROAD["a"]["toll"]) == (4, 2, 2)
    assert ("d" in ROAD, "e" in ROAD, str(ROAD)) == (True, False, "road of 4 places")


def test_distances_follow_links_one_way():
    assert ROAD.distances("a") == (0, 1, 2, None)
    assert ROAD.distances("c") == (None, None, 0, None)


def test_a_graph_is_a_value():
    copy = pickle.loads(pickle.dumps(ROAD))
    assert (copy, hash(copy), copy.index("d")) == (ROAD, hash(ROAD), 3)


@pytest.mark.parametrize(
    ("mistake", "message"),
    [
        (lambda: Graph([Node("a"), Node("a")]), "two nodes are named 'a'"),
        (lambda: Graph([Node("a", ["z"])]), "'z', which is not a node"),
        (lambda: ROAD["z"], "no node 'z'"),
        (lambda: ROAD.distances("z"), "no node 'z'"),
    ],
)
def test_a_wrong_name_is_named(mistake, message):
    with pytest.raises(RulesError, match=message):
        mistake()
