"""Each law can fail. Every case is the file that `tagfp new` writes, with one mistake in it."""

import re

import pytest

import tagfp
from tagfp.core.replays import load_replay
from tagfp.testing import LawBroken, check_game, checking
from tagfp.testing.starting import write_new

EXCHANGE = "    turn = state.turn.next()\n"
PLAY = "    trick, hand = state.trick.lay(action.card, state.hands[seat])\n"
PLAYS = "    return tuple(Play(card) for card in state.hands[state.turn.seat].kinds())\n"
FIELDS = "    tricks: tuple[int, ...]\n"
SETUP = "        tricks=(0,) * players,\n"
RULES = "    narrates=True,\n"
TOP = "HIGHEST = 12\n"
OVER = 'if state.phase == "over" else None'
DEFAULTS = "from tagfp.core.view import sample_of, view_of\n"


def before(anchor, line):
    return anchor, f"    {line}\n{anchor}"


def top(code):
    return TOP, f"{code}\n{TOP}"


def rules(line):
    return RULES, f"{RULES}    {line},\n"


def note(value, kind="object"):
    """One more field in the state."""
    return [(FIELDS, f"{FIELDS}    note: {kind}\n"), (SETUP, f"{SETUP}        note={value},\n")]


def case(name, law, words, *edits):
    return pytest.param(law, words, edits, id=name)


