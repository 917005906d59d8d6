"""Games, states, views, seeds, agents, matches and saving. Depends on no other layer."""
