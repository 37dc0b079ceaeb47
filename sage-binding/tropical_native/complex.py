"""Polyhedral complexes of weights, and their cells."""

from __future__ import annotations

import bisect
import functools
import html
import itertools
import json
import math
from array import array
from collections import Counter
from ctypes import c_size_t
from fractions import Fraction
from types import MappingProxyType
from typing import Any, Callable, Mapping, Sequence

from ._cell_table import CellTable, Vector
from ._dialects.arguments import fractions_of, matrix_rows, rationals_text
from ._dialects.choice import restore_dialect
from ._dialects.sage_parts import fan, polyhedral_complex, simple_graph
from ._dialects.text import Dialect
from ._drawing.panels import picture
from ._drawing.scene import Shape
from ._native.calls import Control, texts, warn
from ._native.complexes import (ComplexData, Permutation, Weighted, dual_cone, table_argument,
                                table_rows)
from ._native.library import Owned
from ._native.packed import Arrays, Packed, Ring
from ._native.values import encode, path_bytes, whole_number
from ._problem import Problem, keywords
from ._storage import FORMAT, check_format
from .basis import GroebnerBasis
from .cell import Cell
from .errors import InputError, _WriteError
from .geometry import initial_ideal_of
from .groebner import solve

DUAL_SUBDIVISION = "Dual subdivision"


