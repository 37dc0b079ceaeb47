"""The cells of a complex, as Python sees them."""

from __future__ import annotations

import bisect
import functools
from array import array
from typing import Any, Callable, Mapping, Sequence

from ._cell_table import CellTable, Vector
from ._dialects.text import Dialect
from ._native.calls import Control
from ._native.complexes import Permutation, Weighted
from ._native.packed import Packed
from ._native.values import whole_number
from ._problem import keywords
from .complex_cell import ComplexCell, _Cells


class Listing:
    """What a complex holds, and the members that only list it."""

    def __init__(self, kind: str, native: Weighted, dialect: Dialect, generators: Packed | None,
                 settings: Mapping[str, Any], stats: str) -> None:
        self._kind, self._native, self._dialect = kind, native, dialect
        self._generators, self._settings, self._stats = generators, dict(settings), stats
        self._tables: dict[int, CellTable] = {}

    def ambient_dimension(self) -> int:
        """Return the number of variables."""
        return self._chosen.data.ambient_dimension

    def dimension(self) -> int:
        """Return the dimension of the largest cell, or -1 for the empty complex."""
        return self._chosen.dimensions[-1] if self._sizes else -1

    def lineality(self) -> tuple[Vector, ...]:
        """Return a basis of the space along which every cell extends."""
        return self._chosen.vectors(0, self._lines)

    def vertices(
        self, *, threads: int | None = None, timeout: float | None = None,
        memory_limit: int | None = None, progress: Any = None,
    ) -> tuple[Vector, ...]:
        """Return the vertices, in sorted order. A fan has the one vertex 0."""
        table = self._up_to(self._lines, Control(threads, timeout, memory_limit, progress))
        return table.vectors(self._lines, self._lines + table.data.vertex_count)

    def rays(
        self, *, threads: int | None = None, timeout: float | None = None,
        memory_limit: int | None = None, progress: Any = None,
    ) -> tuple[Vector, ...]:
        """Return the rays, as primitive integer vectors in sorted order."""
        table = self._up_to(self._lines, Control(threads, timeout, memory_limit, progress))
        return table.vectors(self._lines + table.data.vertex_count)

    def f_vector(self) -> tuple[int, ...]:
        """Return the number of cells of each dimension, from that of the lineality space up."""
        starts = [bisect.bisect_left(self._chosen.dimensions, dimension)
                  for dimension in range(self._lines, self.dimension() + 2)]
        return tuple(sum(self._sizes[start:stop]) for start, stop in zip(starts, starts[1:]))

    def cells(
        self, dimension: int, *, threads: int | None = None, timeout: float | None = None,
        memory_limit: int | None = None, progress: Any = None,
    ) -> Sequence[ComplexCell]:
        """Return the cells of one dimension, which counts the lineality space.

        Their number is known at once. The limits hold for listing them, when one is first used.
        """
        wanted = whole_number(dimension, "The dimension", -1, 2 ** 31 - 1)
        return self._where(lambda table, i: table.dimensions[i] == wanted, keywords(locals()))

    def maximal_cells(
        self, *, threads: int | None = None, timeout: float | None = None,
        memory_limit: int | None = None, progress: Any = None,
    ) -> Sequence[ComplexCell]:
        """Return the maximal cells by increasing dimension, in a sequence like :meth:`cells`."""
        return self._where(lambda table, i: table.orbits[i] >= 0, keywords(locals()))

    def orbits(self, dimension: int | None = None) -> tuple[tuple[ComplexCell, int], ...]:
        """Return one cell of each orbit with the orbit's size: maximal, or of one dimension."""
        wanted = None if dimension is None else whole_number(dimension, "The dimension", -1,
                                                             2 ** 31 - 1)
        table = self._chosen
        return tuple((ComplexCell(self, i, chosen=True), size) for i, size in enumerate(self._sizes)
                     if (table.orbits[i] >= 0 if wanted is None else table.dimensions[i] == wanted))

    def is_pure(self) -> bool:
        """Return whether all maximal cells have one dimension."""
        return len({cell.dimension() for cell, _ in self.orbits()}) <= 1

    @functools.cached_property
    def _chosen(self) -> CellTable:
        """One cell of each orbit."""
        return CellTable(self._native.orbits().data, self._dialect.rational)

    @functools.cached_property
    def _sizes(self) -> Sequence[int]:
        return array("q", self._symmetry[1]) if self._symmetry else [1] * len(self._chosen.orbits)

    @property
    def _symmetry(self) -> tuple[Sequence[Permutation], bytes] | None:
        return self._native.orbits().symmetry

    @property
    def _lines(self) -> int:
        return self._chosen.data.line_count

    @property
    def _all(self) -> CellTable:
        return self._tables.get(self.dimension()) or self._up_to(self.dimension(), Control())

    def _up_to(self, dimension: int, control: Control) -> CellTable:
        """All cells up to a dimension, and all vertices and rays."""
        if dimension not in self._tables:
            self._tables[dimension] = self._chosen if not self._symmetry else CellTable(
                self._native.cells(dimension, control), self._dialect.rational)
        return self._tables[dimension]

    def _where(self, wanted: Callable[[CellTable, int], bool],
               limits: Mapping[str, Any]) -> Sequence[ComplexCell]:
        def numbers() -> Sequence[int]:
            table = self._up_to(self.dimension(), Control(**limits))
            return array("q", (i for i in range(len(table.orbits)) if wanted(table, i)))

        return _Cells(self, sum(size for i, size in enumerate(self._sizes)
                                if wanted(self._chosen, i)), numbers)
