"""What a game is like: its size, its length, its secrets and its balance."""