class Complex:
    """A tropical variety, or any other polyhedral complex: immutable, with exact numbers.

    Vertices and rays are orthogonal to the lineality space. All lists are sorted. With a symmetry
    it holds one cell of each orbit, and lists the others when one of them is asked for.

    EXAMPLES::

        sage: import tropical_native as tn
        sage: R.<x,y> = QQ[]
        sage: T = tn.tropical_variety([x + y + 8], valuation=2); T
        Tropical variety of dimension 1 in R^2, with f-vector (1, 3)
        sage: T.vertices(), T.rays()
        (((3, 3),), ((-1, -1), (0, 1), (1, 0)))
        sage: T.contains([3, 7]), loads(dumps(T)) == T
        (True, True)
    """

    def __init__(self, kind: str, data: ComplexData, dialect: Dialect, generators: Packed | None,
                 settings: Mapping[str, Any], stats: str,
                 symmetry: tuple[Sequence[Permutation], bytes] | None = None) -> None:
        """With a group and the sizes of the orbits, the data hold one cell of each."""
        self._kind, self._dialect, self._symmetry = kind, dialect, symmetry
        self._generators, self._settings, self._stats = generators, dict(settings), stats
        self._native = Weighted(data, symmetry, settings.get("convention", "min"))
        self._chosen = CellTable(data, dialect.rational)
        self._lines = data.line_count
        self._sizes = array("q", symmetry[1]) if symmetry else [1] * len(self._chosen.orbits)
        self._tables: dict[int, CellTable] = {}

    @classmethod
    def _adopt(cls, kind: str, handle: Owned, control: Control, dialect: Dialect,
               stats: Mapping[str, Any], problem: Problem | None = None) -> Complex:
        native = Weighted.of(handle, control)
        settings = {**(problem.settings if problem else {}), "convention": native.convention}
        if problem:
            # A forked child could not read the generators from their handle.
            problem.generators.arrays()
        return cls._of(kind, native, dialect, problem.generators if problem else None, settings,
                       json.dumps(dict(stats)))

    @classmethod
    def _of(cls, kind: str, native: Weighted, dialect: Dialect, generators: Packed | None,
            settings: Mapping[str, Any], stats: str) -> Complex:
        made = cls(kind, native.data, dialect, generators, settings, stats, native.symmetry)
        made._native = native
        return made

    def __reduce__(self) -> tuple[Any, ...]:
        generators = None if self._generators is None else tuple(self._generators.arrays())
        return _restore, (FORMAT, {
            "kind": self._kind, "data": tuple(self._chosen.data), "ring": tuple(self._dialect.ring),
            "dialect": self._dialect.state(), "generators": generators,
            "settings": self._settings, "stats": self._stats, "symmetry": self._symmetry})

    def __repr__(self) -> str:
        space = f"R^{self.ambient_dimension()}"
        if self.dimension() < 0:
            return f"Empty {self._kind.lower()} in {space}"
        return (f"{self._kind} of dimension {self.dimension()} in {space}, "
                f"with f-vector {self.f_vector()}")

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Complex):
            return NotImplemented
        return self.equals(other)

    def __hash__(self) -> int:
        return hash((self.ambient_dimension(), self._lines, self.f_vector()))

    def equals(
        self, other: Complex, *, threads: int | None = None, timeout: float | None = None,
        memory_limit: int | None = None, progress: Any = None,
    ) -> bool:
        """The same cells with the same multiplicities, whatever their orbits. It is ``==``."""
        control = Control(threads, timeout, memory_limit, progress)
        return self._holds(control, "equals", _checked(other)._native.handle(control))

    def is_equivalent(
        self, other: Complex, *, threads: int | None = None, timeout: float | None = None,
        memory_limit: int | None = None, progress: Any = None,
    ) -> bool:
        """The same set with the same multiplicities, however each is cut into cells.

        If either has no multiplicities, as a prevariety, only the sets are compared.
        """
        control = Control(threads, timeout, memory_limit, progress)
        return self._holds(control, "is_equivalent", _checked(other)._native.handle(control))

    def coarsened(
        self, *, threads: int | None = None, timeout: float | None = None,
        memory_limit: int | None = None, progress: Any = None,
    ) -> Complex:
        """The coarsest cells on the same weighted set. If there are none, an ``InputError``.

        EXAMPLES::

            sage: import tropical_native as tn
            sage: path = tn.polyhedral_complex([([[0], [1]], []), ([[1], [3]], [])])
            sage: path.coarsened().vertices(), path.is_equivalent(path.coarsened())
            (((0,), (3,)), True)
        """
        control = Control(threads, timeout, memory_limit, progress)
        handle = control.handle("complex_coarsened", self._native.handle(control),
                                control.options())
        native = Weighted.of(handle, control)
        return Complex._of(self._kind, native, self._dialect, self._generators,
                           {**self._settings, "structure": "coarse"}, self._stats)

    @property
    def stats(self) -> Mapping[str, Any]:
        """How the complex was computed, and what was checked."""
        return MappingProxyType(json.loads(self._stats))

    def ambient_dimension(self) -> int:
        """The number of variables."""
        return self._chosen.data.ambient_dimension

    def dimension(self) -> int:
        """That of the largest cell, or -1."""
        return self._chosen.dimensions[-1] if self._sizes else -1

    def lineality(self) -> tuple[Vector, ...]:
        """A basis of the space along which every cell extends."""
        return self._chosen.vectors(0, self._lines)

    def vertices(
        self, *, threads: int | None = None, timeout: float | None = None,
        memory_limit: int | None = None, progress: Any = None,
    ) -> tuple[Vector, ...]:
        """A fan has the one vertex 0."""
        table = self._up_to(self._lines, Control(threads, timeout, memory_limit, progress))
        return table.vectors(self._lines, self._lines + table.data.vertex_count)

    def rays(
        self, *, threads: int | None = None, timeout: float | None = None,
        memory_limit: int | None = None, progress: Any = None,
    ) -> tuple[Vector, ...]:
        """Primitive integer vectors."""
        table = self._up_to(self._lines, Control(threads, timeout, memory_limit, progress))
        return table.vectors(self._lines + table.data.vertex_count)

    def f_vector(self) -> tuple[int, ...]:
        """The number of cells of each dimension, from that of the lineality space up."""
        starts = [bisect.bisect_left(self._chosen.dimensions, dimension)
                  for dimension in range(self._lines, self.dimension() + 2)]
        return tuple(sum(self._sizes[start:stop]) for start, stop in zip(starts, starts[1:]))

    def cells(
        self, dimension: int, *, threads: int | None = None, timeout: float | None = None,
        memory_limit: int | None = None, progress: Any = None,
    ) -> Sequence[ComplexCell]:
        """The cells of one dimension, which counts the lineality space.

        Their number is known at once. The limits hold for listing them, when one is first used.
        """
        wanted = whole_number(dimension, "The dimension", -1, 2 ** 31 - 1)
        return self._where(lambda table, i: table.dimensions[i] == wanted, keywords(locals()))

    def maximal_cells(
        self, *, threads: int | None = None, timeout: float | None = None,
        memory_limit: int | None = None, progress: Any = None,
    ) -> Sequence[ComplexCell]:
        """The cells that are no face of another, by increasing dimension. See :meth:`cells`."""
        return self._where(lambda table, i: table.orbits[i] >= 0, keywords(locals()))

    def orbits(self, dimension: int | None = None) -> tuple[tuple[ComplexCell, int], ...]:
        """One maximal cell of each orbit, or one cell of a dimension, with the orbit's size."""
        wanted = None if dimension is None else whole_number(dimension, "The dimension", -1,
                                                             2 ** 31 - 1)
        table = self._chosen
        return tuple((ComplexCell(self, i, chosen=True), size) for i, size in enumerate(self._sizes)
                     if (table.orbits[i] >= 0 if wanted is None else table.dimensions[i] == wanted))

    def is_pure(self) -> bool:
        """Whether all maximal cells have one dimension."""
        return len({cell.dimension() for cell, _ in self.orbits()}) <= 1

    def is_balanced(
        self, *, threads: int | None = None, timeout: float | None = None,
        memory_limit: int | None = None, progress: Any = None,
    ) -> bool:
        """Whether the cells of the largest dimension balance at every ridge.

        In a complex without multiplicities each cell counts once, with a warning.
        """
        return self._holds(Control(threads, timeout, memory_limit, progress), "is_balanced")

    def contains(
        self, point: Any, *, threads: int | None = None, timeout: float | None = None,
        memory_limit: int | None = None, progress: Any = None,
    ) -> bool:
        """Whether a point lies in a cell."""
        control = Control(threads, timeout, memory_limit, progress)
        return self._holds(control, "contains", *_point(point))

    def __contains__(self, point: Any) -> bool:
        return self.contains(point)

    def intersection(
        self, other: Complex, *, threads: int | None = None, timeout: float | None = None,
        memory_limit: int | None = None, progress: Any = None,
    ) -> Complex:
        """The common refinement, as sets."""
        control = Control(threads, timeout, memory_limit, progress)
        return self._met("intersection", _checked(other), control)

    def image(
        self, matrix: Any, *, threads: int | None = None, timeout: float | None = None,
        memory_limit: int | None = None, progress: Any = None,
    ) -> Complex:
        """The push-forward of a balanced complex under an integer matrix, with multiplicities.

        The matrix acts on columns. Only the cells on which it is injective count. If there are
        none, the result is empty, with a warning.

        EXAMPLES::

            sage: import tropical_native as tn
            sage: line = tn.tropical_hypersurface({(0, 0): 0, (1, 0): 0, (0, 1): 0})
            sage: [c.multiplicity() for c in line.image([[1, 2]]).maximal_cells()]
            [3]
        """
        rows = matrix_rows(matrix)
        control = Control(threads, timeout, memory_limit, progress)
        table = table_argument([rationals_text(row, "A row") for row in rows], len(rows[0]))
        return self._derived("image", control, table, dialect=self._dialect.of_points(len(rows)))

    def star(
        self, point: Any, *, threads: int | None = None, timeout: float | None = None,
        memory_limit: int | None = None, progress: Any = None,
    ) -> Complex:
        """The fan of directions at one of its points, with multiplicities."""
        control = Control(threads, timeout, memory_limit, progress)
        return self._derived("star", control, *_point(point))

    def components(
        self, *, threads: int | None = None, timeout: float | None = None,
        memory_limit: int | None = None, progress: Any = None,
    ) -> tuple[Complex, ...]:
        """The connected components, by their least vertices."""
        control = Control(threads, timeout, memory_limit, progress)
        count = control.integer("complex_component_count", self._native.handle(control),
                                control.options())
        return (self,) if count == 1 else tuple(
            self._derived("component", control, c_size_t(i)) for i in range(count))

    def is_pointed(
        self, *, threads: int | None = None, timeout: float | None = None,
        memory_limit: int | None = None, progress: Any = None,
    ) -> bool:
        """Whether the cone on all its rays and lines holds no line."""
        return self._holds(Control(threads, timeout, memory_limit, progress), "is_pointed")

    def genus(
        self, *, threads: int | None = None, timeout: float | None = None,
        memory_limit: int | None = None, progress: Any = None,
    ) -> int:
        """For a curve modulo the lineality space: its first Betti number."""
        control = Control(threads, timeout, memory_limit, progress)
        return control.integer("complex_genus", self._native.handle(control), control.options())

    def metric_graph(
        self, *, threads: int | None = None, timeout: float | None = None,
        memory_limit: int | None = None, progress: Any = None,
    ) -> Any:
        """For such a curve: a Sage ``Graph``, whose labels are the lattice lengths.

        The vertices keep their numbers. Each leg has infinite length, and a node of its own.
        """
        control = Control(threads, timeout, memory_limit, progress)
        ends = itertools.count(len(self.vertices()))
        edges = [(int(a), int(b) if length else next(ends),
                  self._dialect.extended_rational(length or math.inf))
                 for a, b, length, _ in self._table("edges", control)]
        return simple_graph(next(ends), edges, weighted=True)

    def to_fan(self) -> Any:
        """A Sage ``Fan``, modulo the lineality space."""
        if len(self.vertices()) != 1 or any(self.vertices()[0]):
            raise InputError("This complex is no fan, since its vertices are not the origin alone. "
                             "Call to_sage, or take a star.")
        cones = [[i - 1 for i in cell._members[1:]] for cell in self.maximal_cells()]
        return fan(cones, self._all.parts()[2], self._table("quotient_map", Control()))

    def to_sage(self) -> Any:
        """A ``PolyhedralComplex``."""
        return polyhedral_complex(self.ambient_dimension(), [
            (cell.vertices(), cell.rays(), self.lineality()) for cell in self.maximal_cells()])

    def graph(self) -> Any:
        """A Sage ``Graph`` on the numbers of the vertices, and after them of the rays.

        A fan's is on its rays alone, with an edge for each cone that two of them span.
        """
        vertices = self.vertices()
        apex = int(len(vertices) == 1 and not any(vertices[0]))
        edges = [[i - apex for i in cell._members[apex:]]
                 for cell in self.cells(self._lines + 1 + apex)]
        return simple_graph(len(self._all.exact) - self._lines - apex, edges)

    def plot(self, box: Any = None, color: Any = None, three_d: bool = False,
             **options: Any) -> Any:
        """A picture modulo the lineality space, or beyond three dimensions the graph.

        The arguments are those of :func:`plot`.
        """
        return picture([self._shape()], box, color, three_d, options)

    def show(self, **options: Any) -> None:
        """Displays :meth:`plot`, with the options of Sage's ``show``."""
        self.plot().show(**options)

    def write(
        self, path: Any, format: str, *, threads: int | None = None,
        timeout: float | None = None, memory_limit: int | None = None, progress: Any = None,
    ) -> None:
        """Writes a file for ``"gfan"``, in its max convention, or ``"polymake"``.

        A file is replaced whole, or not at all. :func:`read_complex` reads it back.
        """
        control = Control(threads, timeout, memory_limit, progress)
        arguments = self._native.handle(control), path_bytes(path), encode(str(format))
        try:
            control.perform("complex_write", *arguments, control.options())
        except InputError as error:
            raise _WriteError(str(error)) from None

    def _latex_(self) -> str:
        space = rf"\mathbb{{R}}^{{{self.ambient_dimension()}}}"
        if self.dimension() < 0:
            return rf"\emptyset \subset {space}"
        kind = self._kind.replace("ö", r"\"o")
        return (rf"\text{{{kind} of dimension {self.dimension()} in }} {space}"
                rf"\text{{, with }} f = ({', '.join(map(str, self.f_vector()))})")

    def _repr_html_(self) -> str:
        weights: Counter[int] = Counter()
        for multiplicity, size in zip(self._chosen.multiplicities, self._sizes):
            weights.update({multiplicity: size} if multiplicity else {})
        rows = {"Lineality": self._lines, "Vertices": len(self.cells(self._lines)),
                "Rays": "" if self._symmetry else len(self.rays()),
                "Orbits": len(self.orbits()) if self._symmetry else "",
                "Maximal cells": len(self.maximal_cells()),
                "Multiplicities": ", ".join(f"{m} on {k}" for m, k in sorted(weights.items())),
                "Check": self.stats.get("check", "")}
        body = "".join(f"<tr><th>{name}</th><td>{html.escape(str(value))}</td></tr>"
                       for name, value in rows.items() if value != "")
        return f"<table><caption>{html.escape(repr(self))}</caption>{body}</table>"

    @property
    def _all(self) -> CellTable:
        return self._tables.get(self.dimension()) or self._up_to(self.dimension(), Control())

    def _up_to(self, dimension: int, control: Control) -> CellTable:
        """All cells up to a dimension, and all vertices and rays."""
        if dimension not in self._tables:
            self._tables[dimension] = self._chosen if not self._symmetry else CellTable(
                self._native.cells(dimension, control), self._dialect.rational)
        return self._tables[dimension]

    def _holds(self, control: Control, question: str, *arguments: Any) -> bool:
        control.hear_warnings()
        return bool(control.integer("complex_" + question, self._native.handle(control),
                                    *arguments, control.options()))

    def _table(self, name: str, control: Control) -> list[list[Fraction]]:
        return table_rows(control.block("complex_" + name, self._native.handle(control),
                                        control.options()))

    def _derived(self, name: str, control: Control, *arguments: Any,
                 dialect: Dialect | None = None, others: Sequence[Complex] = ()) -> Complex:
        """The result of an operation. It is no surer than its operands, and has no ideal."""
        control.hear_warnings()
        handle = control.handle("complex_" + name, self._native.handle(control), *arguments,
                                control.options())
        stats = {"route": name.replace("_", " "), "check": "exact arithmetic on its operands",
                 "proved": True, "seconds": control.elapsed()}
        return Complex._adopt("Polyhedral complex", handle, control, dialect or self._dialect,
                              resting_on(stats, [self, *others]))

    def _met(self, name: str, other: Complex, control: Control) -> Complex:
        """One of the two intersections, which match coordinates by their places."""
        names = [T._dialect.ring.variables for T in (self, other)]
        unnamed = tuple(f"x{i}" for i in range(self.ambient_dimension()))
        result = self._derived(name, control, other._native.handle(control), others=[other])
        if names[0] != names[1] and unnamed not in names:
            warn(f"The coordinates {', '.join(names[0])} of one complex are taken for "
                 f"{', '.join(names[1])} of the other. If they differ, compute both in one ring.")
        return result

    def _shape(self) -> Shape:
        if self.dimension() < 0:
            raise InputError("The complex is empty, so there is nothing to draw.")
        table = self._up_to(self._lines + 2, Control())
        cells = [(d - self._lines, table.members(i), table.multiplicities[i])
                 for i, d in enumerate(table.dimensions) if d <= self._lines + 2]
        lines, vertices, rays = table.parts()
        return Shape(self._dialect.ring.variables, lines, vertices, rays, cells,
                     self._kind == DUAL_SUBDIVISION)

    def _where(self, wanted: Callable[[CellTable, int], bool],
               limits: Mapping[str, Any]) -> Sequence[ComplexCell]:
        def numbers() -> Sequence[int]:
            table = self._up_to(self.dimension(), Control(**limits))
            return array("q", (i for i in range(len(table.orbits)) if wanted(table, i)))

        return _Cells(self, sum(size for i, size in enumerate(self._sizes)
                                if wanted(self._chosen, i)), numbers)


