"""Results as tables for a terminal, as plots, as an HTML page and as CSV files."""
