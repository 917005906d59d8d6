"""Flat Monte Carlo: play each move out to the end in many guessed worlds, and take the best."""

import attrs

import tagfp
from tagfp.parts import Stream


@attrs.frozen
class Gambler(tagfp.Agent):
    """The move that does best in random playouts."""

    worlds: int = tagfp.param.whole(20, "Guesses at the hidden", limits=(1, 9999), tune=(5, 50))

    def act(self, decision, memory):
        game, stream = decision.game, Stream(decision.seed)
        totals = dict.fromkeys(decision.actions, 0.0)
        for _ in range(self.worlds):
            world, seed = game.sample(decision.view, stream.seed()), stream.seed()
            for action in totals:
                end = tagfp.playout(game, game.step(world, action), seed)
                totals[action] += game.heuristic(end, decision.seat)
        return max(totals, key=totals.get), memory
