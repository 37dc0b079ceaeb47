"""Polyhedra, from Sage's classes or from lists, as the arrays of a ``tropical_complex``."""

from __future__ import annotations

from array import array
from typing import Any, Mapping, Sequence

from .._native.complexes import ComplexData
from .._native.values import whole_number
from ..errors import InputError
from .arguments import rationals_text
from .kinds import comes_from, entries_of, is_complex, is_sage, items_of, reading
from .rings import require_plain_names, text_ring, unnamed
from .text import Dialect

Row = tuple[str, ...]


def cells_of(source: Any) -> list[Any]:
    if is_sage(source, "RationalPolyhedralFan"):
        return list(source.generating_cones())
    if is_sage(source, "PolyhedralComplex"):
        return list(source.maximal_cells_sorted())
    if is_complex(source):
        return list(source.maximal_cells())
    alone = is_sage(source, "Polyhedron_base", "ConvexRationalPolyhedralCone") or (
        comes_from("tropical_native", source) and hasattr(source, "_hull"))
    cells = [source] if alone else entries_of(source, "cells")
    return [] if is_sage(source, "Polyhedron_base") and source.is_empty() else cells


def holds_sage_objects(value: Any) -> bool:
    """Its integers count too, since Sage's preparser makes those."""
    if isinstance(value, (list, tuple)):
        return any(map(holds_sage_objects, value))
    return comes_from("sage", value) or hasattr(value, "interior_point") and holds_sage_objects(
        value.vertices())


def dialect_of_points(variables: Any, length: int, sage_results: bool) -> Dialect:
    ring = text_ring(unnamed(length) if variables is None else variables, None)
    if len(ring.variables) != length:
        raise InputError(f"There are {length} coordinates but {len(ring.variables)} variables.")
    require_plain_names(ring.variables)
    if not sage_results:
        return Dialect(ring)
    from .sage_polynomials import rational_dialect
    with reading("A name among the variables"):
        return rational_dialect(ring.variables)


def data_of(cells: Sequence[Any], multiplicities: Any, lineality: Any,
            length: int | None) -> ComplexData:
    """``length`` is the ambient dimension, if the caller has given it in another way."""
    lines = [] if lineality is None else _rows(lineality, "lineality")
    parts = [_generators(cell) for cell in cells]
    lengths = {len(row) for rows in (lines, *(rows for part in parts for rows in part))
               for row in rows} | ({length} if length else set())
    if len(lengths) != 1 or 0 in lengths:
        raise InputError("All vertices, rays and lines need one positive number of coordinates, "
                         f"not {sorted(lengths)}." if lengths else
                         "Nothing shows the ambient dimension. Give variables.")
    length, = lengths
    # As in Sage, rays without a vertex start at the origin.
    parts = [(vertices or [("0",) * length] * bool(rays), rays) for vertices, rays in parts]
    vertices, rays = ({row: None for part in parts for row in part[kind]} for kind in (0, 1))
    numbers = {(kind, row): i for i, (kind, row) in enumerate(
        [*((0, row) for row in vertices), *((1, row) for row in rays)])}
    records, members = array("q"), array("i")
    for part, weight in zip(parts, _weights(cells, multiplicities)):
        own = [numbers[kind, row] for kind in (0, 1) for row in part[kind]]
        records.extend([0, 0, weight, len(members), len(own)])
        members.extend(own)
    coordinates = tuple(entry for row in (*lines, *vertices, *rays) for entry in row)
    return ComplexData(length, len(lines), len(vertices), coordinates, records.tobytes(),
                       members.tobytes())


def _weights(cells: Sequence[Any], multiplicities: Any) -> list[int]:
    if multiplicities is None:
        return [0] * len(cells)
    if isinstance(multiplicities, Mapping):
        if any(cell not in multiplicities for cell in cells):
            raise InputError("multiplicities must have an entry for each maximal cell.")
        multiplicities = [multiplicities[cell] for cell in cells]
    weights = entries_of(multiplicities, "multiplicities")
    if len(weights) != len(cells):
        raise InputError(f"There are {len(cells)} cells but {len(weights)} multiplicities.")
    weights = [whole_number(w, "A multiplicity", 1 - 2 ** 63, 2 ** 63 - 1) for w in weights]
    if 0 in weights:
        raise InputError("A multiplicity must lie above or below 0. Leave a cell with 0 out.")
    return weights


def _rows(vectors: Any, what: str) -> list[Row]:
    return [rationals_text(vector, f"Each of the {what}") for vector in items_of(vectors, what)]


def _generators(cell: Any) -> tuple[list[Row], list[Row]]:
    """The vertices and the rays, among which a line stands with both its ends."""
    lines: Any = []
    if is_sage(cell, "Polyhedron_base"):
        if not cell.base_ring().is_exact():
            raise InputError("A polyhedron has floating-point coordinates. Make it over QQ.")
        vertices, rays, lines = cell.vertices_list(), cell.rays_list(), cell.lines_list()
    elif is_sage(cell, "ConvexRationalPolyhedralCone"):
        vertices, rays = [[0] * cell.lattice_dim()], [list(ray) for ray in cell.rays()]
    elif comes_from("tropical_native", cell) and hasattr(cell, "_hull"):
        vertices, rays, lines = cell._hull()
    elif len(pair := entries_of(cell, "A cell")) == 2:
        vertices, rays = pair
    else:
        raise InputError("A cell must be a Sage polyhedron or cone, or a pair (vertices, rays).")
    ends = [*lines, *([-entry for entry in line] for line in lines)]
    return _rows(vertices, "vertices"), _rows(rays, "rays") + _rows(ends, "lines")
