"""Train MaskablePPO on Love Letter, and write its weights as plain arrays for `ppo_agent.py`.

Needs `pip install sb3-contrib`. Usage: python train_ppo.py [STEPS [FILE]]
"""

import os
import sys

import numpy as np
import torch
from sb3_contrib import MaskablePPO
from stable_baselines3.common.vec_env import DummyVecEnv, VecNormalize

import tagfp


def train(game, steps):
    torch.set_num_threads(1)
    # A reward for each token comes much sooner than one for the whole game.
    tables = DummyVecEnv([lambda: tagfp.bridges.gymnasium.env(game, "random", reward="score")] * 32)
    tables = VecNormalize(tables, norm_reward=False)
    model = MaskablePPO(
        "MlpPolicy",
        tables,
        n_steps=128,
        batch_size=512,
        n_epochs=4,
        gamma=0.8,
        learning_rate=lambda left: 2e-3 * left,
        ent_coef=0.01,
        seed=0,
        device="cpu",
    )
    return model.learn(steps), tables


def export(game, model, scaling, path):
    policy = model.policy
    layers = [*policy.mlp_extractor.policy_net[::2], policy.action_net]
    arrays = {
        "features": np.array(game.feature_names),
        "actions": np.array(game.action_names),
        "mean": scaling.obs_rms.mean,
        "spread": np.sqrt(scaling.obs_rms.var + scaling.epsilon),
        "clip": np.array(scaling.clip_obs),
    }
    for at, layer in enumerate(layers):
        arrays[f"weight{at}"] = layer.weight.detach().numpy()
        arrays[f"bias{at}"] = layer.bias.detach().numpy()
    with open(f"{path}.tmp", "wb") as draft:  # The old weights stay until the new are whole.
        np.savez_compressed(draft, **arrays)
    os.replace(draft.name, path)


if __name__ == "__main__":
    love_letter = tagfp.load("love-letter", players=4)
    trained = train(love_letter, int(sys.argv[1]) if len(sys.argv) > 1 else 300_000)
    export(love_letter, *trained, sys.argv[2] if len(sys.argv) > 2 else "ppo.npz")
