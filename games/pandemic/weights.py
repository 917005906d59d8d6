"""What the heuristic cares about. A point is about what one action is worth."""

from typing import Any

import attrs

from tagfp import Params, param


def _points(default: float, help: str) -> Any:
    return param.real(default, help, limits=(0, 1000), tune=(default / 2, default * 2))


def _share(default: float, help: str) -> Any:
    return param.real(default, help, limits=(0, 1), tune=(default / 2, min(default * 2, 1)))


@attrs.frozen
class Weights(Params):
    cure: float = _points(8, "A cure, beyond holding its cards")
    progress: float = _points(22, "A full set of cards for a cure")
    ready: float = _points(3, "The card that completes a set")
    focus: float = _share(0.6, "How much more the last cards of a set count than the first")
    hope: float = _points(12, "The logarithm of the chance that a set is ever completed")
    patience: float = _share(0.75, "The share of a player's later draws that they will keep")
    handover: float = _share(0.4, "The chance that a partner's card can be handed over")
    supply: float = _share(0.5, "The share of that for a card that a partner has yet to draw")
    in_sight: float = _share(0.5, "How far a partner's cards count towards a set already")
    research: float = _share(0.8, "The same for a card of the Researcher's")
    card: float = _points(0.8, "Any city card that there is room for")
    crowding: float = _share(0.6, "The share of a card's worth that is lost in a full hand")
    meeting: float = _share(0.75, "The share of a handover's worth that counts a turn before it")
    rendezvous: float = _share(0.7, "What is left of that for each further turn")
    other_meetings: float = _share(0.3, "The share that counts of meetings besides the best")
    detour: float = _points(0.5, "Each move to a meeting")
    errand: float = _points(0.8, "Each move to a station with a full set")
    delay: float = _points(2, "A full set that cannot reach a station next turn")
    network: float = _points(5, "Each move from the average city to a station")
    outbreak: float = _points(7, "An outbreak")
    panic: float = _points(8, "How much dearer outbreaks get near the limit")
    drift: float = _points(0.05, "The outbreaks to expect from each turn still to come")
    imminent: float = _points(0.5, "The chance of an outbreak this turn")
    soon: float = _points(0.5, "The chance of an outbreak within three turns")
    later: float = _points(0.3, "A full city whose card will come round again")
    two_cubes: float = _share(0.35, "A city one cube short of full, against a full one")
    one_cube: float = _share(0.3, "What is left of that for each cube fewer")
    cube: float = _points(0.2, "Any cube")
    shortage: float = _points(4, "A cube when its supply is nearly empty")
    eradication: float = _points(3, "An eradication")
    cover: float = _share(0.35, "The share of a threat that a pawn in its city takes away")
    reach: float = _share(0.65, "What is left of that for each move away")
    medic: float = _points(1.3, "The Medic's cover, against another pawn's")
    quarantine: float = _share(0.6, "The cover of a quarantine")
    airlift: float = _points(4, "An Airlift in hand")
    grant: float = _points(7, "A Government Grant in hand")
    reprieve: float = _points(4, "Any other event in hand")
