"""`evolve`, seed arithmetic and tuple edits: from the C module if it was built, else its twin."""

from typing import TYPE_CHECKING

from tagfp._build import is_built

__all__ = ["Stream", "evolve", "inserted", "insorted", "mix", "removed", "replaced", "shuffled"]

if TYPE_CHECKING:
    # Type checkers know attrs' own `evolve`, and check field names and types through it.
    from attrs import evolve

    from tagfp.core._twin import Stream, inserted, insorted, mix, removed, replaced, shuffled
elif is_built("tagfp.core._native"):
    from tagfp.core._native import (
        Stream,
        evolve,
        inserted,
        insorted,
        mix,
        removed,
        replaced,
        shuffled,
    )
else:
    from tagfp.core._twin import (
        Stream,
        evolve,
        inserted,
        insorted,
        mix,
        removed,
        replaced,
        shuffled,
    )
