"""The two phases of a round."""

from typing import Final

from tagfp.games.colt_express import scheming, stealing
from tagfp.games.colt_express.state import Phase
from tagfp.parts import Phases

PHASES: Final = Phases(
    {
        Phase.SCHEMING: (scheming.actions, scheming.step),
        Phase.STEALING: (stealing.actions, stealing.step),
    }
)
