"""The `tagfp` command: parse, call, print."""
