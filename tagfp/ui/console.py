"""A person at the terminal, as an agent."""

import re
from typing import Any

import attrs
from rich.columns import Columns
from rich.console import Console
from rich.rule import Rule

from tagfp.core.agents import Agent, Reason
from tagfp.core.decision import Decision
from tagfp.core.errors import InputError
from tagfp.core.events import Event
from tagfp.core.game import Game
from tagfp.core.names import plain
from tagfp.core.specs import agent
from tagfp.ui.drawing import draw, text
from tagfp.ui.hints import hint, reasons_of, usual_agent
from tagfp.ui.staging import scene_of

_MOST_LISTED = 60
_MOST_REASONS = 5
_HELP = (
    "Type a move's number, or words to list only the moves with them; "
    "'hint' or 'hint AGENT'; 'rules'; or 'quit'."
)


class Quit(BaseException):
    """The person left the game. It is no fault of an agent's, so the match loop lets it through."""


@attrs.frozen(eq=False)
class Human(Agent):
    """Shows one seat's view and events, and asks for a move by its number.

    With `curtain`, several people share the screen, and it is cleared between their moves.
    """

    console: Console
    curtain: bool = False

    def start(self, game: Game, seat: int, view: Any, seed: int) -> tuple[Event, ...]:
        return ()

    def observe(self, events: tuple[Event, ...], view: Any, memory: Any) -> Any:
        if self.curtain:
            return (*memory, *events)
        tell(self.console, events)
        return memory

    def act(self, decision: Decision, memory: Any) -> tuple[Any, Any]:
        if self.curtain:
            ask(self.console, f"Pass the screen to player {decision.seat}, then press Enter. ")
        tell(self.console, memory)
        self.console.print(Rule(style="dim"))
        scene = scene_of(decision.game, decision.view, decision.actions)
        self.console.print(draw(scene, decision.seat), "")
        action = self._choose(decision)
        if self.curtain and self.console.is_terminal:
            self.console.file.write("\x1b[H\x1b[2J\x1b[3J")  # The scroll-back goes too.
        return action, ()

    def _choose(self, decision: Decision) -> Any:
        moves = {str(at + 1): action for at, action in enumerate(decision.actions)}
        self._list(moves, len(moves) > _MOST_LISTED)
        while True:
            answer = ask(
                self.console, f"Player {decision.seat}, your move (1-{len(moves)}, ? for help): "
            )
            words = [plain(word) for word in answer.split()]
            found = {n: a for n, a in moves.items() if all(_says(a, word) for word in words)}
            if answer in moves:
                return moves[answer]
            if answer.isdigit():
                self.console.print(text(f"There is no move {answer[:20]}."))
            elif words[:1] == ["hint"]:
                self._hint(decision, answer.partition(" ")[2].strip())
            elif words == ["rules"]:
                self.console.print(text(decision.game.rules.about or "This game has no help."))
            elif found and answer != "?":
                self._list(found, False)
            else:
                self.console.print(
                    text(f"No move has those words. {_HELP}" if answer != "?" else _HELP)
                )

    def _list(self, moves: dict[str, Any], in_brief: bool) -> None:
        """The numbered moves. In brief, a kind with many moves gets one line."""
        kinds: dict[str, list[str]] = {}
        for number, action in moves.items():
            kinds.setdefault(action.kind, []).append(number)
        many = {kind: n for kind, n in kinds.items() if in_brief and len(n) > 12}
        lines = [text(f"{n:>3}  {a}") for n, a in moves.items() if a.kind not in many]
        self.console.print(Columns(lines, padding=(0, 3), column_first=True))
        for numbers in many.values():
            example = f"{numbers[0]:>3}  {moves[numbers[0]]}"
            more = f"and {len(numbers) - 1} like it: type some of their words to list them"
            self.console.print(text(example), text(more, "dim"))

    def _hint(self, decision: Decision, spec: str) -> None:
        try:
            best, reasons = hint(agent(spec or usual_agent()), decision)
        except InputError as error:
            self.console.print(text(error))
            return
        self.console.print(text(f"Hint: {decision.actions.index(best) + 1}  {best}", "bold"))
        _explain(self.console, reasons)


class Explained:
    """An agent that prints its reasons as it decides. They give its cards away."""

    def __init__(self, agent: Any, console: Console) -> None:
        self._agent, self._console = agent, console

    def __getattr__(self, name: str) -> Any:
        return getattr(self._agent, name)

    def act(self, decision: Decision, memory: Any) -> Any:
        answer = self._agent.act(decision, memory)
        is_pair = isinstance(answer, tuple) and len(answer) == 2
        reasons = reasons_of(self._agent, answer[1]) if is_pair else ()
        if reasons:
            self._console.print(text(f"player {decision.seat} considers:", "dim"))
            _explain(self._console, reasons)
        return answer


def _says(action: Any, word: str) -> bool:
    """Whether a move has this word, or part of one. A number must be whole."""
    return word in (re.findall(r"\d+", str(action)) if word.isdigit() else plain(str(action)))


def _explain(console: Console, reasons: tuple[Reason, ...]) -> None:
    for reason in reasons[:_MOST_REASONS]:
        line = f"  {reason.visits:>6} visits  value {reason.value:+.2f}  {reason.action}"
        console.print(text(line, "dim"))
    if len(reasons) > _MOST_REASONS:
        console.print(text(f"  and {len(reasons) - _MOST_REASONS} more", "dim"))


def tell(console: Console, events: tuple[Event, ...]) -> None:
    for event in events:
        console.print(text(event) if event.kind == "move" else text(f"  {event}", "dim"))


def ask(console: Console, prompt: str) -> str:
    try:
        answer = console.input(text(prompt, "bold")).strip()
    except EOFError:
        console.print()
        raise Quit from None
    except UnicodeDecodeError:
        return "?"
    if plain(answer) in ("q", "quit", "exit"):
        raise Quit
    return answer
