import pickle
from enum import Enum
from operator import attrgetter
from types import SimpleNamespace

import pytest

from tagfp.core.errors import RulesError
from tagfp.parts import Phases


class Phase(Enum):
    BID = 1
    PLAY = 2
    OVER = 3


def table(bid, play):
    return Phases({bid: (attrgetter("bids"), getattr), play: (attrgetter("cards"), hasattr)})


def at(phase):
    return SimpleNamespace(phase=phase, bids=(1, 2), cards=("ace",))


@pytest.mark.parametrize("keys", [(Phase.BID, Phase.PLAY), ("the bid", "the play")])
def test_the_phase_picks_the_actions_and_the_step_after_loading_too(keys):
    bidding, playing = pickle.loads(pickle.dumps([at(key) for key in keys]))
    for phases in (table(*keys), pickle.loads(pickle.dumps(table(*keys)))):
        assert (phases.actions(bidding), phases.actions(playing)) == ((1, 2), ("ace",))
        assert (phases.step(bidding, "bids"), phases.step(playing, "bids")) == ((1, 2), True)


def test_a_phase_outside_the_table_has_no_actions_and_no_step():
    phases = table(Phase.BID, Phase.PLAY)
    assert phases.actions(at(Phase.OVER)) == ()
    with pytest.raises(RulesError, match="OVER has no step"):
        phases.step(at(Phase.OVER), "bids")
