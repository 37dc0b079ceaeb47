"""Many weights for one ideal, in this process or on an executor."""

from __future__ import annotations

import functools
import re
import warnings
from typing import Any, Iterable, Mapping, Sequence

from ._dialects.arguments import Default, rationals_text
from ._dialects.kinds import items_of
from ._dialects.text import Dialect
from ._distributed.executors import map_in_runs
from ._native.calls import Control
from ._native.packed import Arrays, Packed, Ring
from ._problem import Problem, keywords
from .basis import GroebnerBasis
from .errors import InputError, TropicalError


class Sweep(list[Any]):
    """A sweep lists one basis for each weight vector. Where one failed, it lists the error."""

    @property
    def failures(self) -> dict[int, BaseException]:
        """This maps the position of each weight vector that failed to its error."""
        return {i: item for i, item in enumerate(self) if isinstance(item, BaseException)}


def groebner_bases(
    ideal: Any, weights: Iterable[Any], *, executor: Any = None, variables: Any = None,
    field: Any = None, valuation: Any = Default.OWN, tiebreak: Any = None, convention: Any = "min",
    proof: bool = False, threads: int | None = None, timeout: float | None = None,
    memory_limit: int | None = None, progress: Any = None, **options: Any,
) -> Sweep:
    """Return the bases for many weight vectors, which share work and are reused within a cell.

    It takes the options of :func:`groebner_basis`; ``timeout`` is for each weight. ``executor``
    may be any ``concurrent.futures`` executor or a Dask client. A weight that fails gives a
    warning, and its error in place of its basis.

    EXAMPLES::

        sage: import tropical_native as tn
        sage: R.<x,y> = QQ[]
        sage: tn.groebner_bases([2*x + y], [[0, 0], [0, 2]], valuation=2)
        [[y + 2*x], [x + 1/2*y]]
    """
    options = keywords({**locals(), "weights": None})
    if "stats" in options:
        raise InputError("Each basis of a sweep has its own stats. Leave stats out.")
    problem, limits = Problem.of(ideal, options), {"progress": options.get("progress")}
    limits.update(problem.control.limits())
    vectors = [_plain(vector) for vector in items_of(weights, "weights")]
    # An option that is wrong for every weight is an error, not a list of failures.
    nothing = Packed(problem.dialect.ring, Arrays.of([])).handle(problem.control)
    problem.control.handle("groebner_basis", nothing, problem.control.options(problem.settings))
    if executor is None:
        results = Sweep(_solve(problem.dialect, problem.generators, problem.settings, limits,
                               vectors))
    else:
        results = _distribute(problem, {"threads": 1, **limits, "progress": False}, vectors,
                              executor)
    if failures := results.failures:
        first = min(failures)
        warnings.warn(f"{len(failures)} of {len(results)} weights failed; see .failures. The first "
                      f"is number {first}: {failures[first]}", RuntimeWarning, stacklevel=2)
    return results


def _plain(vector: Any) -> tuple[int | str, ...] | InputError:
    """Weights that a worker can read without Sage, or why these are none."""
    try:
        texts = rationals_text(vector, "weights")
    except InputError as error:
        return error.with_traceback(None)
    return tuple(int(text) if re.fullmatch(r"-?[0-9]{1,18}", text) else text for text in texts)


def _solve(dialect: Dialect, generators: Packed, common: Mapping[str, Any],
           limits: Mapping[str, Any], vectors: Sequence[Any]) -> list[Any]:
    def basis(vector: Any) -> Any:
        chosen, control = {**common, "weights": tuple(map(str, vector))}, Control(**limits)
        try:
            handle = control.handle("sweep_basis", generators.handle(control),
                                    control.options(chosen))
            return GroebnerBasis._adopt(handle, dialect, chosen, generators, control)
        except TropicalError as error:
            return error.with_traceback(None)

    return [vector if isinstance(vector, InputError) else basis(vector) for vector in vectors]


@functools.lru_cache(maxsize=1)
def _shared(ring: Ring, arrays: Arrays) -> Packed:
    """Keeps a worker's classical basis and cells from one task to the next."""
    return Packed(ring, arrays)


def _task(ring: Ring, arrays: Arrays, *more: Any) -> list[Any]:
    return _solve(Dialect(ring), _shared(ring, arrays), *more)


def _distribute(problem: Problem, limits: dict[str, Any], vectors: list[Any],
                executor: Any) -> Sweep:
    ring, arrays = problem.dialect.ring, problem.generators.arrays(problem.control)
    task = functools.partial(_task, ring, arrays, problem.settings, limits)
    # Workers speak plain text, so that they need no Sage.
    return Sweep(item._in(problem.dialect, problem.generators) if isinstance(item, GroebnerBasis)
                 else item for item in map_in_runs(task, vectors, executor))
