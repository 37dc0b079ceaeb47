"""Single cells of a complex."""

from __future__ import annotations

import functools
from typing import TYPE_CHECKING, Any, Callable, Sequence

from ._cell_table import Vector
from ._native.complexes import dual_cone, table_argument, table_rows
from ._problem import Problem, keywords
from .basis import GroebnerBasis
from .cell import Cell
from .errors import InputError
from .geometry import initial_ideal_of
from .groebner import basis_of

if TYPE_CHECKING:
    from ._listing import Listing

GROEBNER_COMPLEX = "Gröbner complex"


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
        problem = self._problem(keywords(locals()))
        if self._owner._settings.get("structure") == "coarse":
            raise InputError("The initial ideal varies within a coarse cell. Leave structure out.")
        return self.multiplicity() == 1 and bool(
            problem.control.integer("is_toric_degeneration", *problem.arguments()))

    @property
    def _members(self) -> Sequence[int]:
        return self._table.members(self._number)

    def _hull(self) -> tuple[Sequence[Vector], ...]:
        """Its vertices, rays and lines."""
        return self.vertices(), self.rays(), self._owner.lineality()

    def _select(self, wanted: Callable[[int], bool]) -> tuple[Vector, ...]:
        return tuple(self._table.vector(self._owner._lines + i) for i in self._members if wanted(i))

    def _constraints(self) -> Cell:
        rows = [*((1, 0, *line) for line in self._owner.lineality()),
                *((0, 1, *vertex) for vertex in self.vertices()),
                *((0, 0, *ray) for ray in self.rays())]
        return Cell._of_rows(dual_cone(rows, self._owner.ambient_dimension() + 2))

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
        if owner._generators is None:
            raise InputError("This complex comes from no ideal, so its cells have no basis and no "
                             "initial ideal.")
        problem = Problem(owner._dialect, [], {**options, "weights": self.interior_point()})
        problem.generators = owner._generators
        problem.settings = {**owner._settings, **problem.settings}
        problem.settings.pop("structure", None)
        return problem.saturated()
