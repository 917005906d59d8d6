"""Asking Optuna what to try next."""

from tagfp.core.errors import InputError
from tagfp.core.extras import need
from tagfp.core.names import printable
from tagfp.core.primitives import mix
from tagfp.lab.tally import Row
from tagfp.lab.tuning.space import Space, Values

_MOST_REPEATS = 20


def suggest(space: Space, trials: list[Row], sign: int, seed: int) -> Values:
    """The next values, from the seed and the trials so far alone.

    The sampler is built afresh each time, so a resumed study goes exactly as an unbroken one.
    """
    optuna = need("optuna", "tune")
    distributions, verbosity = space.distributions(), optuna.logging.get_verbosity()
    optuna.logging.set_verbosity(optuna.logging.ERROR)
    try:
        own_seed = mix(seed, "trial", len(trials))
        sampler = optuna.samplers.TPESampler(seed=own_seed % 2**32)
        study = optuna.create_study(direction="maximize", sampler=sampler)
        states = optuna.trial.TrialState
        for trial in trials[1:]:  # The first has the values as given, maybe outside the ranges.
            valid = trial["value"] is not None
            try:
                past = optuna.trial.create_trial(
                    params=space.point(trial["values"]),
                    distributions=distributions,
                    value=sign * trial["value"] if valid else None,
                    state=states.COMPLETE if valid else states.PRUNED,
                )
            except (ValueError, TypeError) as error:
                raise InputError(printable(f"a stored trial does not fit: {error}")) from None
            study.add_trial(past)
        for _ in range(_MOST_REPEATS):
            values = space.values(study.ask(distributions).params)
            if all(values != trial["values"] for trial in trials):
                break
            # The same deals would only give the same value again.
            study.sampler = optuna.samplers.RandomSampler(mix(own_seed, len(study.trials)) % 2**32)
        return values
    finally:
        optuna.logging.set_verbosity(verbosity)
