"""However `play`, `replay` and `serve` are stopped, they leave no traceback and lose no game."""

import os
import re
import signal
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager

import httpx
import pytest

import tagfp
from tests.ui.driving import Seat, refusal, sit_down
from tests.ui.test_console import SAMPLE

pytestmark = pytest.mark.skipif(sys.platform == "win32", reason="it sends signals")

PLAY = "play tic-tac-toe --seed 1 --save game.json -a human -a"
STUCK = """import time
def act(decision):
    print("thinking", flush=True)
    time.sleep(600)
"""


@pytest.fixture
def started(tmp_path):
    (tmp_path / "stuck.py").write_text(STUCK)

    @contextmanager
    def start(words, *more, **environment):
        with subprocess.Popen(
            [sys.executable, "-m", "tagfp", *words.split(), *more],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            stderr=subprocess.PIPE,
            bufsize=0,
            cwd=tmp_path,
            env=os.environ | environment,
            # A test run in the background would pass on that Ctrl-C is ignored.
            preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
        ) as child:
            try:
                yield child
            finally:
                child.kill()

    return start


def read_until(child, words):
    seen = b""
    while words not in seen:
        more = child.stdout.read(4096)
        assert more, (seen, child.stderr.read())
        seen += more
    return seen.decode()


def saved_moves(tmp_path):
    return len(tagfp.load_replay(tmp_path / "game.json").moves)


def test_ctrl_c_while_an_agent_thinks_saves_the_game(started, tmp_path):
    with started(f"{PLAY} ./stuck.py") as child:
        child.stdin.write(b"1\n")
        read_until(child, b"thinking")
        child.send_signal(signal.SIGINT)
        errors = child.communicate(timeout=60)[1].decode().split()
    assert (child.returncode, " ".join(errors)) == (130, "Saved as game.json tagfp: interrupted")
    assert saved_moves(tmp_path) == 1


def test_a_game_is_on_disk_even_if_its_process_is_killed(started, tmp_path):
    with started(f"{PLAY} random") as child:
        child.stdin.write(b"1\n")
        read_until(child, b"(1-7")
    assert saved_moves(tmp_path) == 2


def test_a_closed_pipe_ends_the_game_and_is_no_fault_of_the_person(started, tmp_path):
    with started(f"{PLAY} random --on-fault random") as child:
        read_until(child, b"for help): ")
        child.stdout.close()
        child.stdin.write(b"1\n")
        assert (child.wait(60), child.stderr.read()) == (1, b"Saved as game.json\n")
    assert saved_moves(tmp_path) == 1


def test_bytes_that_are_not_text_lose_no_line_on_an_ascii_terminal(started, tmp_path):
    with started(f"{PLAY} random:name=Zoë", PYTHONIOENCODING="ascii") as child:
        shown, errors = child.communicate(b"\xff\xfe\n1\r\n", timeout=60)
    assert (child.returncode, errors) == (0, b"Saved as game.json\n")
    assert re.findall(rb"\\[ux]\w\w", shown) == [b"\\xeb"]
    assert saved_moves(tmp_path) == 2


def test_ctrl_c_stops_the_server_quietly_whatever_it_is_doing(started):
    with started("serve ./stuck.py --port 0 --replay", SAMPLE) as child:
        url, *link = re.search(r"(http\S+)#(\S+)/(\S+)", read_until(child, b"\n")).groups()
        client = httpx.Client(base_url=url, trust_env=False, timeout=60)
        with client, ThreadPoolExecutor() as pool:
            shown = Seat(client, *link).get().json()
            assert (shown["title"], shown["replay"]) == ("Love Letter", True)
            sit_down(client, "tic-tac-toe", ["stuck", "human"])
            read_until(child, b"thinking\n")
            [seat] = sit_down(client, "tic-tac-toe", ["human", "random"])
            hint = pool.submit(seat.post, "hint", tick=0, agent="stuck")
            read_until(child, b"thinking\n")
            child.send_signal(signal.SIGINT)
            assert refusal(hint.result()) == (503, "the server has stopped")
            assert child.communicate(timeout=30) == (b"", b"")
    assert child.returncode == 0
