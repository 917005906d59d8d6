"""The settings of mcts, rhea and osla, and the choice of heuristic."""

import math

import attrs
import pytest

import tagfp
from tagfp import InputError, Outcome
from tagfp.search.heuristics import heuristic_for
from tests.search.toys import Go, cell, marked, maze, metered, paths, think, tree


def endless(width=3, heuristic=lambda state, seat, weights: 0, players=1, **more):
    return metered(maze(players, paths(width), lambda name: None, heuristic=heuristic, **more))


def test_mcts_and_rhea_keep_the_defaults_of_tag():
    mcts, rhea = tagfp.agent("mcts"), tagfp.agent("rhea")
    assert (mcts.budget, mcts.unit, rhea.budget, rhea.unit) == (4000, "calls") * 2
    assert (mcts.k, mcts.loop, mcts.rollout_length) == (math.sqrt(2), "closed", 0)
    assert (mcts.backup, mcts.pick, mcts.normalise) == ("max-n", "visits", False)
    assert (rhea.horizon, rhea.discount, rhea.population, rhea.shift) == (10, 0.9, 1, False)


@pytest.mark.parametrize("spec", ["mcts", "mcts:loop=open", "ismcts"])
def test_max_n_trusts_a_rivals_own_interest_and_paranoid_does_not(spec):
    game = tree(
        3,
        {(): (0, ["trust", "safe"]), "trust": (1, ["share", "spite"]), "safe": (1, ["x", "y"])}
        | {"share": [1, 1, 0], "spite": [0, 0, 1], "x": (2, ["lose", "level"]), "y": [0, 1, 0]}
        | {"lose": [0, 0, 1], "level": [1, 1, 1]},
    )
    for backup, value in [("max-n", 0), ("paranoid", -1)]:
        reasons = think(tagfp.agent(spec, budget=1500, backup=backup), game)[1]
        trust = next(reason for reason in reasons if reason.action == Go("trust"))
        assert trust.value == pytest.approx(value, abs=0.2)


@pytest.mark.parametrize(("loop", "worlds"), [("closed", 1), ("open", 30)])
def test_an_open_loop_meets_new_chance_in_each_iteration(loop, worlds):
    seen = set()
    game, _ = endless(chance=True, heuristic=lambda state, *_: seen.add(state.chance) or 0)
    think(f"mcts:loop={loop},budget=30,unit=iterations", game)
    assert len(seen) == worlds


@pytest.mark.parametrize("spec", ["mcts", "mcts:loop=open", "ismcts:horizon=99"])
def test_depth_and_rollout_length_bound_a_line(spec):
    game, steps = endless()
    think(tagfp.agent(spec, budget=300, depth=2, rollout_length=3), game)
    assert max(len(step.to) for step in steps) == 5


@pytest.mark.parametrize(("policy", "ways"), [("random", {0, 1, 2}), ("prior", {1}), ("osla", {2})])
def test_rollout_policies(policy, ways):
    ends = []

    def heuristic(state, seat, weights):
        return state.name[-1] / 10

    def watch(game, state, seat):
        ends.append(state.name)
        return heuristic(state, seat, None)

    game, _ = endless(heuristic=heuristic, prior=lambda state, actions: [0, 5, 0])
    settings = {"rollout": policy, "rollout_length": 2, "depth": 1, "unit": "iterations"}
    think(tagfp.agent("mcts", budget=20, heuristic=watch, **settings), game)
    assert {name[1] for name in ends if len(name) == 3} == ways


def tiny_edge(state, seat, weights):
    return 0.001 * (state.name[0] == 1)


@pytest.mark.parametrize(
    ("settings", "focused"), [("k=1.4", False), ("k=0.0001", True), ("k=0.5,normalise=on", True)]
)
def test_less_exploration_puts_more_visits_on_the_best_move(settings, focused):
    best = think(f"mcts:budget=300,{settings}", endless(heuristic=tiny_edge)[0])[1][0]
    assert best.action == Go((1,))
    assert (best.visits > 250) == focused


@pytest.mark.parametrize(("pick", "way"), [("visits", 0), ("value", 1)])
def test_mcts_plays_the_most_visited_move_or_the_best_valued(pick, way):
    def heuristic(state, seat, weights):
        return {(0,): 0.5, (1,): 0.4}.get(state.name, -1)

    assert think(f"mcts:budget=3,pick={pick}", endless(2, heuristic)[0])[0] == Go((way,))


def test_osla_tries_each_move_once():
    game, steps = endless(5, lambda state, *_: -abs(state.name[0] - 3) / 10)
    action, reasons, _ = think("osla", game)
    assert (action, len(steps)) == (Go((3,)), 5)
    assert [reason.value for reason in reasons] == [0, -0.1, -0.1, -0.2, -0.3]


def test_rhea_discounts_its_own_states_and_passes_over_its_rivals():
    values = {1: 0.8, 2: -1, 3: 0.4, 4: -1}
    game, _ = endless(2, lambda s, *_: values[len(s.name)], 2, mover=lambda name: len(name) % 2)
    reasons = think("rhea:budget=20,horizon=2,discount=0.5", game)[1]
    assert reasons[0].value == pytest.approx((0.8 + 0.5 * 0.4) / 1.5)


@attrs.frozen
class Count:
    ones: int = 0
    moves: int = 0


ONES = tagfp.load(
    tagfp.Rules(
        name="ones",
        players=(1, 1),
        setup=lambda *_: Count(),
        actions=lambda state: (Go(0), Go(1), Go(2)) if state.moves < 50 else (),
        step=lambda state, action: Count(state.ones + (action.to == 1), state.moves + 1),
        outcome=lambda state: Outcome.together(1, True, "") if state.moves == 50 else None,
        player=lambda state: 0,
        heuristic=lambda state, seat, weights: state.ones / 50,
        narrates=True,
    )
)


