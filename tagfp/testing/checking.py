"""Running every law over random games, and cutting a failure down to a short list of moves."""

import os
import re
import shlex
import tempfile
import traceback
from collections.abc import Callable, Iterable
from pathlib import Path

from hypothesis import HealthCheck, Phase, Verbosity, given, settings
from hypothesis import strategies as st

from tagfp.core.errors import InputError, TagfpError
from tagfp.core.game import Game
from tagfp.core.names import printable
from tagfp.core.primitives import Stream, mix
from tagfp.core.registry import GameName, configure, find_rules
from tagfp.core.replays import Replay
from tagfp.core.seeds import as_seed
from tagfp.testing import elsewhere, hiding, laws, leaks, uniformity
from tagfp.testing.walks import Position, Walk, walk

Law = Callable[[Position], Iterable[str]]

# The groups run in this order, as a fault of an earlier one makes nonsense of later verdicts.
FORM: tuple[Law, ...] = (laws.immutable, laws.actions_distinct)
CHEAP: tuple[Law, ...] = (laws.ends, laws.invariants)
PURITY: tuple[Law, ...] = (laws.untouched, laws.deterministic)
OF_A_STATE: tuple[Law, ...] = (
    laws.judgements,
    laws.round_trips,
    hiding.views_hide,
    hiding.samples_fit,
)
OF_A_MOVE: tuple[Law, ...] = (leaks.secrets_kept, hiding.events_tell_all)
ONCE_A_GAME: tuple[Law, ...] = (laws.saves, uniformity.samples_uniform)
ONCE_A_CHECK: tuple[Law, ...] = (elsewhere.same_elsewhere,)
LAWS = (*FORM, *CHEAP, *PURITY, *OF_A_STATE, *OF_A_MOVE, *ONCE_A_GAME, *ONCE_A_CHECK)

_CHEAP_POSITIONS = 200
_RANDOM_MOVES = 4
_KINDS = 12
_SHORTER_GAMES = 300
_COSTLY_TRIES, _CHEAP_TRIES = 1000, 20_000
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
        start = f"{game.players} player{'s' * (game.players > 1)}{changed}"
        lines = [f"{game.name} breaks the law {self.law!r}: {self.problem}"]
        when = "after these moves:" if moves else "at the start."
        lines.append(f"With {start}, seed {self.position.seed}, {when}")
        numbered = [f"  {at + 1}. {move}" for at, move in enumerate(moves)]
        if len(moves) > _MOST_MOVES_SHOWN:
            numbered[10:-10] = [f"  ... {len(moves) - 20} more"]
        return "\n".join(map(printable, lines + numbered))

    def save(self, path: str | None = None, folder: str = "") -> str:
        """Save the moves as a replay. Returns a line on how to see it, or on why there is none."""
        game, seed, moves = self.position.game, self.position.seed, self.position.moves
        name = re.sub(r"\W+", "-", game.name).strip("-")
        path = path or os.path.join(folder, f"{name}-broken.json")
        try:
            Replay.of(game, seed, moves).save(path)
        except TagfpError as error:
            return f"No replay was saved: {error}"
        own = ["--game", game.source.path] if game.source and game.source.path else []
        return "Saved as a replay: " + printable(shlex.join(["tagfp", "replay", path, *own]))


def check_game(
    game: Game | GameName,
    players: int | None = None,
    *,
    games: int = 10,
    random_params: bool = True,
    seed: int = 0,
) -> int:
    """Raise `LawBroken` unless the game keeps every law. Returns how many positions it reached.

    It plays `games` random games at each player count, every second one with random parameters.
    A loaded game is checked as it was loaded. A failure's replay goes to a temporary folder.
    """
    __tracebackhide__ = True
    if isinstance(game, Game):
        tables, random_params = [game], False
    else:
        rules, source = find_rules(game)
        counts = rules.player_counts if players is None else [players]
        tables = [configure(rules, source, count, {}) for count in counts]
    try:
        return check_tables(tables, games, seed, () if random_params else None)
    except LawBroken as broken:
        broken.add_note(broken.save(folder=tempfile.mkdtemp(prefix="tagfp-")))
        # The frames in between would bury the message in pytest's report.
        raise broken.with_traceback(None) from broken.__cause__


def check_tables(tables: list[Game], games: int, seed: int, keep: Iterable[str] | None) -> int:
    """Check loaded games, varying all parameters but those to `keep`; with `None`, varying none."""
    if games < 1:
        raise InputError(f"games must be 1 or more, not {games}")
    reached = sum(check_walks(table, games, seed, keep) for table in tables)
    # Starting Python costs as much as many games, so it is done at the usual player count alone.
    for table in tables:
        if table.players == table.rules.usual_players:
            _apply(ONCE_A_CHECK, walk(table, as_seed(seed), 0).at(0))
    return reached


def check_walks(game: Game, games: int, seed: int, keep: Iterable[str] | None) -> int:
    reached = 0
    covered: set[str] = set()
    for number, drawn in enumerate(_seeds(games)):
        own = mix(as_seed(seed), game.players, drawn) % 10**6
        played = walk(game.randomised(own, keep) if keep is not None and number % 2 else game, own)
        try:
            _check(played, covered)
        except LawBroken as broken:
            shortest = _shortened(broken)
            raise shortest from shortest.__cause__
        reached += len(played.states)
    return reached


