"""The law that no plain field, which every seat sees, holds a copy of a hidden card or secret.

A field may equal a hidden card by accident. It is a copy if it goes on doing so in many worlds
that a spectator could not tell apart, while the card itself keeps changing.
"""

from collections.abc import Iterable, Iterator
from itertools import chain, islice
from typing import Any

from tagfp.core.part import SPECTATOR, Hidden
from tagfp.core.structure import children, walk
from tagfp.parts import Hand, Pile, Secret
from tagfp.parts.zone import less
from tagfp.testing.hiding import lookalikes
from tagfp.testing.walks import Position

_WORLDS = 32
# So many worlds in which the field would not have matched the world before rule out an accident.
_CHANGES = 8


def secrets_kept(position: Position) -> Iterator[str]:
    """Neither the set-up nor a move copies something hidden to where everyone sees it."""
    game, move = position.game, position.next_move
    if game.rules.view is not None:
        return
    if not position.moves:
        yield from _copies(game.setup(position.seed + n) for n in range(_WORLDS))
    if move is not None:
        worlds = chain([game.step_unchecked(position.state, move)], _after_alike(position))
        for problem in _copies(worlds):
            yield f"after {str(move)!r}, {problem}"


def _after_alike(position: Position) -> Iterator[Any]:
    game, stream = position.game, position.stream("leaks")
    view = game.view(position.state, SPECTATOR)
    for _ in range(4 * _WORLDS):
        world = game.sample(view, stream.seed())
        if alike := lookalikes(game, world, position.next_move, SPECTATOR):
            yield game.step_unchecked(world, stream.choice(alike))


def _copies(worlds: Iterable[Any]) -> Iterator[str]:
    changes: dict[tuple[str, str], int] = {}
    earlier: dict[str, list[Any]] | None = None
    for world in islice(worlds, _WORLDS):
        places = _hidden(world)
        fields = dict(_plain(world, "state")) if places else {}
        if earlier is None:
            holding: dict[Any, list[str]] = {}
            for place, cards in places.items():
                for card in dict.fromkeys(cards):
                    holding.setdefault(card, []).append(place)
            kinds = {type(card) for card in holding}
            suspects = {name: value for name, value in fields.items() if type(value) in kinds}
            changes = {(n, at): 0 for n, value in suspects.items() for at in holding.get(value, ())}
        else:
            changes = {
                (name, at): count + (fields[name] not in earlier[at])
                for (name, at), count in changes.items()
                if name in fields and fields[name] in places.get(at, ())
            }
        if not changes:
            return
        earlier = places
    for (name, place), count in changes.items():
        if count >= _CHANGES:
            yield (
                f"{name}, which everyone sees, leaks what is hidden in state/{place}: "
                "keep it in a Hand, a Pile or a Secret, or reveal it"
            )


def _hidden(state: Any) -> dict[str, list[Any]]:
    """What is not public, by place: each position of a pile, each hand and each secret."""
    places: dict[str, list[Any]] = {}
    for name, part in walk(state):
        if isinstance(part, Pile) and not part.zone.face_up:
            for at, known in enumerate(part.known_to(SPECTATOR)):
                if known is None:
                    places[f"{name}/{at}"] = [part[at]]
        elif isinstance(part, Hand) and not part.zone.face_up:
            places[name] = list(less(part.cards, part.known_to(SPECTATOR)))
        elif isinstance(part, Secret) and not part.is_known_to(SPECTATOR):
            places[name] = [part.value]
    return places


def _plain(value: Any, name: str) -> Iterator[tuple[str, Any]]:
    if value is not None and not isinstance(value, Hidden):
        yield name, value
        for key, child in children(value):
            yield from _plain(child, f"{name}/{key}")
