"""Runs tasks on the caller's executor, and loses only the items that kill their workers."""

from __future__ import annotations

import collections
import contextlib
import functools
import logging
import math
import os
import sys
import time
from concurrent.futures import (FIRST_COMPLETED, BrokenExecutor, CancelledError,
                                ProcessPoolExecutor, wait)
from typing import Any, Callable, Iterator, Sequence

from ..errors import InputError

Task = Callable[[list[Any]], list[Any]]
"""From some items to a result for each."""

ANY_WORKER = 0

_MOST_TASKS = 128
_MOST_SPARE_POOLS = 3
_WIND_DOWN_SECONDS = 5.0
_DASK_TARGET_DURATION = 5.0
_LOGGER = logging.getLogger("tropical_native")
_BROKEN = "the pool is broken; starting other workers"


def _require_open(client: Any) -> None:
    if getattr(client, "status", None) in ("closing", "closed"):
        raise InputError("The executor's Dask client is closed. Start a new one.")


def _submit(executor: Any, task: Callable[[], Any]) -> Any:
    _require_open(getattr(executor, "_client", None))
    try:
        return executor.submit(task)
    except RuntimeError as error:
        if "after shutdown" not in str(error):
            raise
        raise InputError("The executor is shut down. Start a new one.") from None


def _executor_of(executor: Any) -> Any:
    if hasattr(executor, "get_executor"):
        _require_open(executor)
        return executor.get_executor(pure=False)
    if not hasattr(executor, "submit"):
        raise InputError("executor must be a concurrent.futures executor or a Dask client.")
    return executor


def _wind_down(broken: ProcessPoolExecutor) -> None:
    """Lets a broken pool close its pipes, before a new one takes the same descriptors."""
    # Older Pythons never finish while a large task waits in this pipe. Newer ones close it
    # themselves, and a second close could hit the new pool.
    reader = getattr(getattr(broken, "_call_queue", None), "_reader", None)
    if reader and sys.version_info < (3, 11, 5):
        with contextlib.suppress(OSError):
            reader.close()
    if manager := getattr(broken, "_executor_manager_thread", None):
        manager.join(_WIND_DOWN_SECONDS)


def _spare(broken: ProcessPoolExecutor, workers: int) -> ProcessPoolExecutor:
    """A pool that starts its workers as the broken one did."""
    names = ("mp_context", "initializer", "initargs", "max_tasks_per_child")
    settings = {name: getattr(broken, "_" + name) for name in names if hasattr(broken, "_" + name)}
    return ProcessPoolExecutor(workers, **settings)


class Workers:
    """The caller's executor, for tasks that arise as others end.

    Dask repeats the task of a dead worker itself. A process pool is then broken for good.
    """

    def __init__(self, executor: Any) -> None:
        self._client = getattr(executor, "_client", executor)
        self._executor = _executor_of(executor)
        _require_open(self._client)
        self._spares: list[ProcessPoolExecutor] = []
        self._threads, self._counted = {ANY_WORKER: 1}, -math.inf
        # A Dask client can aim a task at a worker. A ready-made executor may have its own aims.
        self._chooses = self._executor is not executor
        self._numbers: dict[str, int] = {}
        self._near: dict[int, Any] = {}

    def __enter__(self) -> Workers:
        return self

    def __exit__(self, kind: object, *error: object) -> None:
        for pool in self._spares:
            pool.shutdown(wait=kind is None, cancel_futures=True)

    def threads(self) -> dict[int, int]:
        """Of each worker, by its number. A cluster may grow, so it is asked every few seconds."""
        _require_open(self._client)
        if time.monotonic() > self._counted + 2:
            self._threads = self._count() or {ANY_WORKER: 1}
            self._counted = time.monotonic()
        return self._threads

    def _count(self) -> dict[int, int]:
        if not hasattr(self._client, "nthreads"):
            return {ANY_WORKER: getattr(self._executor, "_max_workers", os.cpu_count()) or 1}
        threads = self._client.nthreads()
        if not self._chooses:
            return {ANY_WORKER: sum(threads.values()) or 1}
        return {self._number(address): count for address, count in threads.items()}

    def _number(self, address: str) -> int:
        if address not in self._numbers:
            self._numbers[address] = len(self._numbers) + 1
            self._near[len(self._numbers)] = self._client.get_executor(
                pure=False, workers=[address], allow_other_workers=True)
        return self._numbers[address]

    def submit(self, task: Callable[[], Any], worker: int = ANY_WORKER) -> Any:
        """Another worker takes the task if this one is gone, or busy while the other is idle."""
        return _submit(self._near.get(worker, self._executor), task)

    def result(self, future: Any) -> Any:
        """A client that closes cancels its tasks, and that is the cause to name."""
        try:
            return future.result()
        except CancelledError:
            _require_open(self._client)
            raise InputError("The executor cancelled a task. Was it shut down?") from None

    def backlog_seconds(self, elapsed: float) -> float:
        """How long a task should take, so that an adaptive cluster sees work waiting and grows.

        Such a cluster asks for one worker for each ``target_duration`` of work that it knows of.
        """
        if not hasattr(self._client, "nthreads"):
            return 0
        cluster = self._client.cluster
        if adaptive := getattr(cluster, "_adaptive", None):
            return float(getattr(adaptive, "target_duration", _DASK_TARGET_DURATION))
        # A scheduler elsewhere may adapt without our knowing, which matters for long searches.
        return 0 if hasattr(cluster, "worker_spec") else min(_DASK_TARGET_DURATION, elapsed / 20)

    def replace(self) -> bool:
        """Whether a new pool has taken the place of a broken one."""
        if not isinstance(self._executor, ProcessPoolExecutor):
            return False
        _wind_down(self._executor)
        if len(self._spares) == _MOST_SPARE_POOLS:
            return False
        _LOGGER.warning(_BROKEN)
        self._executor = _spare(self._executor, self.threads()[ANY_WORKER])
        self._spares.append(self._executor)
        return True


