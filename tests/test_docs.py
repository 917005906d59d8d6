"""The manual: its examples run, and its links lead somewhere."""

import re
import shlex
import shutil
import sys
import types

import click
import pytest

from tagfp.cli.main import tagfp as commands
from tagfp.core.extras import MissingExtra
from tagfp.lab.experiment import design
from tagfp.lab.experiment_files import load_experiment
from tagfp.lab.reports import writing
from tests.conftest import TESTS

ROOT = TESTS.parent
PAGES = {path.relative_to(ROOT).as_posix(): path for path in sorted(ROOT.glob("docs/**/*.md"))}
PAGES["README.md"] = ROOT / "README.md"


def blocks(page, language):
    text = PAGES[page].read_text(encoding="utf-8")
    return re.findall(rf"^```{language}\n(.*?)^```", text, re.MULTILINE | re.DOTALL)


@pytest.mark.parametrize("page", [page for page in PAGES if blocks(page, "python")])
def test_python_examples_run(page, tmp_path, monkeypatch):
    monkeypatch.chdir(shutil.copytree(ROOT / "docs" / "examples", tmp_path / "examples"))
    monkeypatch.setattr(writing, "write_page", lambda *arguments: None)  # Plots take seconds.
    module = types.ModuleType("example")
    monkeypatch.setitem(sys.modules, "example", module)
    for block in blocks(page, "python"):
        try:
            exec(compile(block, page, "exec"), vars(module))
        except MissingExtra as error:
            pytest.skip(str(error))


@pytest.mark.parametrize("page", [page for page in PAGES if blocks(page, "sh")])
def test_commands_shown_parse(page):
    for line in "".join(blocks(page, "sh")).replace("\\\n", "").splitlines():
        words = shlex.split(line, comments=True)
        if words[:1] in (["tagfp"], [".venv/bin/tagfp"]) and not words[1].startswith("-"):
            command = commands.get_command(click.Context(commands), words[1])
            assert command.make_context(words[1], words[2:]).params


def test_experiment_file_shown_is_valid(tmp_path):
    (tmp_path / "study.toml").write_text(blocks("docs/experiments.md", "toml")[0])
    assert design(**load_experiment(tmp_path / "study.toml")).total == 1604


def anchors(path):
    headings = re.findall(r"^#+ (.*)", path.read_text(encoding="utf-8"), re.MULTILINE)
    return {re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in headings}


def test_links_lead_somewhere():
    broken = []
    for page, path in PAGES.items():
        text = re.sub(r"```.*?```|`[^`]*`", "", path.read_text(encoding="utf-8"), flags=re.DOTALL)
        for link in re.findall(r"\]\((?!https?:)([^)\s]+)\)", text):
            name, _, anchor = link.partition("#")
            target = path.parent / name if name else path
            if not target.exists() or (anchor and anchor not in anchors(target)):
                broken.append((page, link))
    assert broken == []