@pytest.mark.parametrize(
    "settings",
    [
        "population=1",
        "population=6,elites=2,offspring=2",
        "population=6,crossover=uniform",
        "population=6,crossover=one-point,selection=rank",
        "population=6,crossover=two-point,tournament=4",
    ],
)
def test_rhea_evolves_the_best_plan(settings):
    memory = think(f"rhea:budget=1500,horizon=4,shift=true,{settings}", ONES)[2]
    assert memory.kept[0] == (Go(1),) * 4
    assert len(memory.kept) == int(settings.partition(",")[0][-1])


@pytest.mark.parametrize("crossover", ["uniform", "one-point", "two-point"])
def test_crossover_changes_the_children(crossover):
    plain = "rhea:budget=200,population=6,shift=true"
    assert think(f"{plain},crossover={crossover}", ONES)[2].kept != think(plain, ONES)[2].kept


def test_only_elites_keep_the_best_plan_from_being_lost():
    def lost(elites, seed):
        reasons = think(f"rhea:budget=100,horizon=2,elites={elites}", ONES, seed=seed)[1]
        return reasons[0].value < max(reason.value for reason in reasons)

    assert not any(lost(1, seed) for seed in range(10))
    assert any(lost(0, seed) for seed in range(10))


def test_the_shift_buffer_starts_from_the_rest_of_the_last_plan():
    agent, state = tagfp.agent("rhea:budget=30,horizon=5,shift=true"), ONES.setup(0)
    action, _, memory = think(agent, ONES)
    plan, after = memory.kept[0], ONES.step(state, action)
    memory = agent.observe(ONES.events(state, action, 0), ONES.view(after, 0), memory)
    game, steps = metered(ONES)
    think(agent, game, after, 1, memory)
    assert tuple(steps[:4]) == plan[1:]


@pytest.mark.parametrize(
    ("spec", "message"),
    [
        ("rhea:elites=2", "elites cannot exceed the population of 1"),
        ("rhea:crossover=uniform", "population of 2 or more"),
        ("mcts:budget=0", "budget must be a whole number from 1"),
        ("ismcts:budget=-5", "budget must be a whole number from 1"),
        ("minimax:budget=10000001", "to 10000000, not"),
        ("rhea:budget=nan", "budget must be a whole number"),
        ("mcts:k=nan", "k must be a number from 0 to 100"),
        ("rhea:discount=inf", "discount must be a number from 0 to 1"),
        ("minimax:depth=5000", "depth must be a whole number from 1 to 300"),
        ("mcts:unit=seconds", "calls, iterations, ms"),
        ("osla:heuristic=scor", "did you mean 'score'"),
        ("osla:heuristic=win,weights.own=1", "weights belong to heuristic=game"),
    ],
)
def test_settings_that_make_no_sense_are_refused(spec, message):
    with pytest.raises(InputError, match=message):
        tagfp.agent(spec)


@pytest.mark.parametrize(
    ("spec", "deepest"),
    [
        ("minimax:depth=300,budget=50000", 300),
        ("mcts:depth=1000000,budget=1100", 1100),
        ("ismcts:horizon=1000000,rollout_length=1000000,budget=2000", 2000),
        ("rhea:horizon=1000,budget=1000", 1000),
    ],
)
def test_the_deepest_search_does_not_overflow_the_stack(spec, deepest):
    game, steps = metered(maze(1, lambda name: [(name or 0) + 1], lambda name: None))
    think(spec, game)
    assert max(step.to for step in steps) == deepest


@pytest.mark.parametrize("value", [math.nan, None, "1"])
def test_a_heuristic_that_gives_no_number_is_named(value):
    with pytest.raises(tagfp.RulesError, match="the heuristic must give a number, not "):
        think(tagfp.agent("osla", heuristic=lambda game, state, seat: value), *marked())


def test_heuristics_by_name():
    game = tagfp.load("love-letter", players=3)
    state = attrs.evolve(game.setup(0), tokens=(3, 1, 0))
    assert heuristic_for(game, "game", ())(state, 0) == game.heuristic(state, 0)
    assert [heuristic_for(game, "score", ())(state, seat) for seat in (0, 1)] == [0.4, -0.4]
    assert heuristic_for(game, "win", ())(state, 0) == 0


@pytest.mark.parametrize("name", ["game", "score", "win", lambda game, state, seat: 0.5])
def test_a_finished_game_is_worth_its_result_under_any_heuristic(name):
    game, state = marked(0, 3, 1, 4, 2)
    assert [heuristic_for(game, name, ())(state, seat) for seat in (0, 1)] == [1, -1]


def test_weights_reach_the_games_heuristic_and_are_checked_before_play():
    assert {r.value for r in think("osla:weights.own=0,weights.rival=0", *marked())[1]} == {0}
    with pytest.raises(InputError, match="did you mean 'rival'"):
        tagfp.play(marked()[0], ["random", "osla:weights.rivals=1"], seed=0)


def test_a_heuristic_from_a_file(tmp_path):
    path = tmp_path / "mine.py"
    path.write_text("def heuristic(game, state, seat):\n    return bool(state.board.cells[5])\n")
    assert cell(think(f"osla:heuristic={path}", *marked())[0]) == 5
    assert tagfp.agent("osla", heuristic=path) == tagfp.agent(f"osla:heuristic={path}")
    path.write_text("value = 1\n")
    with pytest.raises(InputError, match=r"must define heuristic\(game, state, seat\)"):
        tagfp.agent(f"osla:heuristic={path}")