def map_in_runs(task: Task, items: Sequence[Any], executor: Any) -> list[Any]:
    """A result or an error for each item. Neighbouring items stay together."""
    executor = _executor_of(executor)
    size = max(1, -(-len(items) // _MOST_TASKS))
    runs = [range(i, min(i + size, len(items))) for i in range(0, len(items), size)]
    work = _Work(task, items)
    stranded = work.run_on(executor, runs)
    if stranded and isinstance(executor, ProcessPoolExecutor):
        _LOGGER.warning(_BROKEN)
        _wind_down(executor)
        work.run_on_spares(executor, stranded)
    return work.results


class _Work:
    def __init__(self, task: Task, items: Sequence[Any]) -> None:
        self._task, self._items = task, items
        self.results: list[Any] = [None] * len(items)

    def run_on(self, executor: Any, runs: list[range]) -> list[range]:
        """Returns the runs that a broken executor left undone."""
        stranded: list[range] = []
        pending: collections.deque[tuple[range, Any]] = collections.deque()

        def start(run: range) -> None:
            try:
                pending.append((run, self._submit(executor, run)))
            except BrokenExecutor as error:
                strand(run, error)

        def strand(run: range, error: Exception) -> None:
            stranded.append(run)
            self.results[run.start:run.stop] = [error] * len(run)

        try:
            for run in runs:
                start(run)
            while pending:
                run, future = pending[0]
                try:
                    self.results[run.start:run.stop] = future.result()
                except BrokenExecutor as error:
                    strand(run, error)
                except Exception as error:
                    for single in self._retries(run, error):
                        start(single)
                pending.popleft()
        finally:
            for _, future in pending:
                future.cancel()
        return stranded

    def run_on_spares(self, broken: ProcessPoolExecutor, runs: list[range]) -> None:
        """One dead worker breaks a process pool for good. In a pool of one, the cause is known."""
        waiting = collections.deque(runs)
        idle: list[ProcessPoolExecutor] = []
        running: dict[Any, tuple[range, ProcessPoolExecutor]] = {}
        try:
            while waiting or running:
                while waiting and len(running) < getattr(broken, "_max_workers", 1):
                    idle = idle or [_spare(broken, 1)]
                    run = waiting.popleft()
                    running[self._submit(idle[-1], run)] = run, idle[-1]
                    idle.pop()
                for future in wait(running, return_when=FIRST_COMPLETED).done:
                    run, pool = running.pop(future)
                    try:
                        self.results[run.start:run.stop] = future.result()
                        idle.append(pool)
                    except Exception as error:
                        pool.shutdown()
                        waiting.extend(self._retries(run, error))
        finally:
            for pool in [*idle, *(pool for _, pool in running.values())]:
                pool.shutdown(wait=not running, cancel_futures=True)

    def _submit(self, executor: Any, run: range) -> Any:
        return _submit(executor, functools.partial(self._task, [self._items[i] for i in run]))

    def _retries(self, run: range, error: Exception) -> Iterator[range]:
        """A run that was lost whole is tried item by item, to lose only the guilty one."""
        if len(run) == 1:
            self.results[run.start] = error
        else:
            yield from (range(i, i + 1) for i in run)
