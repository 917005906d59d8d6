"""Jobs on Dask distributed. Each of its threads hands them to a worker process of our own."""

import logging
import time
import uuid
from collections.abc import Iterable, Iterator
from contextlib import contextmanager, suppress
from functools import lru_cache
from typing import Any

from tagfp.core.errors import InputError, TagfpError
from tagfp.core.extras import need
from tagfp.core.names import printable
from tagfp.lab.experiment import Experiment
from tagfp.lab.workers.crew import Crew, Done
from tagfp.lab.workers.parcels import Parcel, Work, mismatch, pack
from tagfp.lab.workers.pools import Pool, in_order

_CONNECT_SECONDS = 5
_FIRST_WORKER_SECONDS = 60
_RECOUNT_SECONDS = 2

_CREWS: dict[str, Crew] = {}
"""On a Dask worker: the crew of each run that is using it."""


@contextmanager
def on_cluster(address: str) -> Iterator[Pool]:
    distributed = need("distributed", "cluster")
    cluster, run = f"the cluster at {printable(address)}", uuid.uuid4().hex
    try:
        client = distributed.Client(address, timeout=_CONNECT_SECONDS, set_as_default=False)
    except (OSError, ValueError) as error:
        raise InputError(f"cannot reach {cluster}: {printable(str(error))}") from None

    @lru_cache(maxsize=1)
    def threads(moment: int) -> int:
        return max(1, sum(client.nthreads().values()))

    def pool(experiment: Experiment, work: Work, jobs: Iterable[Any]) -> Iterator[Any]:
        parcel = pack(work, experiment.tables, experiment.move_timeout)
        _vet(client, parcel)
        return in_order(
            lambda batch: client.submit(_Errand(run, parcel, batch), pure=False),
            jobs,
            lambda: threads(int(time.monotonic() / _RECOUNT_SECONDS)),
        )

    try:
        try:
            client.wait_for_workers(1, timeout=_FIRST_WORKER_SECONDS)
        except TimeoutError:
            raise TagfpError(f"{cluster} has no workers") from None
        yield pool
    except (distributed.KilledWorker, distributed.CancelledError, ConnectionError) as error:
        raise TagfpError(f"{cluster} lost the run: {printable(str(error))}") from None
    except distributed.comm.CommClosedError:
        raise TagfpError(f"{cluster} has closed the connection") from None
    finally:
        with suppress(Exception):  # It may be gone, and then its workers' crews go with it.
            if client.status == "running":
                client.run(_dismiss, run, on_error="ignore")
        logging.disable(logging.ERROR)  # Closing with tasks under way is reported as a fault.
        try:
            client.close()
        finally:
            logging.disable(logging.NOTSET)


def _vet(client: Any, parcel: Parcel) -> None:
    """Refuse the cluster before any game. A worker that joins later is vetted by its first job."""
    for worker, problem in client.run(mismatch, parcel.versions, on_error="return").items():
        if isinstance(problem, ImportError):
            problem = f"no working tagfp ({problem})"
        if isinstance(problem, str):
            raise InputError(printable(f"the worker at {worker} is refused: it has {problem}"))


class _Errand:
    """A task with no arguments, because Dask would search them for tasks and keys of its own."""

    def __init__(self, run: str, parcel: Parcel, jobs: list[Any]) -> None:
        self.run, self.parcel, self.jobs = run, parcel, jobs

    def __call__(self) -> Done:
        return _CREWS.setdefault(self.run, Crew()).do(self.parcel, self.jobs)


def _dismiss(run: str) -> None:
    # The dismissed crew stays, so that a task which starts late cannot raise another.
    crew = _CREWS.setdefault(run, Crew())
    crew.dismiss()
    crew.clear()
