"""The parts of Sage that a modular install may lack. Each is imported by the call that needs it."""

from __future__ import annotations

import contextlib
import importlib
from types import SimpleNamespace
from typing import Any, Iterator, Sequence

from ..errors import MissingSageError


@contextlib.contextmanager
def needing(part: str, distribution: str) -> Iterator[None]:
    # The parts of a full Sage import each other in a cycle, which only sage.all enters rightly.
    with contextlib.suppress(ImportError):
        importlib.import_module("sage.all")
    try:
        yield
    except ImportError as error:
        raise MissingSageError(f"This needs Sage's {part}, which cannot be imported ({error}). "
                               f"Call it from a full Sage, or install {distribution}.") from error


def graphics() -> SimpleNamespace:
    with needing("plots", "passagemath-plot"):
        from sage.plot.colors import rgbcolor
        from sage.plot.line import line2d
        from sage.plot.point import point2d
        from sage.plot.polygon import polygon2d
        from sage.plot.text import text
    return SimpleNamespace(line2d=line2d, point2d=point2d, polygon2d=polygon2d, text=text,
                           rgbcolor=rgbcolor)


def solid_graphics() -> SimpleNamespace:
    with needing("plots", "passagemath-plot"):
        from sage.plot.plot3d.shapes2 import line3d, point3d, polygon3d, text3d
    return SimpleNamespace(line=line3d, point=point3d, polygon=polygon3d, text=text3d)


def side_by_side(pictures: Sequence[Any]) -> Any:
    with needing("plots", "passagemath-plot"):
        from sage.plot.plot import graphics_array
        return graphics_array(list(pictures))


def polyhedral_complex(ambient_dimension: int, cells: Sequence[tuple[Any, Any, Any]]) -> Any:
    """From the vertices, rays and lines of each maximal cell."""
    with needing("polyhedra", "passagemath-polyhedra"):
        from sage.geometry.polyhedral_complex import PolyhedralComplex
        from sage.geometry.polyhedron.constructor import Polyhedron
        from sage.rings.rational_field import QQ
        return PolyhedralComplex([Polyhedron(*cell, base_ring=QQ) for cell in cells],
                                 maximality_check=False, ambient_dim=ambient_dimension)


def polytope(vertices: Sequence[Sequence[Any]]) -> Any:
    with needing("polyhedra", "passagemath-polyhedra"):
        from sage.geometry.polyhedron.constructor import Polyhedron
        from sage.rings.integer_ring import ZZ
        return Polyhedron([[*map(int, vertex)] for vertex in vertices], base_ring=ZZ)


def fan(cones: Sequence[Sequence[int]], rays: Sequence[Sequence[Any]],
        quotient: Sequence[Sequence[Any]]) -> Any:
    """With the rays mapped by the rows of ``quotient``."""
    with needing("polyhedra", "passagemath-polyhedra"):
        from sage.geometry.fan import Fan
        from sage.geometry.toric_lattice import ToricLattice
        images = [[int(sum(a * b for a, b in zip(row, ray))) for row in quotient] for ray in rays]
        return Fan(cones, images, lattice=ToricLattice(len(quotient)), check=False)


def simple_graph(vertices: int, edges: Sequence[Sequence[Any]], weighted: bool = False) -> Any:
    with needing("graphs", "passagemath-graphs"):
        from sage.graphs.graph import Graph
        return Graph([list(range(vertices)), edges], format="vertices_and_edges", weighted=weighted)


def multigraph(edges: Sequence[Sequence[Any]]) -> Any:
    with needing("graphs", "passagemath-graphs"):
        from sage.graphs.graph import Graph
        return Graph(edges, format="list_of_edges", weighted=True, loops=True, multiedges=True)


def bases_of(source: Any) -> tuple[int, list[list[int]]]:
    """Of a matroid or a graph: the number of its elements, sorted, and the bases' numbers."""
    if hasattr(source, "edges"):
        with needing("matroids", "passagemath-graphs"):
            from sage.matrix.constructor import matrix
            from sage.matroids.constructor import Matroid
            from sage.rings.rational_field import QQ
            nodes = list(source)
            columns = [[(node == a) - (node == b) for node in nodes]
                       for a, b in source.edges(sort=True, labels=False)]
            source = Matroid(matrix(QQ, len(columns), len(nodes), columns).transpose())
    try:
        elements = sorted(source.groundset())
    except TypeError:
        elements = sorted(source.groundset(), key=str)
    return len(elements), [[elements.index(e) for e in basis] for basis in source.bases()]
