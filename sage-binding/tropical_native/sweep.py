"""Many weights for one ideal, in this process or on an executor."""

from __future__ import annotations

import functools
import warnings
from typing import Any, Iterable, Sequence

from ._arguments import items_of, settings
from ._calls import Control
from ._dialects import Dialect
from ._packed import Arrays, Packed, Ring
from ._problem import Problem
from .basis import GroebnerBasis
from .errors import InputError, TropicalError

_CONTROLS = ("threads", "timeout", "memory_limit", "progress")
_MOST_TASKS = 128


class Sweep(list[Any]):
    """One basis for each weight vector, in order. Where one failed, its place holds the error."""

    @property
    def failures(self) -> dict[int, BaseException]:
        return {i: item for i, item in enumerate(self) if isinstance(item, BaseException)}


def groebner_bases(ideal: Any, weights: Iterable[Any], *, executor: Any = None,
                   **options: Any) -> Sweep:
    """The bases for many weight vectors, which share their work and are reused within a cell.

    It takes the options of :func:`groebner_basis`; ``timeout`` is for each weight. ``executor``
    may be any ``concurrent.futures`` executor or a Dask client. A weight that fails gives a
    warning, and its error in place of its basis.

    EXAMPLES::

        sage: import tropical_native as tn
        sage: R.<x,y> = QQ[]
        sage: tn.groebner_bases([2*x + y], [[0, 0], [0, 2]], valuation=2)
        [[y + 2*x], [x + 1/2*y]]
    """
    problem, vectors = Problem(ideal, **options), items_of(weights, "weights")
    controls = {key: options[key] for key in _CONTROLS if options.get(key) is not None}
    # An option that is wrong for every weight is an error, not a list of failures.
    nothing = Packed(problem.dialect.ring, Arrays.of([])).handle(problem.control)
    problem.control.handle("groebner_basis", nothing, problem.control.options(problem.settings))
    if executor is None:
        results = Sweep(_solve(problem.dialect, problem.generators, problem.settings, controls,
                               vectors))
    else:
        results = _distribute(problem, {"threads": 1, **controls, "progress": False}, vectors,
                              executor)
    if failures := results.failures:
        first = min(failures)
        warnings.warn(f"{len(failures)} of {len(results)} weights failed; see .failures. The first "
                      f"is number {first}: {failures[first]}", RuntimeWarning, stacklevel=2)
    return results


def _solve(dialect: Dialect, generators: Packed, common: dict[str, Any], controls: dict[str, Any],
           vectors: Sequence[Any]) -> list[Any]:
    results: list[Any] = []
    for vector in vectors:
        try:
            chosen, control = {**common, **settings(weights=vector)}, Control(**controls)
            handle = control.handle("sweep_basis", generators.handle(control),
                                    control.options(chosen))
            results.append(GroebnerBasis._adopt(handle, dialect, chosen, generators, control))
        except TropicalError as error:
            results.append(error.with_traceback(None))
    return results


@functools.lru_cache(maxsize=1)
def _shared(ring: Ring, arrays: Arrays) -> Packed:
    """Keeps a worker's classical basis and cells from one task to the next."""
    return Packed(ring, arrays)


def _task(ring: Ring, arrays: Arrays, *more: Any) -> list[Any]:
    return _solve(Dialect(ring), _shared(ring, arrays), *more)


def _distribute(problem: Problem, controls: dict[str, Any], vectors: list[Any],
                executor: Any) -> Sweep:
    if hasattr(executor, "get_executor"):
        executor = executor.get_executor(pure=False)
    if not hasattr(executor, "submit"):
        raise InputError("executor must be a concurrent.futures executor or a Dask client.")
    ring, arrays = problem.dialect.ring, problem.generators.arrays(problem.control)
    futures: list[Any] = []

    def submit(chunk: list[Any]) -> Any:
        futures.append(executor.submit(
            functools.partial(_task, ring, arrays, problem.settings, controls, chunk)))
        return futures[-1]

    def collect(chunk: list[Any], future: Any = None) -> list[Any]:
        try:
            return list((future or submit(chunk)).result())
        except Exception as error:
            # A task was lost whole. Its weights are tried one by one, to lose only the guilty one.
            return [error] if len(chunk) == 1 else [collect([vector])[0] for vector in chunk]

    # Neighbouring weights stay together, since they are the likeliest to share a cell.
    size = max(1, -(-len(vectors) // _MOST_TASKS))
    chunks = [vectors[i:i + size] for i in range(0, len(vectors), size)]
    try:
        started = [submit(chunk) for chunk in chunks]
        results = Sweep(item for task in zip(chunks, started) for item in collect(*task))
    finally:
        for future in futures:
            future.cancel()
    for item in results:
        if isinstance(item, GroebnerBasis):
            # Workers speak plain text, so that they need no Sage.
            item._dialect, item._generators = problem.dialect, problem.generators
    return results