def _seeds(count: int) -> list[int]:
    seeds: list[int] = []

    # The laws run outside Hypothesis: a move list is shortened better than it can shrink a seed.
    @settings(
        max_examples=count,
        derandomize=True,
        database=None,
        deadline=None,
        phases=[Phase.generate],
        suppress_health_check=list(HealthCheck),
        verbosity=Verbosity.quiet,
    )
    # Bits, because Hypothesis draws integers from the source of whichever modules are loaded.
    @given(st.tuples(*[st.booleans()] * 32))
    def draw(bits: tuple[bool, ...]) -> None:
        seeds.append(sum(bit << at for at, bit in enumerate(bits)))

    draw()
    return seeds


def _check(played: Walk, covered: set[str]) -> None:
    """The cost of the laws does not grow with the length of a game."""
    last, stream = len(played.states) - 1, Stream(mix(played.seed, "spread"))
    order = stream.shuffled(tuple(range(last + 1)))
    moves = _telling(played, [tick for tick in order if tick < last], covered)
    states = {0, last, *(tick + 1 for tick in moves)}
    for tick in sorted({*order[:_CHEAP_POSITIONS], *states, *moves}) if played.states else ():
        position, chosen = played.at(tick), tick in moves or tick in states
        _apply(FORM + CHEAP if chosen else CHEAP, position)
        if tick == last:
            _raise_error(played)
        _apply(PURITY if chosen else (), position)
        _apply(OF_A_STATE if tick in states else (), position)
        try:
            _apply(OF_A_MOVE if tick in moves else (), position)
        except LawBroken:
            _apply(OF_A_STATE, position)  # A faulty sample would be the real cause.
            raise
    _raise_error(played)
    _apply(ONCE_A_GAME, played.at(order[0]))


def _telling(played: Walk, order: list[int], covered: set[str]) -> set[int]:
    """The ticks of the first move, the last, a few at random, and one of each kind.

    Where there are many kinds, those `covered` in earlier games make way.
    """
    kinds = {getattr(played.moves[tick], "kind", ""): tick for tick in order[:5000]}
    fresh = [tick for kind, tick in kinds.items() if kind not in covered]
    again = [tick for kind, tick in kinds.items() if kind in covered][::-1]
    covered.update(kinds)
    ends = [0, len(order) - 1] if order else []
    return {*ends, *order[:_RANDOM_MOVES], *fresh, *again[: max(_KINDS - len(fresh), 0)]}


def _raise_error(played: Walk) -> None:
    """An error of the game's is a broken law too."""
    if played.error is not None:
        position = played.at(max(len(played.states) - 1, 0))
        move = "" if position.next_move is None else f"{str(position.next_move)!r} raised "
        raise LawBroken("runs", move + _cause(played.error), position) from played.error


def name_of(law: Law) -> str:
    return law.__name__.replace("_", " ")


def _apply(some: Iterable[Law], position: Position) -> None:
    for law in some:
        try:
            problem = next(iter(law(position)), None)
        except Exception as error:
            name = "runs" if law in (*FORM, *PURITY, *OF_A_MOVE) else name_of(law)
            where = "a move from here, or from a sample of a view, raised " * (law in OF_A_MOVE)
            raise LawBroken(name, where + _cause(error), position) from error
        if problem is not None:
            raise LawBroken(name_of(law), problem, position)


def _cause(error: Exception) -> str:
    """An error, with the last line of the game's own code that led to it."""
    own = [frame for frame in traceback.extract_tb(error.__traceback__) if _is_own(frame.filename)]
    place = f" ({own[-1].filename}, line {own[-1].lineno})" if own else ""
    return f"{type(error).__name__}: {error}{place}"


def _is_own(file: str) -> bool:
    folders, package = Path(file).parents, Path(__file__).parent.parent
    if package in folders or Path("tagfp") in folders:  # Compiled code gives relative paths.
        return "games" in Path(file).parts[-3:]
    return not file.startswith("<") and folders[0].name != "attr"


def _shortened(broken: LawBroken) -> LawBroken:
    """The earliest breach of the same law in this game and in others, within a bounded search."""
    game, first = broken.position.game, broken.position.seed
    same = [law for law in LAWS if name_of(law) == broken.law]
    left = _CHEAP_TRIES if all(law in CHEAP for law in same) else _COSTLY_TRIES
    left //= 20 if uniformity.samples_uniform in same else 1
    for seed in (first, *range(_SHORTER_GAMES)):
        most = min(len(broken.position.moves), left)
        if most <= 0:
            break
        played = walk(game, seed, most)
        left -= max(len(played.states), 1)
        try:
            for tick in range(min(len(played.states), most)):
                _apply(same, played.at(tick))
            _raise_error(played)
        except LawBroken as other:
            sooner = len(other.position.moves) < len(broken.position.moves)
            broken = other if other.law == broken.law and sooner else broken
    return broken
