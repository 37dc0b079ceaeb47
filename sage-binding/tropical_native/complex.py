"""Polyhedral complexes of weights: comparing, storing, converting and showing them."""

from __future__ import annotations

import html
import itertools
import json
import math
from collections import Counter
from ctypes import c_size_t
from types import MappingProxyType
from typing import Any, Mapping

from ._dialects.arguments import signs_text, truth
from ._dialects.choice import restore_dialect
from ._dialects.sage_parts import fan, multigraph, polyhedral_complex, simple_graph
from ._drawing.panels import picture
from ._drawing.scene import Shape
from ._native.calls import Control
from ._native.complexes import ComplexData, Orbits, Weighted
from ._native.packed import Arrays, Packed, Ring, flag
from ._native.search import Goal
from ._native.values import encode, path_bytes
from ._operations import Operand, checked, point_argument
from ._storage import FORMAT, check_format
from .complex_cell import ComplexCell, _some_cells
from .errors import InputError, LimitError, MissingSageError, TimeoutError, _WriteError

# Stored cells name the last two in this module.
__all__ = ["DUAL_SUBDIVISION", "Complex", "ComplexCell", "_some_cells"]

DUAL_SUBDIVISION = "Dual subdivision"


class Complex(Operand):
    """A complex is a tropical variety, or any other polyhedral complex, immutable and exact.

    Vertices and rays are orthogonal to the lineality space. All lists are sorted. With a symmetry
    it holds one cell of each orbit, and lists the others when one of them is asked for. Its faces
    are found when it is printed or they are needed, under the limits of the call that made it.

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

    _undecided: tuple[ComplexCell, ...] | None = None

    def __reduce__(self) -> tuple[Any, ...]:
        generators = None if self._generators is None else tuple(self._generators.arrays())
        return _restore, (FORMAT, {
            "kind": self._kind, "data": tuple(self._chosen.data), "ring": tuple(self._dialect.ring),
            "dialect": self._dialect.state(), "generators": generators,
            "settings": self._settings, "stats": self._stats, "symmetry": self._symmetry,
            "undecided": self._undecided})

    def __repr__(self) -> str:
        space = f"R^{self.ambient_dimension()}"
        if self.dimension() < 0:
            return f"Empty {self._kind.lower()} in {space}"
        try:
            faces = f"f-vector {self.f_vector()}"
        except (LimitError, TimeoutError):
            faces = "more faces than the limits allow"
        return f"{self._kind} of dimension {self.dimension()} in {space}, with {faces}"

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
        """Return whether the cells and multiplicities agree, whatever the orbits, as ``==``."""
        control = Control(threads, timeout, memory_limit, progress)
        return self._holds(control, "equals", checked(other)._native.handle(control))

    def is_equivalent(
        self, other: Complex, *, threads: int | None = None, timeout: float | None = None,
        memory_limit: int | None = None, progress: Any = None,
    ) -> bool:
        """Return whether the sets and multiplicities agree, however each is cut into cells.

        If either has no multiplicities, as a prevariety, only the sets are compared.
        """
        control = Control(threads, timeout, memory_limit, progress)
        return self._holds(control, "is_equivalent", checked(other)._native.handle(control))

    def coarsened(
        self, *, threads: int | None = None, timeout: float | None = None,
        memory_limit: int | None = None, progress: Any = None,
    ) -> Complex:
        """Return the same weighted set in its coarsest cells. It is an error if it has none.

        EXAMPLES::

            sage: import tropical_native as tn
            sage: path = tn.polyhedral_complex([([[0], [1]], []), ([[1], [3]], [])])
            sage: path.coarsened().vertices(), path.is_equivalent(path.coarsened())
            (((0,), (3,)), True)
        """
        control = Control(threads, timeout, memory_limit, progress)
        native = Weighted.call(control, "complex_coarsened", self._native)
        return Complex(self._kind, native, self._dialect, self._generators,
                       {**self._settings, "structure": "coarse"}, self._stats)

    @property
    def stats(self) -> Mapping[str, Any]:
        """This mapping says how the complex was computed, and what was checked."""
        listed = {} if self._undecided is None else {"undecided": list(self._undecided)}
        return MappingProxyType({**json.loads(self._stats), **listed})

    def positive_part(
        self, signs: Any = "positive", partial: bool = False, *, threads: int | None = None,
        timeout: float | None = None, memory_limit: int | None = None, progress: Any = None,
    ) -> Complex:
        """Return the closure of the valuations of a variety's real points in an orthant.

        ``signs`` is ``"positive"``, or 1 or -1 for each variable. The result consists of cells of
        the Gröbner complex, and need not be pure. A cell that cannot be decided is an error. With
        ``partial=True`` it is left out, and listed in ``stats["undecided"]``.

        EXAMPLES::

            sage: import tropical_native as tn
            sage: R.<x,y> = QQ[]
            sage: tn.tropical_variety([x + y - 1], valuation=None).positive_part().rays()
            ((0, 1), (1, 0))
        """
        if self._kind != "Tropical variety" or self._generators is None:
            raise InputError("A positive part needs a tropical variety that has its ideal. Call "
                             "tropical_variety, or tropical_prevariety with signs.")
        control, stats = Control(threads, timeout, memory_limit, progress), dict[str, Any]()
        variety = self._in_groebner_cells(control)
        handles = self._generators.handle(control), variety._native.handle(control)
        control.keep_stats(stats)
        handle = control.handle("positive_part", *handles, encode(signs_text(signs)),
                                flag(truth(partial, "partial")), control.options(variety._settings))
        part = Complex("Positive part", Weighted.made(handle, control), self._dialect,
                       self._generators, variety._settings, json.dumps(stats))
        part._undecided = tuple(variety.cell_containing(point.split())
                                for point in stats["undecided"])
        return part

    def _in_groebner_cells(self, control: Control) -> Complex:
        if self._settings.get("structure") != "coarse":
            return self
        settings = {**self._settings, "structure": "groebner"}
        goal = Goal("variety", self._dialect.ring, None, tuple(settings.items()),
                    tuple(self._symmetry[0]) if self._symmetry else (), (False,))
        native = Weighted.made(goal.start(control, self._generators).finish(control), control)
        return Complex(self._kind, native, self._dialect, self._generators, settings,
                       json.dumps(native.assurance(control)))

    def is_balanced(
        self, *, threads: int | None = None, timeout: float | None = None,
        memory_limit: int | None = None, progress: Any = None,
    ) -> bool:
        """Return whether the cells of the largest dimension balance at every ridge.

        In a complex without multiplicities each cell counts once, with a warning.
        """
        return self._holds(Control(threads, timeout, memory_limit, progress), "is_balanced")

    def contains(
        self, point: Any, *, threads: int | None = None, timeout: float | None = None,
        memory_limit: int | None = None, progress: Any = None,
    ) -> bool:
        """Return whether a point lies in a cell."""
        control = Control(threads, timeout, memory_limit, progress)
        return self._holds(control, "contains", *point_argument(point))

    def __contains__(self, point: Any) -> bool:
        return self.contains(point)

    def components(
        self, *, threads: int | None = None, timeout: float | None = None,
        memory_limit: int | None = None, progress: Any = None,
    ) -> tuple[Complex, ...]:
        """Return the connected components, in the order of their least vertices."""
        control = Control(threads, timeout, memory_limit, progress)
        count = control.integer("complex_component_count", self._native.handle(control),
                                control.options())
        return (self,) if count == 1 else tuple(
            self._derived("component", control, c_size_t(i)) for i in range(count))

    def is_pointed(
        self, *, threads: int | None = None, timeout: float | None = None,
        memory_limit: int | None = None, progress: Any = None,
    ) -> bool:
        """Return whether the cone on all rays and lines of the complex holds no line."""
        return self._holds(Control(threads, timeout, memory_limit, progress), "is_pointed")

    def genus(
        self, *, threads: int | None = None, timeout: float | None = None,
        memory_limit: int | None = None, progress: Any = None,
    ) -> int:
        """Return the first Betti number of a complex that is a curve modulo its lineality."""
        control = Control(threads, timeout, memory_limit, progress)
        return control.integer("complex_genus", self._native.handle(control), control.options())

    def metric_graph(
        self, *, threads: int | None = None, timeout: float | None = None,
        memory_limit: int | None = None, progress: Any = None,
    ) -> Any:
        """Return a curve, modulo its lineality, as a Sage ``Graph`` labelled by lattice lengths.

        The vertices keep their numbers. Each leg has infinite length, and a node of its own.
        """
        control = Control(threads, timeout, memory_limit, progress)
        ends = itertools.count(len(self.vertices()))
        edges = [(int(a), int(b) if length else next(ends),
                  self._dialect.extended_rational(length or math.inf))
                 for a, b, length, _ in self._table("edges", control)]
        return simple_graph(next(ends), edges, weighted=True)

    def skeleton(
        self, *,
        threads: int | None = None, timeout: float | None = None,
        memory_limit: int | None = None, progress: Any = None,
    ) -> Any:
        """Return a curve's metric graph without legs, trees and vertices of valency two.

        It is a Sage ``Graph`` with loops and multiple edges, labelled by lengths, or without Sage
        the list of those edges. The vertices keep their numbers.

        EXAMPLES::

            sage: import tropical_native as tn
            sage: R.<x,y> = QQ[]
            sage: C = tn.tropical_variety([2*x^3 + 2*y^3 + x*y + 2], valuation=2)
            sage: C.skeleton().edge_labels()
            [3]
        """
        control = Control(threads, timeout, memory_limit, progress)
        edges = [(int(a), int(b), self._dialect.rational(length))
                 for a, b, length, _ in self._table("skeleton", control)]
        try:
            return multigraph(edges)
        except MissingSageError:
            return edges

    def to_fan(self) -> Any:
        """Return the complex as a Sage ``Fan``, modulo the lineality space."""
        if len(self.vertices()) != 1 or any(self.vertices()[0]):
            raise InputError("This complex is no fan, since its vertices are not the origin alone. "
                             "Call to_sage, or take a star.")
        cones = [[i - 1 for i in cell._members[1:]] for cell in self.maximal_cells()]
        return fan(cones, self._all.parts()[2], self._table("quotient_map", Control()))

    def to_sage(self) -> Any:
        """Return the complex as a Sage ``PolyhedralComplex``."""
        return polyhedral_complex(self.ambient_dimension(), [
            (cell.vertices(), cell.rays(), self.lineality()) for cell in self.maximal_cells()])

    def graph(self) -> Any:
        """Return a Sage ``Graph`` on the numbers of the vertices, and after them of the rays.

        A fan's is on its rays alone, with an edge for each cone that two of them span.
        """
        vertices = self.vertices()
        apex = int(len(vertices) == 1 and not any(vertices[0]))
        edges = [[i - apex for i in cell._members[apex:]]
                 for cell in self.cells(self._lines + 1 + apex)]
        return simple_graph(len(self._all.exact) - self._lines - apex, edges)

    def plot(self, box: Any = None, color: Any = None, three_d: bool = False, *,
             labels: Any = None, edge_lengths: bool = False, thickness: Any = 1,
             linestyle: Any = "solid", **options: Any) -> Any:
        """Return a picture modulo the lineality space, or beyond three dimensions of the graph.

        The arguments are those of :func:`plot`.
        """
        return picture([self._shape(edge_lengths)], box, color, three_d, options, labels,
                       thickness, linestyle)

    def tikz(self, box: Any = None, color: Any = None, **options: Any) -> str:
        """Return :meth:`plot` as a LaTeX document, or with ``document=False`` its picture alone."""
        options["backend"] = "tikz"
        return str(self.plot(box, color, **options))

    def show(self, **options: Any) -> None:
        """Display :meth:`plot`, with the options of Sage's ``show``."""
        self.plot().show(**options)

    def write(
        self, path: Any, format: str, *, threads: int | None = None,
        timeout: float | None = None, memory_limit: int | None = None, progress: Any = None,
    ) -> None:
        """Write a file for ``"gfan"``, in its max convention, or for ``"polymake"``.

        ``"cycle"`` gives polymake's tropical ``Cycle``. A file is replaced whole, or not at all.
        :func:`read_complex` reads it back.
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

    def _shape(self, edge_lengths: bool = False) -> Shape:
        if self.dimension() < 0:
            raise InputError("The complex is empty, so there is nothing to draw.")
        table = self._up_to(self._lines + 2, Control())
        cells = [(d - self._lines, table.members(i), table.multiplicities[i])
                 for i, d in enumerate(table.dimensions) if d <= self._lines + 2]
        lines, vertices, rays = table.parts()
        edges = self._table("edges", Control()) if edge_lengths else []
        return Shape(self._dialect.ring.variables, lines, vertices, rays, cells,
                     self._table("slice_map", Control()), self._kind == DUAL_SUBDIVISION,
                     {(int(a), int(b)): length for a, b, length, _ in edges if length})


def _restore(version: int, state: dict[str, Any]) -> Complex:
    check_format(version)
    ring, generators = Ring(*state["ring"]), state["generators"]
    stats, settings = json.loads(state["stats"]), state["settings"]
    orbits = Orbits(ComplexData(*state["data"]), state.get("symmetry"),
                    settings.get("convention", "min"), bool(stats.get("proved")),
                    stats.get("check", "none"))
    restored = Complex(state["kind"], Weighted(orbits), restore_dialect(ring, *state["dialect"]),
                       None if generators is None else Packed(ring, Arrays(*generators)), settings,
                       state["stats"])
    restored._undecided = state.get("undecided")
    return restored
