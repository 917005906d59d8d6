import json
import sys
from contextlib import suppress

import pytest
from hypothesis import given
from hypothesis import strategies as st

import tagfp
from tagfp import InputError
from tagfp.bridges.tag_agents import CLASSES
from tests.conftest import TESTS

SAMPLE = TESTS / "samples" / "agent-1.json"
OWN = {"format": "tagfp-agent", "version": 1, "agent": "osla"}
MCTS = {"class": "players.mcts.MCTSParams"}
TIMED = "budget=40,unit=ms,heuristic=score"
UNSHARED = "k=1,depth=30,reuse=no,transpositions=no"


@pytest.fixture(scope="module")
def read(tmp_path_factory):
    path = tmp_path_factory.mktemp("agents") / "agent.json"

    def read(data):
        path.write_text(json.dumps(data))
        return tagfp.agent(path)

    return read


@pytest.mark.parametrize(
    ("name", "spec"),
    [
        ("random", "random"),
        ("osla", "osla:heuristic=score"),
        ("rmhc", f"rhea:{TIMED}"),
        ("rhea", f"rhea:{TIMED},population=10,offspring=10,crossover=uniform,tournament=5"),
        ("basicmcts", f"mcts:{TIMED},{UNSHARED},backup=paranoid"),
        ("mcts", f"mcts:{TIMED},{UNSHARED},loop=open,rollout_length=100,pick=value,normalise=on"),
    ],
)
def test_tags_own_files(tag_files, name, spec):
    assert tagfp.agent(tag_files / "agents" / f"{name}.json") == tagfp.agent(spec)


def test_a_file_plays_from_the_command_line(command, tmp_path):
    (tmp_path / "a.json").write_text(json.dumps(MCTS | {"budget": 20}))
    done = command("play", "tic-tac-toe", "-a", "a.json", "-a", "a.json:budget=5,name=B")
    assert (done.returncode, "B" in done.stdout) == (0, True)


def test_tags_settings_become_ours(read):
    theirs = {"K": 2, "information": "Closed_Loop", "paranoid": True, "reuseTree": True}
    theirs |= {"budgetType": "BUDGET_ITERATIONS", "selectionPolicy": "ROBUST", "breakMS": 0.0}
    agent = read(MCTS | theirs | {"heuristic": {"class": "players.heuristics.WinOnlyHeuristic"}})
    assert (agent.k, agent.loop, agent.backup, agent.reuse) == (2, "closed", "paranoid", True)
    assert (agent.unit, agent.pick, agent.heuristic) == ("iterations", "visits", "win")
    assert agent.rollout_length == 10


@pytest.mark.parametrize("name", CLASSES)
def test_every_class_in_the_table_makes_an_agent(read, name):
    assert type(read({"class": name})) is type(tagfp.agent(CLASSES[name].agent))


def test_the_frozen_sample_still_opens():
    spec = "mcts:budget=500,k=0.25,loop=open"
    assert tagfp.agent(SAMPLE) == tagfp.agent(spec, weights={"own": 2, "rival": 0.5})


def test_typed_settings_override_the_files():
    agent = tagfp.agent(f"{SAMPLE}:Budget=9,weights.own=3", k=1)
    assert (agent.budget, agent.k, agent.loop) == (9, 1, "open")
    assert agent.weights == (("own", "3"), ("rival", 0.5))


@pytest.mark.parametrize(
    ("data", "message"),
    [
        (MCTS | {"omaVisits": 3, "FPU": 1}, "no equivalent of 'omaVisits', 'FPU'"),
        (MCTS | {"treePolicy": "EXP3"}, "treePolicy: 'EXP3' has no equivalent.*these do: UCB"),
        (MCTS | {"breakMS": 10}, "breakMS: 10 has no equivalent"),
        (MCTS | {"budgetType": "BUDGET_COPY_CALLS"}, "budgetType: 'BUDGET_COPY_CALLS' has no"),
        (MCTS | {"heuristic": {"class": "my.Own"}}, "heuristic: 'my.Own' has no equivalent"),
        (MCTS | {"heuristic": {"class": "a", "file": "b"}}, "heuristic: .*unknown key 'file'"),
        (MCTS | {"K": 1, "k": 2}, "'K' appears twice"),
        (MCTS | {"budget": -5}, "budget must be a whole number from 1"),
        (MCTS | {"K": -1}, "k must be a number from 0"),
        ({"class": "players.simple.RandomPlayer", "budget": 5}, "no equivalent of 'budget'"),
        ({"class": "players.mcts.MCTSParam"}, "did you mean 'players.mcts.MCTSParams'"),
        ({"K": 1}, "not an agent file"),
        ([], "must hold an object"),
        (OWN | {"version": 2}, "upgrade tagfp"),
        (OWN | {"format": "tagfp-state"}, "not a tagfp-agent document"),
        (OWN | {"settings": {"budgit": 1}}, "did you mean 'budget'"),
        (OWN | {"settings": [1]}, "settings must be an object"),
    ],
)
def test_nothing_is_dropped_silently(read, data, message):
    with pytest.raises(InputError, match=f"agent.json.*{message}"):
        read(data)


def test_a_file_never_names_code_or_another_file(read, tmp_path):
    code = tmp_path / "code.py"
    code.write_text("raise SystemExit('this was run')")
    for data in [
        {"class": "this"},
        OWN | {"agent": str(code)},
        OWN | {"agent": str(SAMPLE)},
        OWN | {"agent": f"osla:heuristic={code}"},
        OWN | {"settings": {"heuristic": str(code)}},
    ]:
        with pytest.raises(InputError, match="unknown"):
            read(data)
    assert "this" not in sys.modules


WORDS = st.sampled_from(
    sorted({key for entry in CLASSES.values() for key in entry.readers})
    + ["class", "agent", "settings", "weights", "k", "shift", "unit", "mcts", "rhea", "UCB"]
)
JSON = st.recursive(
    st.none() | st.booleans() | st.integers() | st.floats() | st.text(max_size=3) | WORDS,
    lambda inner: st.lists(inner, max_size=3) | st.dictionaries(WORDS, inner, max_size=3),
    max_leaves=4,
)
OBJECTS = st.dictionaries(WORDS, JSON, max_size=2)


@given(st.sampled_from(list(CLASSES)), OBJECTS)
def test_a_damaged_file_raises_only_our_own_errors(read, name, entries):
    for data in ({"class": name} | entries, OWN | entries, OWN | {"settings": entries}):
        with suppress(InputError):
            assert isinstance(read(data), tagfp.Agent)
