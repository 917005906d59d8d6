"""The agents that come with tagfp. Get them by name with `tagfp.agent`."""
