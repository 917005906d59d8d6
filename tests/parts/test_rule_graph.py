import pickle

import attrs
import pytest

from tagfp import Outcome, RulesError
from tagfp.parts import Ask, Condition, End, Interrupt, Position, Rule, RuleGraph


@attrs.frozen
class Log:
    words: tuple = ()
    position: object = None


def say(state, word):
    return attrs.evolve(state, words=(*state.words, word))


def rule(name, **ways):
    return Rule(name, lambda state: say(state, name), **ways)


def ask(name, **ways):
    return Ask(name, lambda state: ("x", "y", "stop"), say, **ways)


def last_is(word):
    return lambda state: state.words[-1:] == (word,)


def always(state):
    return True


def won(state):
    return Outcome.together(1, True, state.position.node)


def played(graph, *actions):
    state = graph.start(Log())
    for action in actions:
        assert action in graph.actions(state)
        state = graph.step(state, action)
    return state


LOOP = RuleGraph(
    rule("begin"),
    ask("choose"),
    Condition("x?", last_is("x"), yes="choose"),
    rule("tidy", then="begin"),
    End("stopped", won, when=last_is("stop"), after="choose"),
)


def test_the_flow_runs_down_the_list_to_the_next_decision():
    assert played(LOOP) == Log(("begin",), Position("choose"))
    assert played(LOOP, "x", "y").words == ("begin", "x", "y", "tidy", "begin")
    assert LOOP.outcome(played(LOOP, "y")) is None


def test_an_end_check_stops_the_flow_at_once():
    state = played(LOOP, "stop")
    assert (state.words, LOOP.actions(state)) == (("begin", "stop"), ())
    assert LOOP.outcome(state).reason == "stopped"
    with pytest.raises(RulesError, match="the game is over"):
        LOOP.step(state, "x")


def test_the_flow_can_run_into_an_end_and_start_anywhere():
    graph = RuleGraph(rule("a"), rule("b"), End("done", won))
    assert played(graph) == Log(("a", "b"), Position("done"))
    assert graph.start(Log(), at="b").words == ("b",)


def test_interrupts_are_checked_once_each_in_the_order_listed():
    graph = RuleGraph(
        rule("work"),
        ask("wait", then="work"),
        Interrupt("first", always, before="work", after="work"),
        rule("one", then=RuleGraph.RESUME),
        Interrupt("second", always, before="work"),
        rule("two", then=RuleGraph.RESUME),
    )
    assert played(graph).words == ("one", "two", "work", "one")


def test_detours_nest_and_the_state_remembers_the_way_back():
    graph = RuleGraph(
        ask("play"),
        rule("resolve", then="play"),
        Interrupt("a reply", last_is("x"), start="reply", after=("play", "reply")),
        ask("reply"),
        rule("settle", then=RuleGraph.RESUME),
    )
    state = pickle.loads(pickle.dumps(played(graph, "x", "x")))
    assert state.position == Position("reply", ("a reply after play", "a reply after reply"))
    assert str(state.position) == "reply, in a reply after reply, in a reply after play"
    after = graph.step(state, "y")
    assert after == Log(("x", "x", "y", "settle", "settle", "resolve"), Position("play"))


def test_a_graph_of_plain_functions_pickles():
    graph = RuleGraph(Condition("so?", always, no="so?"), End("done", won))
    assert played(pickle.loads(pickle.dumps(graph))).position == Position("done")


def test_a_position_where_the_flow_cannot_wait_is_a_problem():
    assert LOOP.problems(played(LOOP)) == []
    for position in [Position("tidy"), Position("gone"), Position("choose", ("nothing",))]:
        assert LOOP.problems(Log((), position)) == [f"the rule graph has no position '{position}'"]


@pytest.mark.parametrize(
    ("position", "possible"),
    [
        (Position("reply", ("a reply after play", "a reply after reply")), True),
        (Position("reply"), False),
        (Position("reply", ("a reply after reply",)), False),
        (Position("play", ("a reply after play",)), False),
        (None, False),
    ],
)
def test_the_detours_of_a_position_must_lead_to_its_node(position, possible):
    graph = RuleGraph(
        ask("play", then="play"),
        Interrupt("a reply", last_is("x"), after=("play", "reply")),
        ask("reply", then=RuleGraph.RESUME),
    )
    assert (graph.problems(Log((), position)) == []) == possible


def test_a_graph_prints_itself_as_mermaid():
    graph = RuleGraph(
        ask('say "<b>"'),
        Condition("x?", last_is("x"), yes='say "<b>"'),
        End("end", won),
        Interrupt("pause", always, before="x?"),
        rule("rest", then=RuleGraph.RESUME),
    )
    assert str(graph).split("\n    ") == [
        "flowchart TD",
        "start((start)) --> n0",
        'n0[/"say #34;#60;b#62;#34;"/]',
        'n1{"x?"}',
        'n2(["end"])',
        'n3{{"pause"}}',
        'n4["rest"]',
        "n0 --> n1",
        "n1 -.->|before| n3",
        "n1 -->|yes| n0",
        "n1 -->|no| n2",
        "n3 --> n4",
        "n4 --> n4r0((resume))",
    ]


A = ask("a", then="a")


@pytest.mark.parametrize(
    ("nodes", "message"),
    [
        ([], "needs a node to start from"),
        ([[A]], "is not a Rule"),
        ([A, A], "the name 'a' is taken"),
        ([ask(RuleGraph.RESUME)], "is taken"),
        ([ask("a")], "'a' is last"),
        ([ask("draw", then="darw")], "'draw': unknown node 'darw'; did you mean 'draw'"),
        ([A, rule("b", then="a")], "nothing leads to the node 'b'"),
        ([ask("a", then=RuleGraph.RESUME)], "no interrupt to resume from"),
        (
            [ask("a", then="i"), Interrupt("i", always, start="a", before="a")],
            "cannot lead to the interrupt",
        ),
        ([A, End("e", won, when=always)], "needs `when` together with"),
        ([A, End("e", won, after="a")], "needs `when` together with"),
        ([A, End("e", won, when=always, after=("a", "a"))], "cannot be checked after 'a'"),
        ([Condition("c", always, no="a"), A, End("e", won, when=always, after="c")], "after 'c'"),
    ],
)
def test_a_faulty_graph_is_refused_when_it_is_declared(nodes, message):
    with pytest.raises(RulesError, match=message):
        RuleGraph(*nodes)


@pytest.mark.parametrize(
    ("nodes", "message"),
    [
        ([Rule("a", lambda state: state, then="a")], "goes round and round"),
        ([Rule("a", lambda state: None), ask("b", then="b")], "'a' must return the state"),
        ([A, Interrupt("i", always, start="a", before="a")], "keeps interrupting"),
    ],
)
def test_a_flow_that_goes_wrong_says_so_and_does_not_hang(nodes, message):
    with pytest.raises(RulesError, match=message):
        played(RuleGraph(*nodes))


def test_a_state_that_was_never_started_is_refused():
    with pytest.raises(RulesError, match="end `setup` with its `start`"):
        LOOP.actions(Log())