CASES = [
    case("list", "immutable", "state/note is a list, which can be changed", *note("[]")),
    case("frozenset", "immutable", "has no fixed order", *note("frozenset()")),
    case(
        "not frozen",
        "immutable",
        "declare State with @attrs.frozen",
        ("@attrs.frozen\nclass State", "@attrs.define\nclass State"),
    ),
    case(
        "step changes the state",
        "untouched",
        "changed the old state",
        *note(0),
        before(PLAY, "object.__setattr__(state, 'note', state.note + 1)"),
    ),
    case(
        "heuristic changes the state",
        "untouched",
        "looking at the state changed it",
        *note(0),
        before("    hopes = [\n", "object.__setattr__(state, 'note', state.note + 1)"),
    ),
    case(
        "random in setup",
        "deterministic",
        "use the `random` module",
        top("import random"),
        ('chance.seed("deal")', "random.randrange(999)"),
    ),
    case(
        "random in a step",
        "deterministic",
        "use the `random` module",
        top("import random"),
        ("cards.index(max(cards))", "random.randrange(2)"),
    ),
    case(
        "a global",
        "deterministic",
        "gave two results for one input: it reads a clock, a global",
        top("import itertools\nCOUNT = itertools.count()"),
        *note(0),
        before(PLAY, "state = evolve(state, note=next(COUNT))"),
    ),
    case(
        "list of actions",
        "actions distinct",
        "must return a tuple, not a list",
        ("actions=PHASES.actions", "actions=lambda state: list(PHASES.actions(state))"),
    ),
    case("doubled action", "actions distinct", "is offered twice", (PLAYS, PLAYS[:-1] + " * 2\n")),
    case(
        "same wording",
        "actions distinct",
        "two actions both read 'Play'",
        ('f"Play {self.card}"', '"Play"'),
    ),
    case(
        "bare action",
        "actions distinct",
        "not an @attrs.frozen subclass of tagfp.Action",
        ("return (Keep(), *", "return ('keep', *"),
    ),
    case(
        "endless",
        "ends",
        "the game never ends",
        ('"tricks" if turn.seat == 0 else "exchange"', '"exchange"'),
        ("state.hands[seat].kinds()))", "()))"),
        rules("max_ticks=500"),
    ),
    case("stuck", "ends", "stuck, with no action and no outcome", (OVER, "if False else None")),
    case(
        "plays on",
        "ends",
        "over, and still offers actions",
        (OVER, "if max(state.tricks) else None"),
    ),
    case("no such seat", "ends", "the seat to move is 7", rules("player=lambda state: 7")),
    case(
        "bare winner",
        "ends",
        "must return None or a tagfp.Outcome, not 1",
        ('Outcome.ranked(state.tricks, "the most tricks")', "1"),
    ),
    case(
        "short outcome",
        "ends",
        "one result, rank and score for each seat",
        ("ranked(state.tricks,", "ranked(state.tricks[1:],"),
    ),
    case("lost card", "invariants", "cards lost: ", ("put_all(cards)", "put_all(cards[1:])")),
    case(
        "doubled card", "invariants", "cards too many: ", ("put_all(cards)", "put_all(cards * 2)")
    ),
    case(
        "crash",
        "runs",
        "raised ZeroDivisionError: division by zero (",
        before(PLAY, "1 / (action.card - 3) if action.card < 4 else 0"),
    ),
    case(
        "no state",
        "runs",
        "step returned None",
        ("    return evolve(state, turn=state.turn.next())\n", ""),
    ),
    case(
        "crash in setup",
        "runs",
        "a pile of 24 cards cannot give 30",
        ("Hand.of(seat), params.hand_size", "Hand.of(seat), 30"),
    ),
    case(
        "nan",
        "judgements",
        "is not a finite number",
        ("(hopes.pop(seat) - max(hopes))", "float('nan')"),
    ),
    case("teams", "judgements", "do not hold each seat once", rules("teams=lambda state: ((0,),)")),
    case(
        "prior",
        "judgements",
        "the prior must give each action a number",
        rules("prior=lambda state, actions: [1]"),
    ),
    case(
        "scene",
        "judgements",
        "TypeError",
        rules("scene=lambda view, actions: sum(view.visible.deck)"),
    ),
    case(
        "unsaved field",
        "round trips",
        "the state comes back changed from JSON",
        (FIELDS, FIELDS + "    note: int = attrs.field(default=0, init=False)\n"),
        ("    return State(\n", "    state = State(\n"),
        (
            SETUP + "    )\n",
            SETUP + "    )\n    object.__setattr__(state, 'note', 1)\n    return state\n",
        ),
    ),
    case(
        "lossy pickle",
        "round trips",
        "comes back changed from a pickle",
        ("    card: int\n\n", "    card: int\n    __reduce__ = lambda self: (Play, (1,))\n"),
    ),
    case(
        "lossy parameter",
        "saves",
        "comes back changed from a saved file",
        (
            "class Settings(tagfp.Params):\n",
            "class Settings(tagfp.Params):\n    stored = lambda self: {'hand_size': 4}\n",
        ),
    ),
    case(
        "own view shows the deck",
        "views hide",
        "can see a hidden card or the chance",
        top(DEFAULTS),
        rules("view=lambda state, seat: (view_of(state, seat), state.deck.top)"),
        rules("sample=lambda view, seed: sample_of(view[0], seed)"),
    ),
    case(
        "actions peek",
        "samples fit",
        "leak something that they cannot see",
        (PLAYS, PLAYS[:-1] + "[: 1 + state.deck.top % 2]\n"),
    ),
    case(
        "mover peeks",
        "samples fit",
        "whose move it is gives a secret away",
        rules("player=lambda state: state.deck.top % 2"),
    ),
    case(
        "outcome peeks",
        "samples fit",
        "the outcome depends on what is still hidden",
        ("ranked(state.tricks,", "ranked((state.deck.top, 6),"),
    ),
    case(
        "sample forgets",
        "samples fit",
        "differs from the view in tricks",
        top(DEFAULTS),
        rules("sample=lambda view, seed: evolve(sample_of(view, seed), tricks=(0, 0))"),
    ),
    case(
        "sample breaks an invariant",
        "samples fit",
        "is unsound: the deck is not cut",
        ('shuffled(CARDS, chance.seed("deal"))', "CARDS"),
        before(
            "    yield from miscount(cards_in(state), CARDS)\n",
            "yield from ['the deck is not cut'] * (state.deck[-1] != HIGHEST)",
        ),
    ),
    case(
        "sample has its own chance",
        "samples fit",
        "does not follow from the view and the seed alone",
        top(DEFAULTS + "import random"),
        rules("sample=lambda view, seed: sample_of(view, random.randrange(10**9))"),
    ),
    case(
        "always the same sample",
        "samples uniform",
        "are not uniform",
        top(DEFAULTS),
        rules("sample=lambda view, seed: sample_of(view, 1)"),
    ),
    case(
        "top card in a field",
        "secrets kept",
        "state/note, which everyone sees, leaks what is hidden in state/deck/0",
        *note("deck.top"),
    ),
    case(
        "drawn card in a field",
        "secrets kept",
        "leaks what is hidden in state/hands/",
        *note(None),
        (
            "        state = action.apply(state)\n",
            "        state = action.apply(evolve(state, note=state.deck.top))\n",
        ),
    ),
    case(
        "secret discard in a field",
        "secrets kept",
        "leaks what is hidden in state/discards/0",
        *note(None),
        ("action.apply(state)", "action.apply(evolve(state, note=(action.card,)))"),
        (RULES, ""),
    ),
    case(
        "missing notice",
        "events tell all",
        "that no event tells them: either it leaks, or a notice is missing",
        ("        DRAWS.whisper(seat, seat, state.deck.top)\n", ""),
    ),
    case(
        "hint about a secret",
        "events tell all",
        "learns something in note",
        *note(False),
        before(EXCHANGE, "state = evolve(state, note=sum(state.hands[seat]) % 2 == 0)"),
    ),
    case(
        "order of a set",
        "same elsewhere",
        "the rules depend on the order of a set",
        (
            "CARDS = tuple(range(1, HIGHEST + 1)) * 2",
            "CARDS = tuple(map(int, {str(n + 1) for n in range(HIGHEST)})) * 2",
        ),
        ("players=(2, 4)", "players=(2, 2)"),
    ),
]


