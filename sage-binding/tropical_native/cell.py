"""A polyhedron of weights, outside Sage."""

from __future__ import annotations

from fractions import Fraction
from typing import Any, Iterable, NamedTuple

from ._dialects.arguments import fractions_of
from ._native.complexes import dual_cone
from .errors import InputError


class Cell(NamedTuple):
    """A cell is a polyhedron of weights, given by equations and inequalities.

    A row ``(b, a...)`` says that ``b + a.w`` is zero, or at least zero. Some rows are redundant.
    """

    equations: tuple[tuple[int, ...], ...]
    inequalities: tuple[tuple[int, ...], ...]

    @classmethod
    def _of_rows(cls, rows: list[list[Fraction]]) -> Cell:
        """Each row starts with 1 for an equation, or 0 for an inequality."""
        return cls(*(tuple(tuple(map(int, row[1:])) for row in rows if row[0] == kind)
                     for kind in (1, 0)))

    def _hull(self) -> tuple[list[Any], list[Any], list[Any]]:
        """Its vertices, rays and lines."""
        rows = [*((1, *row) for row in self.equations), *((0, *row) for row in self.inequalities)]
        if not rows:
            raise InputError("This cell is the whole space. Leave it out.")
        columns = len(rows[0])
        dual = dual_cone([*rows, (0, 1, *[0] * (columns - 2))], columns)
        return ([[entry / row[1] for entry in row[2:]] for row in dual if row[1]],
                [row[2:] for row in dual if not row[0] and not row[1]],
                [row[2:] for row in dual if row[0]])

    def contains(self, weights: Iterable[Any]) -> bool:
        """Return whether the weights satisfy every equation and inequality."""
        point = [Fraction(1), *fractions_of(weights, "weights")]

        def value(row: tuple[int, ...]) -> Any:
            if len(row) != len(point):
                raise InputError(f"The cell needs {len(row) - 1} weights, not {len(point) - 1}.")
            return sum(a * w for a, w in zip(row, point))

        return (not any(map(value, self.equations))
                and all(value(row) >= 0 for row in self.inequalities))

    def __contains__(self, weights: Any) -> bool:
        return self.contains(weights)
