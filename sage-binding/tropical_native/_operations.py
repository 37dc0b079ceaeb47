"""The operations that make complexes from complexes, and the numbers of a cycle."""

from __future__ import annotations

import json
import re
from ctypes import c_int32
from fractions import Fraction
from typing import Any, Mapping, Sequence, TypeVar

from ._dialects.arguments import Default, fractions_of, matrix_rows, rationals_text
from ._dialects.kinds import fraction_parts, is_sage
from ._dialects.rings import unnamed
from ._dialects.text import Dialect
from ._dialects.tropical import is_plain_mapping, is_tropical
from ._native.calls import Control, texts, warn
from ._native.complexes import Weighted, table_argument, table_rows
from ._native.values import whole_number
from ._problem import Problem, keywords
from ._terms import TermTable, in_order, tropical_items
from .complex_cell import ComplexCell, Listing
from .errors import InputError

Same = TypeVar("Same", bound="Operand")


class Operand(Listing):
    """The part of a complex that operates on it."""

    @classmethod
    def _adopt(cls: type[Same], kind: str, native: Weighted, dialect: Dialect,
               stats: Mapping[str, Any], problem: Problem | None = None) -> Same:
        settings = {**(problem.settings if problem else {}), "convention": native.convention}
        if problem:
            # A forked child could not read the generators from their handle.
            problem.generators.arrays()
        return cls(kind, native, dialect, problem.generators if problem else None, settings,
                   json.dumps(dict(stats)))

    def intersection(
        self: Same, other: Listing, *, threads: int | None = None, timeout: float | None = None,
        memory_limit: int | None = None, progress: Any = None,
    ) -> Same:
        """Return the intersection of two complexes as sets, in their common refinement."""
        control = Control(threads, timeout, memory_limit, progress)
        return self._met("intersection", other, control)

    def image(
        self: Same, matrix: Any, *, threads: int | None = None, timeout: float | None = None,
        memory_limit: int | None = None, progress: Any = None,
    ) -> Same:
        """Return a balanced complex's push-forward under an integer matrix, with multiplicities.

        The matrix acts on columns. Only the cells on which it is injective count. If there are
        none, the result is empty, with a warning.

        EXAMPLES::

            sage: import tropical_native as tn
            sage: line = tn.tropical_hypersurface({(0, 0): 0, (1, 0): 0, (0, 1): 0})
            sage: [c.multiplicity() for c in line.image([[1, 2]]).maximal_cells()]
            [3]
        """
        control = Control(threads, timeout, memory_limit, progress)
        return self._mapped("image", matrix, control)

    def star(
        self: Same, point: Any, *, threads: int | None = None, timeout: float | None = None,
        memory_limit: int | None = None, progress: Any = None,
    ) -> Same:
        """Return the fan of directions at a point of the complex, with multiplicities."""
        control = Control(threads, timeout, memory_limit, progress)
        return self._derived("star", control, *point_argument(point))

    def projection(
        self: Same, matrix: Any, *,
        threads: int | None = None, timeout: float | None = None,
        memory_limit: int | None = None, progress: Any = None,
    ) -> Same:
        """Return the image under an integer matrix as a set, in whatever dimension it has.

        It has multiplicities if the fibres are finite modulo the lineality space.
        """
        control = Control(threads, timeout, memory_limit, progress)
        return self._mapped("projection", matrix, control)

    def preimage(
        self: Same, matrix: Any, *,
        threads: int | None = None, timeout: float | None = None,
        memory_limit: int | None = None, progress: Any = None,
    ) -> Same:
        """Return the pull-back under an integer matrix, which acts on columns.

        A cycle is cut stably by the matrix's image, and any other complex as a set.
        """
        control = Control(threads, timeout, memory_limit, progress)
        return self._mapped("preimage", matrix, control)

    def __neg__(self: Same) -> Same:
        return self._derived("negated", Control())

    def translate(self: Same, vector: Any) -> Same:
        """Return the complex moved by a rational vector."""
        return self._derived("translated", Control(), *point_argument(vector))

    def dehomogenize(self: Same, i: Any = -1) -> Same:
        """Return the chart in which a coordinate is 0, without it. ``i`` is a number or variable.

        The lineality space must hold (1, ..., 1).

        EXAMPLES::

            sage: import tropical_native as tn
            sage: R.<x,y,z> = QQ[]
            sage: line = tn.tropical_variety([x + y + 8*z], valuation=2).dehomogenize()
            sage: line.variables(), line.vertices(), (-line).vertices()
            ((x, y), ((3, 3),), ((-3, -3),))
        """
        names = self._dialect.ring.variables
        i = names.index(self._dialect.name_of(i)) if self._dialect.name_of(i) in names else i
        gone = whole_number(i, "The coordinate", -len(names), len(names) - 1) % len(names)
        kept = names[:gone] + names[gone + 1:] if self.variables() else None
        return self._derived("dehomogenized", Control(), c_int32(gone), names=kept)

    def product(self: Same, other: Listing) -> Same:
        """Return the Cartesian product, whose multiplicities are the products."""
        names = self._dialect.ring.variables + checked(other)._dialect.ring.variables
        are_distinct = self.variables() and other.variables() and len({*names}) == len(names)
        return self._derived("product", Control(), other._native,
                             names=names if are_distinct else None)

    def minkowski_sum(
        self: Same, other: Listing, *,
        threads: int | None = None, timeout: float | None = None,
        memory_limit: int | None = None, progress: Any = None,
    ) -> Same:
        """Return the Minkowski sum of two cycles: the push-forward of their product."""
        control = Control(threads, timeout, memory_limit, progress)
        return self._met("minkowski_sum", other, control)

    def recession_fan(
        self: Same, *,
        threads: int | None = None, timeout: float | None = None,
        memory_limit: int | None = None, progress: Any = None,
    ) -> Same:
        """Return the fan of the cells' unbounded directions, with multiplicities."""
        control = Control(threads, timeout, memory_limit, progress)
        return self._derived("recession_fan", control)

    def bounded_complex(self: Same) -> Same:
        """Return the cells that are bounded modulo the lineality space."""
        return self._derived("bounded_complex", Control())

    def is_subset(
        self, other: Listing, *,
        threads: int | None = None, timeout: float | None = None,
        memory_limit: int | None = None, progress: Any = None,
    ) -> bool:
        """Return whether the complex lies in another, as sets."""
        control = Control(threads, timeout, memory_limit, progress)
        return self._holds(control, "is_subset", checked(other)._native.handle(control))

    def cell_containing(
        self, point: Any, *,
        threads: int | None = None, timeout: float | None = None,
        memory_limit: int | None = None, progress: Any = None,
    ) -> ComplexCell:
        """Return the least cell that holds a point. It is an error if none does."""
        control = Control(threads, timeout, memory_limit, progress)
        number = control.integer("complex_cell_containing", self._native.handle(control),
                                 *point_argument(point), control.options())
        self._up_to(self.dimension(), control)
        return ComplexCell(self, number)

    def divisor(
        self: Same, f: Any, *, field: Any = None, valuation: Any = Default.OWN,
        threads: int | None = None, timeout: float | None = None,
        memory_limit: int | None = None, progress: Any = None,
    ) -> Same:
        """Return the divisor on a cycle of a tropical polynomial, or of a quotient ``(f, g)``.

        An ordinary polynomial stands for its tropicalization, by default under the valuation that
        the complex came from. Multiplicities may be negative.

        EXAMPLES::

            sage: import tropical_native as tn
            sage: line = tn.tropical_hypersurface("min(x, y, 0)")
            sage: D = line.divisor(("min(x, 1)", "min(2y, 4)"))
            sage: [(cell, cell.multiplicity()) for cell in D.maximal_cells()]
            [(Cell with vertices [(0, 2)] and rays [], -2),
             (Cell with vertices [(1, 0)] and rays [], 1)]
        """
        options, names = keywords(locals()), self._dialect.ring.variables
        parts = in_order(fraction_parts(f), names)
        if any(map(is_tropical, parts)):
            parts = [{(0,) * len(names): part} if is_plain_mapping({0: part})
                     and re.fullmatch(r"[-+\d/. ]+", str(part)) else part for part in parts]
        if tropical_items(parts, options) is None and self._generators is not None:
            if "valuation" in self._settings:
                options.setdefault("valuation", self._settings["valuation"])
            if all(isinstance(part, str) for part in parts):
                options.setdefault("field", self._dialect.ring.field)
        if any(isinstance(part, str) or is_sage(part, "Expression") for part in parts):
            options["variables"] = names
        table = TermTable(parts, {**options, "convention": self.convention()})
        if len({row[0] for row in table.rows}) != len(parts):
            raise InputError("A divisor needs one polynomial, or a pair of them. None may be zero.")
        divisor = self._derived("divisor", table.control, table.argument(), settings=table.settings)
        warn_of_other_names(names, table.dialect.ring.variables)
        return divisor

    def degree(
        self, *,
        threads: int | None = None, timeout: float | None = None,
        memory_limit: int | None = None, progress: Any = None,
    ) -> int:
        """Return the number of points in which a cycle meets a standard linear space."""
        control = Control(threads, timeout, memory_limit, progress)
        control.hear_warnings()
        return int(control.text("complex_degree", self._native.handle(control), control.options()))

    def newton_polytope(
        self, *,
        threads: int | None = None, timeout: float | None = None,
        memory_limit: int | None = None, progress: Any = None,
    ) -> Any:
        """Return the polytope whose normal fan a cycle of codimension one has at infinity.

        It touches the coordinate hyperplanes. For Sage input it is a ``Polyhedron``, and otherwise
        its vertices.

        EXAMPLES::

            sage: import tropical_native as tn
            sage: tn.tropical_hypersurface("min(2x + 1, y, 0)").newton_polytope()
            ((0, 0), (0, 1), (2, 0))
        """
        control = Control(threads, timeout, memory_limit, progress)
        control.hear_warnings()
        return self._dialect.polytope(self._table("newton_polytope", control))

    def _holds(self, control: Control, question: str, *arguments: Any) -> bool:
        control.hear_warnings()
        return bool(control.integer("complex_" + question, self._native.handle(control),
                                    *arguments, control.options()))

    def _table(self, name: str, control: Control) -> list[list[Fraction]]:
        return table_rows(control.block("complex_" + name, self._native.handle(control),
                                        control.options()))

    def _derived(self: Same, name: str, control: Control, *arguments: Any,
                 names: tuple[str, ...] | None = (),
                 settings: Mapping[str, Any] | None = None) -> Same:
        """The result of an operation, without an ideal. ``names`` are those of another space."""
        control.hear_warnings()
        native = Weighted.call(control, "complex_" + name, self._native, *arguments,
                               settings=settings)
        stats = control.record(None, {"route": name.replace("_", " "), **native.assurance(control)})
        dialect = self._dialect if names == () else self._dialect.of_points(
            names or unnamed(native.ambient_dimension))
        return self._adopt("Polyhedral complex", native, dialect, stats)

    def _mapped(self: Same, name: str, matrix: Any, control: Control) -> Same:
        rows = matrix_rows(matrix)
        table = table_argument([rationals_text(row, "A row") for row in rows], len(rows[0]))
        return self._derived(name, control, table, names=None)

    def _met(self: Same, name: str, other: Listing, control: Control) -> Same:
        """An operation on two complexes in one space."""
        result = self._derived(name, control, checked(other)._native)
        warn_of_other_names(self._dialect.ring.variables, other._dialect.ring.variables)
        return result


def warn_of_other_names(first: Sequence[str], second: Sequence[str]) -> None:
    """Coordinates are matched by their places."""
    if first != second and unnamed(len(first)) not in (first, second):
        warn(f"The coordinates {', '.join(first)} of one complex are taken for "
             f"{', '.join(second)} of the other. If they differ, compute both in one ring.")


def point_argument(point: Any) -> tuple[Any, ...]:
    return texts(rationals_text(fractions_of(point, "The point"), "The point"))


def checked(other: Any) -> Listing:
    if not isinstance(other, Listing):
        raise InputError(f"A Complex is needed here, not a {type(other).__name__}. "
                         "polyhedral_complex makes one.")
    return other
