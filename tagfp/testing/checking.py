"""Running every law over random games, and cutting a failure down to a short list of moves."""

import traceback
from collections.abc import Callable, Iterable, Iterator
from itertools import islice

from hypothesis import HealthCheck, Phase, Verbosity, given, settings

from tagfp.core.errors import TagfpError
from tagfp.core.game import Game
from tagfp.core.names import printable
from tagfp.core.registry import GameName, configure, find_rules
from tagfp.testing import hiding, laws, uniformity
from tagfp.testing.strategies import SEEDS
from tagfp.testing.walks import Position, walk

Law = Callable[[Position], Iterable[str]]

AT_EVERY_TICK: tuple[Law, ...] = (laws.ends, laws.invariants)
AT_SOME_TICKS: tuple[Law, ...] = (
    laws.immutable,
    laws.actions_distinct,
    laws.untouched,
    laws.deterministic,
    laws.judgements,
    laws.round_trips,
    hiding.views_hide,
    hiding.samples_fit,
    hiding.events_tell_all,
)
ONCE_A_GAME: tuple[Law, ...] = (uniformity.samples_uniform,)

_SPREAD = 4
_MOST_POSITIONS_TO_SHORTEN = 2000
_MOST_MOVES_SHOWN = 30


class LawBroken(TagfpError, AssertionError):  # noqa: N818
    """`law` names the law, `problem` says what is wrong, and `position` is where."""

    def __init__(self, law: str, problem: str, position: Position) -> None:
        super().__init__(law, problem, position)
        self.law, self.problem, self.position = law, printable(problem), position

    def __str__(self) -> str:
        game, moves = self.position.game, self.position.moves
        usual = game.rules.params.build({}, game.players).stored()
        changed = "".join(f", {k}={v}" for k, v in game.params.stored().items() if v != usual[k])
        start = f"{game.players} players{changed}, seed {self.position.seed}"
        lines = [f"{game.name} breaks the law {self.law!r}: {self.problem}"]
        lines.append(f"With {start}, " + ("after these moves:" if moves else "at the start."))
        numbered = [f"  {at + 1}. {move}" for at, move in enumerate(moves)]
        if len(moves) > _MOST_MOVES_SHOWN:
            numbered[10:-10] = [f"  ... {len(moves) - 20} more"]
        return "\n".join(map(printable, lines + numbered))


def check_game(
    game: Game | GameName,
    players: int | None = None,
    *,
    games: int = 10,
    random_params: bool = True,
) -> int:
    """Raise `LawBroken` unless the game keeps every law. Returns how many positions it checked.

    It plays `games` random games at each player count, every second one with random parameters.
    A loaded game is checked as it was loaded.
    """
    if isinstance(game, Game):
        return _check(game, games, False)
    rules, source = find_rules(game)
    counts = rules.player_counts if players is None else [players]
    return sum(_check(configure(rules, source, n, {}), games, random_params) for n in counts)


def _check(game: Game, games: int, random_params: bool) -> int:
    seeds: list[int] = []

    # The laws run outside Hypothesis: a move list is shortened better than it can shrink a seed.
    @settings(
        max_examples=games,
        derandomize=True,
        database=None,
        deadline=None,
        phases=[Phase.generate],
        suppress_health_check=list(HealthCheck),
        verbosity=Verbosity.quiet,
    )
    @given(SEEDS)
    def draw(seed: int) -> None:
        seeds.append(seed)

    draw()
    checked = 0
    for number, seed in enumerate(seeds):
        varied = game.randomised(seed) if random_params and number % 2 else game
        try:
            checked += _check_walk(varied, seed)
        except LawBroken as broken:
            shortest = _shortened(broken)
            raise shortest from shortest.__cause__
    return checked


def _check_walk(game: Game, seed: int) -> int:
    positions = []
    for position in _guarded(game, seed):
        # A mutable state or a malformed action would make nonsense of every later verdict.
        _apply(AT_EVERY_TICK if position.moves else (*AT_SOME_TICKS, *AT_EVERY_TICK), position)
        positions.append(position)
    for position in _telling(positions):
        _apply(AT_SOME_TICKS, position)
    _apply(ONCE_A_GAME, positions[0].stream("once").choice(tuple(positions)))
    return len(positions)


def _telling(positions: list[Position]) -> list[Position]:
    """A few positions at random, the last two, and one before and after each kind of move."""
    order = positions[0].stream("telling").shuffled(tuple(range(len(positions))))
    moves = positions[-1].moves
    kinds = {getattr(moves[at], "kind", ""): at for at in order if at < len(moves)}
    ticks = {*order[:_SPREAD], *kinds.values(), *(at + 1 for at in kinds.values())}
    return [positions[at] for at in sorted({*ticks, len(moves) - 1, len(moves)}) if at > 0]


def _guarded(game: Game, seed: int) -> Iterator[Position]:
    """A walk in which an error of the game's is a broken law too."""
    position = Position(game, seed, (), None)
    try:
        for position in walk(game, seed):
            yield position
    except Exception as error:
        raise LawBroken("runs", _cause(error), position) from error


def _apply(some: Iterable[Law], position: Position) -> None:
    for law in some:
        name = law.__name__.replace("_", " ")
        try:
            problem = next(iter(law(position)), None)
        except Exception as error:
            raise LawBroken(name, _cause(error), position) from error
        if problem is not None:
            raise LawBroken(name, problem, position)


def _cause(error: Exception) -> str:
    frames = traceback.extract_tb(error.__traceback__)
    own = [frame for frame in frames if "tagfp" not in frame.filename.split("/")[-4:-1]] or frames
    return f"{type(error).__name__}: {error} ({own[-1].filename}, line {own[-1].lineno})"


def _shortened(broken: LawBroken) -> LawBroken:
    """The earliest breach of the same law in this game and in others, within a bounded search."""
    game, first = broken.position.game, broken.position.seed
    every = (*AT_EVERY_TICK, *AT_SOME_TICKS, *ONCE_A_GAME)
    same = [law for law in every if law.__name__.replace("_", " ") == broken.law]
    left = _MOST_POSITIONS_TO_SHORTEN
    for seed in (first, *range(100)):
        try:
            for position in islice(_guarded(game, seed), min(len(broken.position.moves), left)):
                left -= 1
                _apply(same, position)
        except LawBroken as sooner:
            broken = sooner if sooner.law == broken.law else broken
    return broken
