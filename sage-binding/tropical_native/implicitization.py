"""Tropical varieties and Newton polytopes of parametrised varieties."""

from __future__ import annotations

import itertools
from ctypes import c_size_t
from typing import Any, Iterable

from ._dialects.arguments import Default, rationals_text
from ._dialects.cells import dialect_of_points, holds_sage_objects
from ._dialects.choice import dialect_for
from ._dialects.kinds import entries_of, fraction_parts, generators_of, is_sage, reading
from ._dialects.rings import unnamed
from ._native.calls import Control
from ._native.complexes import Weighted, table_argument, table_rows
from ._native.packed import Arrays, Packed, RawTerms
from ._native.values import encode
from ._problem import Problem, keywords, place_in
from .complex import Complex
from .errors import InputError


def tropical_image(
    functions: Any, ideal: Any = None, *, valuation: Any = Default.OWN, variables: Any = None,
    field: Any = None, convention: Any = "min", proof: bool = False, stats: Any = None,
    threads: int | None = None, timeout: float | None = None, memory_limit: int | None = None,
    progress: Any = None,
) -> Complex:
    """Return the tropical variety of the closure of an image under rational functions.

    The source is the torus, or the part of the ideal's variety in it. The multiplicities are
    those of the image itself, whatever the degree of the map.

    EXAMPLES::

        sage: import tropical_native as tn
        sage: R.<s> = QQ[]
        sage: circle = tn.tropical_image([2*s/(1 + s^2), (1 - s^2)/(1 + s^2)], valuation=None)
        sage: circle.newton_polytope().vertices_list()
        [[0, 0], [0, 2], [2, 0]]
    """
    options = keywords(locals())
    outcome = options["stats"] = {} if stats is None else stats
    fractions = [*map(fraction_parts, _listed(functions, "The functions"))]
    equations = [] if ideal is None else _listed(ideal, "The ideal")
    items = [*itertools.chain(*fractions), *equations]
    dialect, _ = dialect_for(items, options.pop("variables", None), options.pop("field", None),
                             place=place_in(options))
    problem = Problem(dialect, equations, options, clear_denominators=True)
    control = problem.control

    def terms(parts: list[Any]) -> list[RawTerms]:
        if len(parts) not in (1, 2):
            raise InputError("A function is an expression, or a pair (numerator, denominator).")
        with reading("A function"):
            text = dialect.read(parts[0])
        if len(parts) == 2 or not isinstance(text, str):
            return dialect.pack([*parts, 1][:2], control).raw
        return Packed.result(dialect.ring, control, "parse_fractions", dialect.ring.handle(),
                             encode(text), control.options()).raw

    pairs = [*itertools.chain(*map(terms, fractions))]
    packed = Packed(dialect.ring, Arrays.of([*pairs, *problem.generators.raw]))
    control.hear_warnings()
    native = Weighted.call(control, "image", packed, c_size_t(len(pairs) // 2),
                           settings=problem.settings)
    return Complex._adopt("Tropical variety", native,
                          dialect.of_points(unnamed(len(pairs) // 2)), outcome)


def _listed(source: Any, what: str) -> list[Any]:
    return [source] if isinstance(source, str) else generators_of(source, what)


def discriminant_polytope(
    points: Any, *, threads: int | None = None, timeout: float | None = None,
    memory_limit: int | None = None, progress: Any = None,
) -> Any:
    """Return the Newton polytope of the A-discriminant of a list of exponent vectors.

    It has a coordinate for each point. For Sage input it is a ``Polyhedron``, and otherwise its
    vertices.

    EXAMPLES::

        sage: import tropical_native as tn
        sage: tn.discriminant_polytope([0, 1, 2]).vertices_list()
        [[0, 2, 0], [1, 0, 1]]
    """
    control = Control(threads, timeout, memory_limit, progress)
    if is_sage(points, "Matrix"):
        raise InputError("The points must be a list. Pass the matrix's columns() or rows().")
    given = [entries_of(point, "A point") if isinstance(point, Iterable) or is_sage(point, "Vector")
             else [point] for point in entries_of(points, "The points")]
    if len({*map(len, given)}) != 1:
        raise InputError("A discriminant needs points, all with the same number of coordinates.")
    table = table_argument([rationals_text(point, "A point") for point in given], len(given[0]))
    vertices = table_rows(control.block("discriminant_polytope", table, control.options()))
    return dialect_of_points(None, len(given), holds_sage_objects(given)).polytope(vertices)
