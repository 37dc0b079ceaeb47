"""The cells that the engine listed, read as Python values when they are needed."""

from __future__ import annotations

import functools
from array import array
from fractions import Fraction
from typing import Any, Callable, Sequence

from ._native.complexes import ComplexData
from ._native.values import fraction_of

Vector = tuple[Any, ...]


class CellTable:
    def __init__(self, data: ComplexData, rational: Callable[[Fraction], Any]) -> None:
        self.data, self._rational = data, rational
        records = array("q", data.cells)
        (self.dimensions, self.orbits, self.multiplicities, self._firsts,
         self.counts) = (records[i::5] for i in range(5))

    @functools.cached_property
    def exact(self) -> tuple[tuple[Fraction, ...], ...]:
        """The lines, the vertices and the rays."""
        entries = map(fraction_of, self.data.coordinates)
        return tuple(zip(*[entries] * self.data.ambient_dimension))

    def vectors(self, start: int, stop: int | None = None) -> tuple[Vector, ...]:
        """Some of those, in the caller's numbers."""
        return tuple(map(self.vector, range(len(self.exact))[start:stop]))

    def vector(self, number: int) -> Vector:
        if number not in self._vectors:
            self._vectors[number] = tuple(map(self._rational, self.exact[number]))
        return self._vectors[number]

    def members(self, cell: int) -> Sequence[int]:
        return self._members[self._firsts[cell]:self._firsts[cell] + self.counts[cell]]

    def parts(self) -> tuple[Sequence[tuple[Fraction, ...]], ...]:
        """The lines, the vertices and the rays, apart."""
        lines, first_ray = self.data.line_count, self.data.line_count + self.data.vertex_count
        return self.exact[:lines], self.exact[lines:first_ray], self.exact[first_ray:]

    @functools.cached_property
    def _vectors(self) -> dict[int, Vector]:
        return {}

    @functools.cached_property
    def _members(self) -> Sequence[int]:
        return array("i", self.data.members)
