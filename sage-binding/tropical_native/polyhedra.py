"""Complexes that come from no ideal."""

from __future__ import annotations

from typing import Any, Sequence

from ._dialects.arguments import settings, truth
from ._dialects.cells import cells_of, data_of, dialect_of_points, holds_sage_objects
from ._dialects.kinds import is_sage
from ._dialects.rings import variable_names
from ._dialects.symmetries import permutations_of
from ._dialects.text import Dialect
from ._native.calls import Control
from ._native.complexes import UNKNOWN, Weighted, symmetry_arguments
from ._native.packed import flag
from ._native.values import encode, path_bytes
from .complex import Complex
from .complex_cell import ComplexCell, Listing
from .errors import InputError


def polyhedral_complex(
    cells: Any, multiplicities: Any = None, *, lineality: Any = None, symmetry: Any = None,
    variables: Any = None, convention: Any = None, check: bool = True, stats: Any = None,
    threads: int | None = None, timeout: float | None = None, memory_limit: int | None = None,
    progress: Any = None,
) -> Complex:
    """Return the complex that some polyhedra form with their faces.

    - ``cells`` -- Sage polyhedra or cones, a ``Fan``, a ``PolyhedralComplex``, or pairs
      ``(vertices, rays)``
    - ``multiplicities`` -- a nonzero integer for each cell, in a list or a dict (default:
      those that the cells of one of our complexes have, or else 1)
    - ``lineality`` -- directions along which every cell extends
    - ``symmetry`` -- as for :func:`tropical_variety`. Each cell then stands for its orbit
    - ``variables`` -- names for the coordinates, in pictures
    - ``convention`` -- by default that of our own cells, or else ``"min"``
    - ``check`` -- whether to test that the cells meet in common faces

    EXAMPLES::

        sage: import tropical_native as tn
        sage: line = tn.polyhedral_complex([([(3, 3)], [r]) for r in [(1, 0), (0, 1), (-1, -1)]])
        sage: line, line.is_balanced()
        (Polyhedral complex of dimension 1 in R^2, with f-vector (1, 3), True)
        sage: line == tn.tropical_variety("x + y + 8", variables="x, y", valuation=2)
        True
    """
    control, given = Control(threads, timeout, memory_limit, progress), cells_of(cells)
    owners = owners_of(given)
    if multiplicities is None and len(owners) == 1:
        multiplicities = _own_multiplicities(given, symmetry)
    convention = convention or convention_of(owners, "min")
    data = data_of(given, multiplicities, lineality,
                   _ambient_dimension(cells) if variables is None else
                   len(variable_names(variables)))
    dialect = dialect_of_points(variables, data.ambient_dimension,
                                holds_sage_objects([cells, given[:1]]))
    handle = control.handle(
        "complex_new", data.argument(), *symmetry_arguments(permutations_of(symmetry, dialect)),
        flag(truth(check, "check")), control.options(settings(convention=convention)))
    for owner in owners:
        handle = control.handle("complex_resting_on", handle, owner._native.handle(control))
    return _adopted(Weighted.made(handle, control), control, dialect, "cells", stats)


def read_complex(
    path: Any, format: str | None = None, *, convention: Any = None, cone: bool = False,
    variables: Any = None, check: bool = True, stats: Any = None, threads: int | None = None,
    timeout: float | None = None, memory_limit: int | None = None, progress: Any = None,
) -> Complex:
    """Read a complex from one of gfan's fan files, polymake's JSON, or OSCAR's ``.mrdi``.

    - ``format`` -- ``"gfan"``, ``"polymake"`` or ``"mrdi"`` (default: by the contents)
    - ``convention`` -- gfan's fans have ``"max"``, and ``"min"`` negates their points. All
      others are read as stored
    - ``cone`` -- take a fan's first coordinate for a denominator
    - ``variables``, ``check`` -- as for :func:`polyhedral_complex`

    EXAMPLES::

        sage: import tropical_native as tn
        sage: T = tn.tropical_variety("x + y + 8", variables="x, y", valuation=2)
        sage: path = tmp_filename()
        sage: T.write(path, "gfan")
        sage: tn.read_complex(path, convention="min", cone=True) == T
        True
    """
    control = Control(threads, timeout, memory_limit, progress)
    handle = control.handle(
        "complex_read", path_bytes(path), None if format is None else encode(str(format)),
        flag(truth(cone, "cone")), flag(truth(check, "check")),
        control.options(settings(convention=convention)))
    native = Weighted.made(handle, control)
    dialect = dialect_of_points(variables, native.ambient_dimension, sage_results=False)
    return _adopted(native, control, dialect, "file", stats)


def _ambient_dimension(cells: Any) -> int | None:
    """Of a whole complex or a polyhedron, which may have no point to show it."""
    if is_sage(cells, "Polyhedron_base"):
        return int(cells.ambient_dim())
    return max(0, cells.ambient_dimension()) if hasattr(cells, "maximal_cells") else None


def owners_of(cells: Sequence[Any]) -> list[Listing]:
    """The complexes that some of the cells belong to."""
    return [*{id(cell._owner): cell._owner for cell in cells
              if isinstance(cell, ComplexCell)}.values()]


def convention_of(complexes: Sequence[Listing], default: Any) -> Any:
    known = {T._native.convention for T in complexes} - {UNKNOWN}
    if len(known) > 1:
        raise InputError("Some cells have the min convention and others have max. Compute all in "
                         'the same one. A gfan file has max, unless read with convention="min".')
    return next(iter(known), default)


def _own_multiplicities(cells: Sequence[Any], symmetry: Any) -> list[int] | None:
    """None unless these are distinct maximal cells, or with a symmetry the chosen ones."""
    if not all(isinstance(cell, ComplexCell) and (symmetry is None or cell._is_chosen)
               for cell in cells):
        return None
    own = [cell._table.multiplicities[cell._number] for cell in cells]
    return own if all(own) and len(set(cells)) == len(cells) else None


def _adopted(native: Weighted, control: Control, dialect: Dialect, route: str,
             stats: Any) -> Complex:
    record = control.record(stats, {"route": route, **native.assurance(control)})
    return Complex._adopt("Polyhedral complex", native, dialect, record)
