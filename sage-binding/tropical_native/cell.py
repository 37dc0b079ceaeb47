"""A polyhedron of weights, outside Sage."""

from __future__ import annotations

from fractions import Fraction
from typing import Any, Iterable, NamedTuple

from .errors import InputError


class Cell(NamedTuple):
    """A row ``(b, a...)`` says that ``b + a.w`` is zero, or at least zero. Some are redundant."""

    equations: tuple[tuple[int, ...], ...]
    inequalities: tuple[tuple[int, ...], ...]

    def contains(self, weights: Iterable[Any]) -> bool:
        point = [Fraction(1), *(Fraction(str(w)) for w in weights)]

        def value(row: tuple[int, ...]) -> Fraction:
            if len(row) != len(point):
                raise InputError(f"The cell needs {len(row) - 1} weights, not {len(point) - 1}.")
            return sum((a * w for a, w in zip(row, point)), Fraction())

        return (all(value(row) == 0 for row in self.equations)
                and all(value(row) >= 0 for row in self.inequalities))

    def __contains__(self, weights: Any) -> bool:
        return self.contains(weights)