def resting_on(stats: Mapping[str, Any], operands: Sequence[Complex]) -> dict[str, Any]:
    """The statistics of a result, with the checks of those operands that are not proved."""
    mark = "; an operand by "
    doubts = [str(T.stats.get("check", "none")).removeprefix("exact arithmetic on its operands")
              .removeprefix(mark) or "none" for T in operands if not T.stats.get("proved")]
    return {**stats, "proved": bool(stats.get("proved")) and not doubts,
            "check": mark.join([stats["check"], *dict.fromkeys(
                doubt for whole in doubts for doubt in whole.split(mark))])}


def _point(point: Any) -> tuple[Any, ...]:
    return texts(rationals_text(fractions_of(point, "The point"), "The point"))


def _checked(other: Any) -> Complex:
    if not isinstance(other, Complex):
        raise InputError(f"A Complex is needed here, not a {type(other).__name__}. "
                         "polyhedral_complex makes one.")
    return other


class _Cells(Sequence["ComplexCell"]):
    """Knows its length, and makes each cell when it is asked for."""

    def __init__(self, owner: Complex, length: int, numbers: Callable[[], Sequence[int]]) -> None:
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


def _some_cells(owner: Complex, numbers: Sequence[int]) -> _Cells:
    return _Cells(owner, len(numbers), lambda: numbers)


