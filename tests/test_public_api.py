"""What programs may rely on. `--record` adds what is new; nothing is ever taken out."""

import inspect
from importlib import import_module

import attrs
import click

import tagfp
from tagfp.cli.main import tagfp as commands
from tagfp.core.sources import registered
from tests.conftest import TESTS

MODULES = ["tagfp", "tagfp.core.param", "tagfp.parts", "tagfp.parts.data", "tagfp.testing"]
MODULES += ["tagfp.ui.scene"]
PINNED = TESTS / "api" / "python.txt"


def arguments(name, function):
    """One line for each argument: its position if it has one, and whether it may be left out."""
    for at, given in enumerate(inspect.signature(function).parameters.values()):
        place = "keyword" if given.kind is given.KEYWORD_ONLY else at
        yield f"{name} {place} {given.name}{'' if given.default is given.empty else '='}"


def names():
    for module in map(import_module, MODULES):
        for name in module.__all__:
            value, path = getattr(module, name), f"{module.__name__}.{name}"
            yield path
            # Compiled functions do not all tell their signatures.
            if inspect.isfunction(value) or (
                isinstance(value, type) and attrs.has(value) and value is not tagfp.Game
            ):
                yield from arguments(path, value)


def options():
    context = click.Context(commands)
    for name in commands.list_commands(context):
        for option in commands.get_command(context, name).params:
            yield from (f"tagfp {name} {flag}" for flag in option.opts if flag.startswith("-"))


def settings():
    for name in tagfp.find_games():
        rules = tagfp.load(name).rules
        yield from (f"{name} parameter {key}" for key in rules.params.settings())
        yield from (f"{name} weight {key}" for key in rules.weights.settings())
    for name in registered("tagfp.agents"):
        yield from (f"{name} setting {key}" for key in tagfp.agent(name).settings())


def test_public_api_has_only_grown_and_is_pinned(request):
    found = {*names(), *options(), *settings()}
    pinned = set(PINNED.read_text().splitlines())
    if request.config.getoption("--record"):
        pinned |= found
        PINNED.write_text("".join(f"{line}\n" for line in sorted(pinned)))
    assert sorted(found - pinned) == []
    if inspect.isfunction(tagfp.play):
        assert sorted(pinned - found) == []


def test_every_name_of_the_package_is_on_the_api_page():
    page = (TESTS.parent / "docs" / "api.md").read_text(encoding="utf-8")
    assert [name for name in tagfp.__all__ if f"`{name}" not in page] == []
