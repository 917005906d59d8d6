"""Searching for better parameters of an agent, a heuristic or a game, with Optuna."""