class ComplexCell:
    """The hull of some vertices and rays of a complex, plus its lineality space.

    EXAMPLES::

        sage: import tropical_native as tn
        sage: R.<x,y> = QQ[]
        sage: cell = tn.tropical_variety([x^2 + y^2 + 4], valuation=2).maximal_cells()[0]
        sage: cell.vertices(), cell.rays(), cell.multiplicity()
        (((1, 1),), ((-1, -1),), 2)
        sage: cell.initial_ideal().gens()
        [x^2 + y^2]
    """

    def __init__(self, owner: Complex, number: int, chosen: bool = False) -> None:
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
        return self._key == other._key

    def __hash__(self) -> int:
        return hash(self._key)

    def dimension(self) -> int:
        """It counts the lineality space."""
        return self._table.dimensions[self._number]

    def vertices(self) -> tuple[Vector, ...]:
        """At least one."""
        return self._select(lambda member: member < self._table.data.vertex_count)

    def rays(self) -> tuple[Vector, ...]:
        """Primitive integer vectors."""
        return self._select(lambda member: member >= self._table.data.vertex_count)

    def interior_point(self) -> Vector:
        """The mean of the vertices, plus the sum of the rays."""
        vertices, rays = self.vertices(), self.rays()
        return tuple(sum(v[i] for v in vertices) / len(vertices) + sum(r[i] for r in rays)
                     for i in range(self._owner.ambient_dimension()))

    def multiplicity(self) -> int:
        """For a maximal cell of a variety, or of another complex with multiplicities."""
        if multiplicity := self._table.multiplicities[self._number]:
            return multiplicity
        raise InputError("Only a maximal cell of a tropical variety, or of another weighted "
                         "complex, has a multiplicity.")

    def polyhedron(self) -> Any:
        """A ``Polyhedron`` for Sage input, and otherwise a :class:`Cell`."""
        return self._owner._dialect.polyhedron(self._constraints())

    def initial_ideal(
        self, *, threads: int | None = None, timeout: float | None = None,
        memory_limit: int | None = None, progress: Any = None, **limits: Any,
    ) -> Any:
        """At the interior point."""
        return initial_ideal_of(self._problem({**keywords(locals()), **limits}))

    def groebner_basis(
        self, *, threads: int | None = None, timeout: float | None = None,
        memory_limit: int | None = None, progress: Any = None, **limits: Any,
    ) -> GroebnerBasis:
        """At the interior point. In the fan of an inhomogeneous ideal, the cone's reduced basis."""
        limits = {**keywords(locals()), **limits}
        problem = self._problem(limits)
        if self._owner.stats.get("route") != "global orders":
            return solve(problem)
        if self.dimension() < self._owner.dimension():
            raise InputError("Only a maximal cone of this fan has a reduced basis.")
        del problem.settings["weights"]
        return solve(problem).to_classical(self._global_order(), **limits)

    def is_prime(
        self, *, threads: int | None = None, timeout: float | None = None,
        memory_limit: int | None = None, progress: Any = None,
    ) -> bool:
        """For a maximal cell of a variety: whether its initial ideal is a toric degeneration.

        That is, whether it is prime over the algebraic closure.
        """
        problem = self._problem(keywords(locals()))
        if self._owner._settings.get("structure") == "coarse":
            raise InputError("The initial ideal varies within a coarse cell. Leave structure out.")
        return self.multiplicity() == 1 and bool(
            problem.control.integer("is_toric_degeneration", *problem.arguments()))

    @property
    def _key(self) -> tuple[Any, ...]:
        return self.vertices(), self.rays(), self._owner.lineality()

    @property
    def _members(self) -> Sequence[int]:
        return self._table.members(self._number)

    def _select(self, wanted: Callable[[int], bool]) -> tuple[Vector, ...]:
        return tuple(self._table.vector(self._owner._lines + i) for i in self._members if wanted(i))

    def _constraints(self) -> Cell:
        rows = [*((1, 0, *line) for line in self._owner.lineality()),
                *((0, 1, *vertex) for vertex in self.vertices()),
                *((0, 0, *ray) for ray in self.rays())]
        return Cell._of_rows(dual_cone(rows, self._owner.ambient_dimension() + 2))

    def _global_order(self) -> list[list[Any]]:
        """The rows of an order whose weight lies inside this cone."""
        n = self._owner.ambient_dimension()
        sign = -1 if self._owner._native.convention == "min" else 1
        units = [[int(i == j) for j in range(n)] for i in range(n)]
        walls = self._constraints()
        corners = dual_cone([*((1, *row[1:]) for row in walls.equations),
                             *((0, *row[1:]) for row in walls.inequalities),
                             *((0, *(sign * entry for entry in unit)) for unit in units)], n + 1)
        return [[int(sign * sum(column)) for column in zip(*corners)][1:], *units[:-1]]

    def _problem(self, options: dict[str, Any]) -> Problem:
        if "weights" in options or "valuation" in options or "convention" in options:
            raise InputError("A cell has its own weights, valuation and convention.")
        owner = self._owner
        if owner._generators is None:
            raise InputError("This complex comes from no ideal, so its cells have no basis and no "
                             "initial ideal.")
        problem = Problem(owner._dialect, [], {**options, "weights": self.interior_point()})
        problem.generators = owner._generators
        problem.settings = {**owner._settings, **problem.settings}
        problem.settings.pop("structure", None)
        return problem.saturated()


def _restore(version: int, state: dict[str, Any]) -> Complex:
    check_format(version)
    ring, generators = Ring(*state["ring"]), state["generators"]
    return Complex(state["kind"], ComplexData(*state["data"]),
                   restore_dialect(ring, *state["dialect"]),
                   None if generators is None else Packed(ring, Arrays(*generators)),
                   state["settings"], state["stats"], state.get("symmetry"))
