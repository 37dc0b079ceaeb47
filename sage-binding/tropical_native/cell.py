"""A polyhedron of weights, outside Sage."""

from __future__ import annotations

from fractions import Fraction
from typing import Any, Iterable, NamedTuple

from .errors import InputError


class Cell(NamedTuple):
    """A row ``(b, a...)`` says that ``b + a.w`` is zero, or at least zero. Some may be redundant."""

    equations: tuple[tuple[int, ...], ...]
    inequalities: tuple[tuple[int, ...], ...]

    def contains(self, weights: Iterable[Any]) -> bool:
        point = [1, *(Fraction(str(w)) for w in weights)]

        def value(row: tuple[int, ...]) -> Any:
            if len(row) != len(point):
                raise InputError(f"The cell needs {len(row) - 1} weights, not {len(point) - 1}.")
            return sum(a * w for a, w in zip(row, point))

        return (all(value(row) == 0 for row in self.equations)
                and all(value(row) >= 0 for row in self.inequalities))

    def __contains__(self, weights: Any) -> bool:
        return self.contains(weights)
