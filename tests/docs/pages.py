"""The pages of the manual, and the fenced blocks on them."""

import re
import shlex

from tests.conftest import TESTS

ROOT = TESTS.parent
EXAMPLES = ROOT / "docs" / "examples"
PAGES = {path.relative_to(ROOT).as_posix(): path for path in sorted(ROOT.glob("docs/**/*.md"))}
PAGES["README.md"] = ROOT / "README.md"
FENCED = re.compile(r"^```([^\n]*)\n(.*?)^```$", re.MULTILINE | re.DOTALL)


def text_of(page):
    return PAGES[page].read_text(encoding="utf-8")


def prose(page):
    return FENCED.sub("", text_of(page))


def blocks(page, language):
    return [block for found, block in FENCED.findall(text_of(page)) if found == language]


def pages_with(language):
    return [page for page in PAGES if blocks(page, language)]


def commands_in(script):
    """The words of each command."""
    lines = script.replace("\\\n", "").splitlines()
    return [words for line in lines if (words := shlex.split(line, comments=True))]


def commands_on(page):
    return commands_in("".join(blocks(page, "sh")))
