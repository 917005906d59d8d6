"""The errors that tagfp raises on purpose."""


class TagfpError(Exception):
    """Any error of tagfp's own. Its message is one line, fit to show to a user."""


class InputError(TagfpError, ValueError):
    """A name, setting or file that cannot be used as given."""


class IllegalAction(TagfpError, ValueError):  # noqa: N818
    """An action that the state does not offer."""


class RulesError(TagfpError):
    """A game's code asked for the impossible, such as a card from an empty pile."""
