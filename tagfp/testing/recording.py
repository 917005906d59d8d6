"""A random game as text, to keep beside a game's tests: any change to the rules shows in a diff."""

from tagfp.core.game import Game
from tagfp.core.part import ALL_SEEING
from tagfp.core.primitives import Stream, mix


def playthrough(game: Game, seed: int) -> str:
    """Each move of one random game with its number of legal actions, and all that it set off."""
    state, stream = game.setup(seed), Stream(mix(seed, "playthrough"))
    usual = game.rules.params.build({}, game.players).stored()
    changed = [f", {k}={v}" for k, v in game.params.stored().items() if v != usual[k]]
    title = f"{game.name}, rules version {game.rules_version}, {game.players} players"
    lines = [f"{title}{''.join(changed)}, seed {seed}", ""]
    for tick in range(game.max_ticks):
        actions = game.actions(state)
        if not actions:
            break
        story = game.narrate(state, stream.choice(actions))
        move, *consequences = game.told(state, story, ALL_SEEING)
        choice = f"of {len(actions)}" if len(actions) > 1 else "forced"
        lines += [f"{tick + 1:4}. {move} ({choice})", *(f"        {e}" for e in consequences)]
        state = story.after
    outcome = game.outcome(state)
    lines += ["", str(outcome), *([f"Scores: {list(outcome.scores)}"] if outcome else [])]
    return "\n".join(lines) + "\n"
