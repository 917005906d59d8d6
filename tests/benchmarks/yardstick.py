"""Timing against a yardstick, so that figures from different machines and days compare.

The yardstick is OpenSpiel's C++ tic-tac-toe, played at random from Python and keeping its states.
"""

import random
import statistics
import time

import pyspiel

SLICE = 0.12
ROUNDS = 5
NOUGHTS = pyspiel.load_game("tic_tac_toe")


def per_second(work, seconds=SLICE):
    """`work()` does some things and returns how many."""
    count, started = 0, time.process_time()
    while (spent := time.process_time() - started) < seconds:
        count += work()
    return count / spent


def yardstick(rng=random.Random(1)):  # noqa: B008
    steps = 0
    for _ in range(100):
        state = NOUGHTS.new_initial_state()
        while not state.is_terminal():
            state = state.child(rng.choice(state.legal_actions()))
            steps += 1
    return steps


def ratio(work, other=yardstick):
    """The median rate of some work over that of another, the two taking turns."""
    return statistics.median(per_second(work) / per_second(other) for _ in range(ROUNDS))


def repeat(function, calls):
    """Work that makes these calls from C, so that the loop adds next to nothing."""
    columns = list(zip(*calls, strict=True))

    def work():
        for _ in map(function, *columns):
            pass
        return len(calls)

    return work


def table(headings, rows):
    print("\n| " + " | ".join(headings) + " |\n|" + "---|" * len(headings))
    for row in rows:
        print("| " + " | ".join(map(str, row)) + " |", flush=True)
