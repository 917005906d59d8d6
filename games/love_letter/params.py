"""What can be changed about Love Letter."""

from typing import Any

import attrs

from tagfp import InputError, Params, param


def _copies(default: int, name: str) -> Any:
    tune = (max(default - 2, 1), default + 1)
    return param.whole(default, f"Copies of the {name}", limits=(0, 20), tune=tune)


@attrs.frozen
class Settings(Params):
    tokens_to_win: int = param.whole(
        {2: 7, 3: 5, 4: 4}, "Tokens that win the game", limits=(1, 100), tune=(1, 7)
    )
    guards: int = _copies(5, "Guard")
    priests: int = _copies(2, "Priest")
    barons: int = _copies(2, "Baron")
    handmaids: int = _copies(2, "Handmaid")
    princes: int = _copies(2, "Prince")
    kings: int = _copies(1, "King")
    countesses: int = _copies(1, "Countess")
    princesses: int = _copies(1, "Princess")
    reserve: int = param.whole(1, "Cards set aside face down", limits=(0, 20), tune=(1, 2))
    face_up: int = param.whole(
        {2: 3, 3: 0, 4: 0}, "Cards set aside face up", limits=(0, 20), tune=(0, 3)
    )
    guard_names_guard: bool = param.flag(False, "A Guard may name a Guard")
    pick_protected: bool = param.flag(False, "A card may be wasted on a protected rival")
    prince_picks_self: bool = param.flag(True, "A Prince may pick its own player")
    discard_tiebreak: bool = param.flag(True, "Equal final hands go to the greater discard sum")
    winner_starts: bool = param.flag(True, "A round's winner starts the next; else the next seat")

    @property
    def copies(self) -> tuple[int, ...]:
        """How many there are of each card, from the lowest to the highest."""
        low = (self.guards, self.priests, self.barons, self.handmaids)
        return (*low, self.princes, self.kings, self.countesses, self.princesses)

    def check(self) -> None:
        if self.princes and not self.reserve:
            raise InputError("reserve must be at least 1 while there are Princes")

    def check_for(self, players: int) -> None:
        needed = self.reserve + self.face_up + players + 1
        if sum(self.copies) < needed:
            raise InputError(
                f"the deal and the first draw take {needed} cards, and there are {sum(self.copies)}"
            )
