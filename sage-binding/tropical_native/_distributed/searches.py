"""Runs the search for a complex, in this process or on an executor."""

from __future__ import annotations

import collections
import contextlib
import functools
import math
import os
import time
from concurrent.futures import FIRST_COMPLETED, BrokenExecutor, wait
from typing import Any, Callable, Generator

from .checkpoints import Checkpoints, checkpoint_path
from .executors import Workers
from .._native.calls import Control
from .._native.library import Owned
from .._native.search import Goal, PrevarietyGoal, Search

# Long beside a scheduler's delays. The more cells are out, the more new ones are found twice.
_BATCH_SECONDS = 0.1
_LARGEST_BATCH = 1 << 15
_WAIT_SECONDS = 0.2


def run_search(start: Callable[[], Search], goal: Goal | PrevarietyGoal, control: Control,
               executor: Any, checkpoint: Any) -> Owned:
    """The handle of the complex. Workers start their own searches from the goal."""
    control.hear_warnings()
    path = None if checkpoint is None else checkpoint_path(checkpoint)
    with contextlib.ExitStack() as stack:
        workers = None if executor is None else stack.enter_context(Workers(executor))
        search = start()
        saved = None if path is None else stack.enter_context(Checkpoints(search, path, control))
        if workers:
            rounds = _spread(goal, search, control, workers)
            for _ in stack.enter_context(contextlib.closing(rounds)):
                search.poll(control)
                if saved and not saved.pause():
                    saved.save()
        while saved and not search.advance(saved.pause(), control):
            saved.save()
            search.poll(control)
    return search.finish(control)


def _spread(goal: Goal | PrevarietyGoal, search: Search, control: Control,
            workers: Workers) -> Generator[None, None, None]:
    """Keeps two batches out for each worker, and pauses after each wait."""
    limits = {"threads": 1, **control.limits(), "progress": False}
    task = functools.partial(_expand, goal, limits)
    out: dict[Any, tuple[int, bytes]] = {}
    lost: list[bytes] = []
    size = 1

    def hand_out() -> None:
        free = _free_places(workers.threads(), [worker for worker, _ in out.values()])
        for filled, worker in enumerate(free):
            batch = lost.pop() if lost else search.take(worker, size, len(free) - filled, control)
            if not batch:
                return
            # It counts as lost until the executor has taken it.
            lost.append(batch)
            future = workers.submit(functools.partial(task, batch), worker)
            out[future] = worker, lost.pop()

    try:
        while True:
            try:
                hand_out()
                if not out:
                    return
                for future in wait(out, _WAIT_SECONDS, FIRST_COMPLETED).done:
                    answer, seconds = workers.result(future)
                    search.merge(out[future][0], answer, control)
                    del out[future]
                    wanted = max(_BATCH_SECONDS, workers.backlog_seconds(control.elapsed()))
                    growth = min(2, max(0.5, wanted / seconds))
                    size = min(_LARGEST_BATCH, math.ceil(size * growth))
            except BrokenExecutor:
                if not workers.replace():
                    raise
                lost.extend(batch for _, batch in out.values())
                out.clear()
            yield
    finally:
        for future in out:
            future.cancel()


def _free_places(threads: dict[int, int], busy: list[int]) -> list[int]:
    """A worker for each batch that is wanting, the idlest first."""
    taken = collections.Counter(busy)
    places = sorted((place / count, worker) for worker, count in threads.items()
                    for place in range(taken[worker], 2 * count))
    return [worker for _, worker in places]


@functools.lru_cache(maxsize=1)
def _shared(goal: Goal | PrevarietyGoal, process: int) -> list[Search]:
    """A place for a worker's search, which keeps its bases from one task to the next."""
    return []


def _expand(goal: Goal | PrevarietyGoal, limits: dict[str, Any],
            batch: bytes) -> tuple[bytes, float]:
    control, searches = Control(**limits), _shared(goal, os.getpid())
    if not searches:
        searches.append(goal.start(control))
    started = time.perf_counter()
    return searches[0].expand(batch, control), time.perf_counter() - started