@pytest.fixture(autouse=True)
def _replays_go_to_the_tests_folder(tmp_path, monkeypatch):
    monkeypatch.setattr("tempfile.tempdir", str(tmp_path))


def broken_file(folder, edits):
    path = write_new(str(folder / "broken"), agent=False)
    text = path.read_text(encoding="utf-8")
    for old, new in edits:
        assert text.count(old) == 1, old
        text = text.replace(old, new)
    path.write_text(text, encoding="utf-8")
    return path


def breach(path, games=6):
    with pytest.raises(LawBroken) as caught:
        check_game(path, 2, games=games)
    return caught.value


@pytest.mark.parametrize(("law", "words", "edits"), CASES)
def test_the_mistake_is_named(tmp_path, monkeypatch, law, words, edits):
    monkeypatch.setattr(checking, "_SHORTER_GAMES", 0)
    broken = breach(broken_file(tmp_path, edits))
    assert broken.law == law, str(broken)
    assert words in broken.problem
    assert str(broken).startswith(f"broken breaks the law {law!r}: ")


def test_without_a_mistake_the_same_check_passes(tmp_path):
    assert check_game(broken_file(tmp_path, []), 2, games=6) > 50


def test_every_law_has_a_case():
    assert {checking.name_of(law) for law in checking.LAWS} | {"runs"} == {
        each.values[0] for each in CASES
    }


def test_the_move_list_is_the_shortest_there_is_and_its_replay_leads_to_the_fault(tmp_path):
    rare = "put_all(cards[1:] if 7 in cards else cards)"
    path = broken_file(tmp_path, [("put_all(cards)", rare)])
    broken = breach(path)
    assert len(broken.position.moves) == 4  # Two exchanges and one trick.
    assert re.search(r"after these moves:\n  1\. .*\n  2\. .*\n  3\. .*\n  4\. .*$", str(broken))
    [saved] = tmp_path.glob("tagfp-*/broken-broken.json")
    assert str(saved) in broken.__notes__[0]
    replay = load_replay(saved, path)
    assert replay.game.invariants(replay.follow().states[-1]) == (broken.problem,)


def test_a_crash_names_the_line_of_the_users_file(tmp_path):
    path = broken_file(tmp_path, [before(PLAY, "state.deck.take(99)")])
    line = path.read_text(encoding="utf-8").splitlines().index("    state.deck.take(99)") + 1
    assert breach(path).problem.endswith(f"({path}, line {line})")


def test_a_fault_that_needs_other_parameters_is_found_and_names_them(tmp_path):
    lossy = "put_all(cards if state.params.hand_size == 4 else ())"
    path = broken_file(tmp_path, [("put_all(cards)", lossy)])
    assert re.search(r"With 2 players, hand_size=[35], seed", str(breach(path)))
    assert check_game(tagfp.load(path, 2), games=2)


def test_a_rare_kind_of_move_late_in_a_long_game_is_checked(tmp_path, monkeypatch):
    monkeypatch.setattr(checking, "_SHORTER_GAMES", 0)
    monkeypatch.setattr(checking, "_COSTLY_TRIES", 0)
    stall = "() if state.turn.turns != 1500 else state.hands[seat].kinds()"
    edits = [
        ("(Keep(), *", "(*[Keep()] * (state.turn.turns != 1500), *"),
        ("state.hands[seat].kinds()))", f"({stall})))"),
        ("if turn.seat == 0 else", "if turn.turns == 3001 else"),
        ("        DRAWS.whisper(seat, seat, state.deck.top)\n", ""),
    ]
    broken = breach(broken_file(tmp_path, edits), games=1)
    assert (broken.law, len(broken.position.moves)) == ("events tell all", 1499)
    assert "  ... 1479 more" in str(broken)
