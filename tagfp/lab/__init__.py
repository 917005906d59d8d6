"""Many games: schedules, workers and standings."""
