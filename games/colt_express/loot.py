"""Loot, and how it changes hands."""

from typing import Final

from tagfp import Notice
from tagfp.games.colt_express.actions import LootKind
from tagfp.games.colt_express.files import Train
from tagfp.games.colt_express.state import Loot, State
from tagfp.parts import Chance, evolve, replaced

GAINS: Final = Notice(
    "purse", "player {seat} takes a purse of ${value}", cover="player {seat} takes a purse"
)
LOSES: Final = Notice(
    "loss", "player {seat} loses a purse of ${value}", cover="player {seat} loses a purse"
)


def kinds_in(loot: Loot) -> list[LootKind]:
    kinds = [LootKind.PURSE] if loot.purses.size else []
    if loot.jewels:
        kinds.append(LootKind.JEWEL)
    if loot.strongboxes:
        kinds.append(LootKind.STRONGBOX)
    return kinds


def worth(loot: Loot, train: Train) -> int:
    total = loot.jewels * train.jewel + loot.strongboxes * train.strongbox
    for purse in loot.purses.cards:
        total += purse
    return total


def pick_up(state: State, seat: int, kind: LootKind) -> State:
    """A bandit takes a token from the space that they are in."""
    space, floors, pockets = state.places[seat], state.floors, state.pockets
    floor, pocket, chance = pass_token(kind, floors[space], pockets[seat], state.chance)
    floors, pockets = replaced(floors, space, floor), replaced(pockets, seat, pocket)
    return evolve(state, floors=floors, pockets=pockets, chance=chance)


def drop(state: State, seat: int, kind: LootKind) -> State:
    space, floors, pockets = state.places[seat], state.floors, state.pockets
    pocket, floor, chance = pass_token(kind, pockets[seat], floors[space], state.chance)
    floors, pockets = replaced(floors, space, floor), replaced(pockets, seat, pocket)
    return evolve(state, floors=floors, pockets=pockets, chance=chance)


def snatch_purse(state: State, thief: int, victim: int) -> State:
    pockets = state.pockets
    theirs, mine, chance = pass_token(LootKind.PURSE, pockets[victim], pockets[thief], state.chance)
    pockets = replaced(replaced(pockets, victim, theirs), thief, mine)
    return evolve(state, pockets=pockets, chance=chance)


def pass_token(
    kind: LootKind, source: Loot, target: Loot, chance: Chance
) -> tuple[Loot, Loot, Chance]:
    """Purses look alike, so chance picks among them."""
    if kind is LootKind.PURSE:
        seed, chance = chance.next("purse")
        source, target = pass_purse(source.purses.pick(seed), source, target)
    elif kind is LootKind.JEWEL:
        source = evolve(source, jewels=source.jewels - 1)
        target = evolve(target, jewels=target.jewels + 1)
    else:
        source = evolve(source, strongboxes=source.strongboxes - 1)
        target = evolve(target, strongboxes=target.strongboxes + 1)
    return source, target, chance


def pass_purse(value: int, source: Loot, target: Loot) -> tuple[Loot, Loot]:
    left, got = source.purses.give(value, target.purses)
    if left.owner >= 0:
        LOSES.whisper(left.owner, left.owner, value)
    if got.owner >= 0:
        GAINS.whisper(got.owner, got.owner, value)
    return evolve(source, purses=left), evolve(target, purses=got)
