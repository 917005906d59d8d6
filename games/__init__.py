"""The games that come with tagfp. Load them by name with `tagfp.load`."""
