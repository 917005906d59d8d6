"""Colt Express, the base game."""

from tagfp import Encoding, Rules
from tagfp.games.colt_express import (
    heuristic,
    invariants,
    params,
    prior,
    rounds,
    rules,
    scene,
    state,
)

RULES = Rules(
    name="colt-express",
    title="Colt Express",
    about=(
        "Rob a train over five rounds. In each, everyone takes turns to add action cards to one "
        "shared pile, and only then are the cards carried out, in order: move, climb, shoot, "
        "punch, rob, or move the Marshal. The richest bandit wins, and the most shots earn $1000."
    ),
    icon="train",
    players=(2, 6),
    categories=("cards", "fighting", "trains"),
    mechanics=("action-programming", "hand-management", "hidden-information", "player-powers"),
    params=params.Settings,
    prepare=state.prepare,
    max_ticks=rounds.max_ticks,
    setup=rounds.setup,
    actions=rules.PHASES.actions,
    step=rules.PHASES.step,
    outcome=rounds.outcome,
    score=rounds.score,
    heuristic=heuristic.heuristic,
    weights=heuristic.Weights,
    prior=prior.prior,
    invariants=invariants.invariants,
    narrates=True,
    scene=scene.scene,
    encoding=Encoding(
        actions=state.every_action,
        seats=("seat", "target"),
        per_seat=(
            *("bandits", "places", "pockets", "bullets", "wounds"),
            *("hands", "decks", "face_down"),
        ),
        kinds={
            "places": lambda box: range(2 * box.params.cars + 2),
            "marshal": lambda box: range(box.params.cars + 1),
            "played": lambda box: box.round_cards,
            "purses": lambda box: sorted(
                {*box.supply, box.params.starting_purse, box.params.ransom}
            ),
        },
        skip=("cars", "done", "unused", "rounds", "stations"),
    ),
)
