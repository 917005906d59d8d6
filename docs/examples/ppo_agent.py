"""Plays the policy that `train_ppo.py` wrote to ppo.npz in the current folder. Needs only NumPy."""

from functools import cache
from pathlib import Path
from zipfile import BadZipFile

import attrs
import numpy as np

import tagfp


@cache
def arrays_in(path):
    try:
        with open(path, "rb") as file:
            return dict(np.lib.npyio.NpzFile(file, allow_pickle=False))
    except (OSError, ValueError, BadZipFile) as error:
        raise tagfp.InputError(f"cannot read ppo.npz, which train_ppo.py writes: {error}") from None


@attrs.frozen
class Ppo(tagfp.Agent):
    def check_game(self, game):
        net = arrays_in(Path.cwd() / "ppo.npz")
        trained_on = tuple(net.get("features", ())), tuple(net.get("actions", ()))
        if trained_on != (game.feature_names, game.action_names):
            raise tagfp.InputError("ppo.npz is for another game, player count or rules version")

    def start(self, game, seat, view, seed):
        return arrays_in(Path.cwd() / "ppo.npz")

    def act(self, decision, net):
        game, view = decision.game, decision.view
        x = np.clip((game.encode(view) - net["mean"]) / net["spread"], -net["clip"], net["clip"])
        x = np.tanh(net["weight0"] @ x + net["bias0"])
        x = np.tanh(net["weight1"] @ x + net["bias1"])
        logits = net["weight2"] @ x + net["bias2"]
        return max(decision.actions, key=lambda a: logits[game.action_index(view, a)]), net
