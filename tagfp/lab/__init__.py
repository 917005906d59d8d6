"""Tournaments, analysis and tuning. The public names are in `tagfp` itself."""
