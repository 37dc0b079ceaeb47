"""The cells of a complex: their lists, and each single one."""

from __future__ import annotations

import bisect
import functools
from array import array
from typing import Any, Callable, Mapping, Sequence

from ._cell_table import CellTable, Vector
from ._dialects.rings import unnamed
from ._dialects.text import Dialect
from ._native.calls import Control
from ._native.complexes import (UNKNOWN, Permutation, Weighted, dual_cone, table_argument,
                                table_rows)
from ._native.packed import Packed
from ._native.values import whole_number
from ._problem import Problem, keywords
from ._solution_calls import lift_of
from .basis import GroebnerBasis, basis_of
from .cell import Cell
from .errors import InputError
from .geometry import initial_ideal_of
from .solution import Solution

GROEBNER_COMPLEX = "Gröbner complex"
SMALL_FAN = "Small Gröbner fan"


class Listing:
    """The part of a complex that holds its cells, and lists them."""

    def __init__(self, kind: str, native: Weighted, dialect: Dialect, generators: Packed | None,
                 settings: Mapping[str, Any], stats: str) -> None:
        self._kind, self._native, self._dialect = kind, native, dialect
        self._generators, self._settings, self._stats = generators, dict(settings), stats
        self._tables: dict[int, CellTable] = {}

    def ambient_dimension(self) -> int:
        """Return the number of variables."""
        return self._native.ambient_dimension

    def dimension(self) -> int:
        """Return the dimension of the largest cell, or -1 for the empty complex."""
        if not self._native.is_copied:
            return self._native.dimension()
        return self._chosen.dimensions[-1] if self._sizes else -1

    def lineality(self) -> tuple[Vector, ...]:
        """Return a basis of the space along which every cell extends."""
        if not self._native.is_copied:
            return tuple(tuple(map(self._dialect.rational, v)) for v in self._native.lineality())
        return self._chosen.vectors(0, self._lines)

    def vertices(
        self, *, threads: int | None = None, timeout: float | None = None,
        memory_limit: int | None = None, progress: Any = None,
    ) -> tuple[Vector, ...]:
        """Return the vertices, in sorted order. A fan has the one vertex 0."""
        table = self._generating(Control(threads, timeout, memory_limit, progress))
        return table.vectors(self._lines, self._lines + table.data.vertex_count)

    def rays(
        self, *, threads: int | None = None, timeout: float | None = None,
        memory_limit: int | None = None, progress: Any = None,
    ) -> tuple[Vector, ...]:
        """Return the rays, as primitive integer vectors in sorted order."""
        table = self._generating(Control(threads, timeout, memory_limit, progress))
        return table.vectors(self._lines + table.data.vertex_count)

    def f_vector(
        self, *, threads: int | None = None, timeout: float | None = None,
        memory_limit: int | None = None, progress: Any = None,
    ) -> tuple[int, ...]:
        """Return the number of cells of each dimension, from that of the lineality space up."""
        if not self._native.is_copied:
            self._native.orbits(Control(threads, timeout, memory_limit, progress))
        starts = [bisect.bisect_left(self._chosen.dimensions, dimension)
                  for dimension in range(self._lines, self.dimension() + 2)]
        return tuple(sum(self._sizes[start:stop]) for start, stop in zip(starts, starts[1:]))

    def cells(
        self, dimension: int, *, threads: int | None = None, timeout: float | None = None,
        memory_limit: int | None = None, progress: Any = None,
    ) -> Sequence[ComplexCell]:
        """Return the cells of one dimension, which counts the lineality space.

        The limits hold for counting them, and for listing them when one is first used.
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

    def ideal(self) -> Any:
        """Return the ideal that the complex came from, or ``None``."""
        return None if self._generators is None else self._dialect.ideal(
            self._dialect.unpack(self._generators))

    def variables(self) -> tuple[Any, ...] | None:
        """Return the variables of the coordinates, or ``None`` if they were given no names."""
        is_named = self._dialect.ring.variables != unnamed(self.ambient_dimension())
        return tuple(self._dialect.symbols()) if is_named or self._generators is not None else None

    def convention(self) -> str | None:
        """Return ``"min"`` or ``"max"``, or ``None`` for a complex whose file named neither."""
        return None if self._native.convention == UNKNOWN else self._native.convention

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

    def _generating(self, control: Control) -> CellTable:
        """The table with all vertices and rays."""
        self._native.orbits(control)
        return self._up_to(self._lines, control)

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

        if not self._native.is_copied:
            self._native.orbits(Control(**limits))
        return _Cells(self, sum(size for i, size in enumerate(self._sizes)
                                if wanted(self._chosen, i)), numbers)


class _Cells(Sequence["ComplexCell"]):
    """Knows its length, and makes each cell when it is asked for."""

    def __init__(self, owner: Listing, length: int, numbers: Callable[[], Sequence[int]]) -> None:
        self._owner, self._length, self._numbers = owner, length, functools.cache(numbers)

    def __reduce__(self) -> tuple[Any, ...]:
        return _some_cells, (self._owner, self._numbers())

    def __len__(self) -> int:
        return self._length

    def __getitem__(self, index: Any) -> Any:
        if isinstance(index, slice):
            return _some_cells(self._owner, self._numbers()[index])
        return ComplexCell(self._owner, self._numbers()[index])

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Sequence):
            return NotImplemented
        return list(self) == list(other)

    def __repr__(self) -> str:
        return repr(list(self)) if len(self) <= 20 else f"{len(self)} cells"


def _some_cells(owner: Listing, numbers: Sequence[int]) -> _Cells:
    return _Cells(owner, len(numbers), lambda: numbers)


class ComplexCell:
    """A cell is the hull of some vertices and rays of a complex, plus its lineality space.

    EXAMPLES::

        sage: import tropical_native as tn
        sage: R.<x,y> = QQ[]
        sage: cell = tn.tropical_variety([x^2 + y^2 + 4], valuation=2).maximal_cells()[0]
        sage: cell.vertices(), cell.rays(), cell.multiplicity()
        (((1, 1),), ((-1, -1),), 2)
        sage: cell.initial_ideal().gens()
        [x^2 + y^2]
    """

    def __init__(self, owner: Listing, number: int, chosen: bool = False) -> None:
        """Its number counts all cells, or else the chosen one of each orbit."""
        self._owner, self._number, self._is_chosen = owner, number, chosen
        self._table = owner._chosen if chosen else owner._all

    def __reduce__(self) -> tuple[Any, ...]:
        return ComplexCell, (self._owner, self._number, self._is_chosen)

    def __repr__(self) -> str:
        def listed(vectors: Sequence[Vector]) -> str:
            return "[" + ", ".join(f"({', '.join(map(str, v))})" for v in vectors) + "]"

        return f"Cell with vertices {listed(self.vertices())} and rays {listed(self.rays())}"

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, ComplexCell):
            return NotImplemented
        return self._hull() == other._hull()

    def __hash__(self) -> int:
        return hash(self._hull())

    def dimension(self) -> int:
        """Return the dimension of the cell, which counts the lineality space."""
        return self._table.dimensions[self._number]

    def vertices(self) -> tuple[Vector, ...]:
        """Return the vertices of the cell. It has at least one."""
        return self._select(lambda member: member < self._table.data.vertex_count)

    def rays(self) -> tuple[Vector, ...]:
        """Return the rays of the cell, as primitive integer vectors."""
        return self._select(lambda member: member >= self._table.data.vertex_count)

    def interior_point(self) -> Vector:
        """Return the mean of the vertices, plus the sum of the rays."""
        vertices, rays = self.vertices(), self.rays()
        return tuple(sum(v[i] for v in vertices) / len(vertices) + sum(r[i] for r in rays)
                     for i in range(self._owner.ambient_dimension()))

    def multiplicity(self) -> int:
        """Return the multiplicity of a maximal cell of a variety, or of any weighted complex."""
        if multiplicity := self._table.multiplicities[self._number]:
            return multiplicity
        raise InputError("Only a maximal cell of a tropical variety, or of another weighted "
                         "complex, has a multiplicity.")

    def polyhedron(self) -> Any:
        """Return the cell as a ``Polyhedron`` for Sage input, and otherwise as a :class:`Cell`."""
        return self._owner._dialect.polyhedron(self._constraints())

    def initial_ideal(
        self, *, threads: int | None = None, timeout: float | None = None,
        memory_limit: int | None = None, progress: Any = None, **limits: Any,
    ) -> Any:
        """Return the initial ideal at the cell's interior point."""
        return initial_ideal_of(self._problem({**keywords(locals()), **limits}))

    def groebner_basis(
        self, *, threads: int | None = None, timeout: float | None = None,
        memory_limit: int | None = None, progress: Any = None, **limits: Any,
    ) -> GroebnerBasis:
        """Return the basis at the cell's interior point.

        In the Gröbner fan of an inhomogeneous ideal, it is the cone's classical reduced basis.
        """
        limits = {**keywords(locals()), **limits}
        problem = self._problem(limits)
        order = self._global_order(problem) if self._owner._kind == GROEBNER_COMPLEX else []
        if not order:
            return basis_of(problem)
        del problem.settings["weights"]
        return basis_of(problem).to_classical(order, **limits)

    def is_prime(
        self, *, threads: int | None = None, timeout: float | None = None,
        memory_limit: int | None = None, progress: Any = None,
    ) -> bool:
        """Return whether the initial ideal of a variety's maximal cell is a toric degeneration.

        That is, whether it is prime over the algebraic closure.
        """
        problem = self._degeneration(keywords(locals()))
        return self.multiplicity() == 1 and bool(
            problem.control.integer("is_toric_degeneration", *problem.arguments()))

    def newton_okounkov_body(
        self, *, threads: int | None = None, timeout: float | None = None,
        memory_limit: int | None = None, progress: Any = None,
    ) -> Any:
        """Return the polytope of a prime cell of a homogeneous ideal, or its vertices.

        It has full dimension, and its normalized volume is the ideal's degree.
        """
        problem = self._degeneration(keywords(locals()))
        return problem.dialect.polytope(problem.table("newton_okounkov_body"))

    def lift(
        self, digits: int = 20, *, threads: int | None = None, timeout: float | None = None,
        memory_limit: int | None = None, progress: Any = None,
    ) -> Solution:
        """Return a solution whose valuations lie inside the cell, and have small denominators."""
        problem = self._problem(keywords(locals()))
        for key in ("weights", "grading"):
            problem.settings.pop(key, None)
        control, cone = problem.control, self._cone()
        point, = table_rows(control.block("simple_point", table_argument(cone, len(cone[0])),
                                          control.options()))
        return lift_of(problem, digits, point)

    @property
    def _members(self) -> Sequence[int]:
        return self._table.members(self._number)

    def _hull(self) -> tuple[Sequence[Vector], ...]:
        """Its vertices, rays and lines."""
        return self.vertices(), self.rays(), self._owner.lineality()

    def _select(self, wanted: Callable[[int], bool]) -> tuple[Vector, ...]:
        return tuple(self._table.vector(self._owner._lines + i) for i in self._members if wanted(i))

    def _cone(self) -> list[Vector]:
        """The lines and rays of the cone over it. Each row starts with 1 for a line."""
        return [*((1, 0, *line) for line in self._owner.lineality()),
                *((0, 1, *vertex) for vertex in self.vertices()),
                *((0, 0, *ray) for ray in self.rays())]

    def _constraints(self) -> Cell:
        return Cell._of_rows(dual_cone(self._cone(), self._owner.ambient_dimension() + 2))

    def _degeneration(self, options: dict[str, Any]) -> Problem:
        problem = self._problem(options)
        if self._owner._settings.get("structure") == "coarse":
            raise InputError("The initial ideal varies within a coarse cell. Take the cells of "
                             "tropical_variety, and leave structure out.")
        return problem

    def _global_order(self, problem: Problem) -> list[list[int]]:
        """The rows of an order for a cone of an inhomogeneous ideal's fan, and otherwise none."""
        rows = [*((1, *line) for line in self._owner.lineality()),
                *((0, *ray) for ray in self.rays())]
        cone = table_argument(rows, self._owner.ambient_dimension() + 1)
        order = table_rows(problem.control.block("global_order", *problem.arguments(cone)))
        return [[*map(int, row)] for row in order]

    def _problem(self, options: dict[str, Any]) -> Problem:
        if "weights" in options or "valuation" in options or "convention" in options:
            raise InputError("A cell has its own weights, valuation and convention.")
        owner = self._owner
        if owner._kind == SMALL_FAN:
            raise InputError("The cells of this fan keep no operators. Call initial_ideal with the "
                             "weights (-w, w), where w is the cell's interior_point().")
        if owner._generators is None:
            raise InputError("This complex comes from no ideal, so its cells have no basis, no "
                             "initial ideal and no solution.")
        problem = Problem(owner._dialect, [], {**options, "weights": self.interior_point()})
        problem.generators = owner._generators
        problem.settings = {**owner._settings, **problem.settings}
        problem.settings.pop("structure", None)
        return problem.saturated()
