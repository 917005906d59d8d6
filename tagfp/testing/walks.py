"""Random games, one position at a time."""

from collections.abc import Iterator
from typing import Any

import attrs

from tagfp.core.game import Game
from tagfp.core.primitives import Stream, mix


@attrs.frozen(repr=False)
class Position:
    """A state, and how to reach it: `moves`, played from `game.setup(seed)`."""

    game: Game
    seed: int
    moves: tuple[Any, ...]
    state: Any

    def stream(self, purpose: str) -> Stream:
        """Random draws that are the same whenever this position is checked."""
        return Stream(mix(self.seed, len(self.moves), purpose))

    def after(self, action: Any) -> "Position":
        state = self.game.step_unchecked(self.state, action)
        return Position(self.game, self.seed, (*self.moves, action), state)

    def __repr__(self) -> str:
        return f"<Position of {self.game!r} at seed {self.seed}, after {len(self.moves)} moves>"


def any_action(actions: tuple[Any, ...], stream: Stream) -> Any:
    """A random kind of action, then one of that kind, so that rare kinds get their turn."""
    kinds: dict[str, list[Any]] = {}
    for action in actions:
        kinds.setdefault(getattr(action, "kind", ""), []).append(action)
    return stream.choice(tuple(stream.choice(tuple(kinds.values()))))


def walk(game: Game, seed: int) -> Iterator[Position]:
    """Every position of one random game, up to its end or to `game.max_ticks`."""
    position = Position(game, seed, (), game.setup(seed))
    stream = position.stream("walk")
    yield position
    while len(position.moves) < game.max_ticks and (actions := game.actions(position.state)):
        position = position.after(
            any_action(actions, stream) if seed % 2 else stream.choice(actions)
        )
        yield position
