"""Cases on their way through the cores. They return in order, so no tree depends on the cores."""

from __future__ import annotations

import multiprocessing
import signal
import time
from collections import deque
from concurrent.futures import Future
from functools import partial
from typing import Any

from sdplib.sdp.tuning import SCS_CHECK_INTERVAL

from .step import work_on
from .task import Outcome, Task

IN_FLIGHT = 8
OWN_WORK = 12  # cases to do here, before it pays to start other processes
# Short stages decide sooner, but SCS would miss a Ctrl-C in them. So only workers use them.
SHORT_STAGE = 12
ONE_THREAD = dict.fromkeys(["OPENBLAS_NUM_THREADS", "OMP_NUM_THREADS", "MKL_NUM_THREADS"], "1")


class Workers:
    """A queue: `put` tasks while it `has_room`, and `get` their outcomes."""

    def __init__(self, deadline: float) -> None:
        self._deadline, self._done = deadline, 0
        self._unsent: deque[tuple[Task, int]] = deque()
        self._sent: deque[Future[Outcome]] = deque()
        self._pool: Any = None
        self._cores = 1

    @property
    def has_room(self) -> bool:
        return len(self._unsent) + len(self._sent) < (1 if self._done < OWN_WORK else IN_FLIGHT)

    def put(self, task: Task, goal: int) -> None:
        self._unsent.append((task, goal))

    def get(self) -> Outcome | None:
        """The oldest task's outcome, or None after a short wait."""
        # A worker of the caller's own pool may have no children.
        if self._done < OWN_WORK or multiprocessing.current_process().daemon:
            self._done += 1
            return work_on(*self._unsent.popleft(), SCS_CHECK_INTERVAL, self._deadline)
        self._send()
        try:
            outcome = self._sent[0].result(timeout=0.02)
        except TimeoutError:
            return None
        self._sent.popleft()
        return outcome

    def close(self) -> None:
        if self._pool is not None:
            # loky stumbles over a task that it has not yet passed on, which takes a moment.
            for _ in range(100):
                if all(future.running() or future.done() for future in self._sent):
                    break
                time.sleep(0.01)
            self._pool.shutdown(kill_workers=True)

    def _send(self) -> None:
        if self._pool is None:
            from joblib import cpu_count
            from joblib.externals.loky import ProcessPoolExecutor  # needs no `__main__` guard

            deaf = partial(signal.signal, signal.SIGINT, signal.SIG_IGN)
            self._cores = min(cpu_count(), IN_FLIGHT)
            self._pool = ProcessPoolExecutor(self._cores, initializer=deaf, env=ONE_THREAD)
        while self._unsent and sum(not future.done() for future in self._sent) < 2 * self._cores:
            task = self._unsent.popleft()
            self._sent.append(self._pool.submit(work_on, *task, SHORT_STAGE, self._deadline))
