"""Complexes from tropical polynomials, matrices and matroids, and their stable intersections."""

from __future__ import annotations

import functools
from ctypes import c_char_p, c_size_t, c_void_p
from typing import Any, Mapping, Sequence

from ._dialects.arguments import Default, matrix_rows, settings, truth
from ._dialects.cells import dialect_of_points, holds_sage_objects
from ._dialects.choice import dialect_for
from ._dialects.kinds import is_sage
from ._dialects.rings import unnamed
from ._dialects.sage_parts import bases_of
from ._dialects.tropical import (is_tropical, is_tropical_matrix, matrix_entries, pluecker_rows,
                                 terms_of)
from ._native.calls import Control
from ._native.complexes import Weighted, table_argument
from ._native.encoding import encoding_of
from ._native.packed import Arrays, Packed
from ._native.values import encode
from ._operations import warn_of_other_names
from ._problem import Problem, keywords, place_in
from ._terms import TermTable, in_order, terms_alone, tropical_items
from .complex import DUAL_SUBDIVISION, Complex
from .errors import InputError
from .polyhedra import convention_of
from .varieties import tropical_variety

_LIMITS = ("threads", "timeout", "memory_limit", "progress")


def tropical_hypersurface(
    f: Any, *, variables: Any = None, field: Any = None, valuation: Any = Default.OWN,
    convention: Any = None,
    stats: Any = None, threads: int | None = None, timeout: float | None = None,
    memory_limit: int | None = None, progress: Any = None, **options: Any,
) -> Complex:
    """Return the hypersurface of a tropical polynomial: Sage's, text or ``{exponents: value}``.

    Sage's have their semiring's convention, text such as ``"min(2x + 1, y, 0)"`` has its own, and
    otherwise the default is min. With a valuation, it is the variety of one ordinary polynomial.

    EXAMPLES::

        sage: import tropical_native as tn
        sage: tn.tropical_hypersurface({(0, 0): 3, (1, 0): 0, (0, 1): 1/2}).vertices()
        ((3, 5/2),)
    """
    options = keywords(locals())
    if tropical_items([f], options) is None and terms_alone([f], options) is None:
        problem = Problem.in_torus([f], options)
        if len(problem.generators) != 1:
            raise InputError("A hypersurface needs one polynomial. Call tropical_variety.")
        return tropical_variety([f], **options)
    return _of_terms(f, options)


def _of_terms(f: Any, options: dict[str, Any]) -> Complex:
    return _of_table(TermTable([f], options), "Tropical hypersurface", "hypersurface")


def _of_table(table: TermTable, kind: str, name: str) -> Complex:
    native = Weighted.call(table.control, name, table.argument(), settings=table.settings)
    table.stats.update(route=name.replace("_", " "), **native.assurance(table.control),
                       seconds=table.control.elapsed())
    return Complex._adopt(kind, native, table.dialect, table.stats)


def dual_subdivision(
    f: Any, *, variables: Any = None, field: Any = None, valuation: Any = Default.OWN,
    convention: Any = None,
    stats: Any = None, threads: int | None = None, timeout: float | None = None,
    memory_limit: int | None = None, progress: Any = None, **options: Any,
) -> Complex:
    """Return the subdivision of the Newton polytope that is dual to the tropical hypersurface.

    EXAMPLES::

        sage: import tropical_native as tn
        sage: R.<x,y> = QQ[]
        sage: tn.dual_subdivision(2*x*y + x + y + 1, valuation=2)
        Dual subdivision of dimension 2 in R^2, with f-vector (4, 5, 2)
    """
    options = keywords(locals())
    return _of_table(TermTable([f], options, cleared=False), DUAL_SUBDIVISION, "dual_subdivision")


def tropical_linear_space(
    source: Any, *, tropical: bool = False, variables: Any = None, field: Any = None,
    valuation: Any = Default.OWN, convention: Any = None, stats: Any = None,
    threads: int | None = None, timeout: float | None = None, memory_limit: int | None = None,
    progress: Any = None, **options: Any,
) -> Complex:
    """Return the tropical linear space of a matrix's rows, a matroid, a graph or a Plücker vector.

    The coordinates are the columns, or else the sorted elements or edges. Only a matrix needs a
    valuation. A Plücker vector is a mapping ``{subset: value}``, whose missing values are infinite.
    A matrix over a ``TropicalSemiring``, or any with ``tropical=True``, gives its tropical minors.

    EXAMPLES::

        sage: import tropical_native as tn
        sage: tn.tropical_linear_space(matrix([[1, 0, 1, 1], [0, 1, 1, 5]]), valuation=2).f_vector()
        (2, 5)
        sage: tn.tropical_linear_space(graphs.CompleteGraph(4)).f_vector()
        (1, 10, 15)
    """
    options = keywords(locals())
    is_matrix = not isinstance(source, Mapping) and not is_sage(source, "Matroid", "GenericGraph")
    source = matrix_rows(source) if is_matrix and not is_sage(source, "Matrix") else source
    if is_matrix and not truth(tropical, "tropical") and not is_tropical_matrix(source):
        return _of_matrix(source, options)
    if options.pop("valuation", None) is not None or "field" in options:
        raise InputError("A matroid, a Plücker vector or a tropical matrix takes no field or "
                         "valuation.")
    control = Control(**{key: value for key, value in options.items()
                         if key not in ("variables", "convention", "stats")})
    chosen = settings(convention=convention or "min")
    if is_matrix:
        matrix = matrix_rows(source)
        size, in_sage = len(matrix[0]), holds_sage_objects(matrix)
        chosen["convention"], entries = matrix_entries(matrix, convention and chosen["convention"])
        texts = (c_char_p * len(entries))(*(c_char_p(encode(e) if e else None) for e in entries))
        native = Weighted.call(control, "linear_space_of_minors", texts, c_size_t(len(matrix)),
                               c_size_t(size), settings=chosen)
    else:
        if isinstance(source, Mapping):
            size, rows = pluecker_rows(source, chosen["convention"])
        else:
            size, bases = bases_of(source)
            rows = [("0", *map(str, basis)) for basis in bases]
        in_sage = not isinstance(source, Mapping) or holds_sage_objects([*source.values()])
        native = Weighted.call(control, "linear_space", table_argument(rows, len(rows[0])),
                               c_size_t(size), settings=chosen)
    record = {"route": "linear space", **native.assurance(control)}
    return Complex._adopt("Tropical linear space", native,
                          dialect_of_points(variables, size, in_sage),
                          control.record(stats, record))


def _of_matrix(matrix: Any, options: dict[str, Any]) -> Complex:
    rows = matrix_rows(matrix)
    n = len(rows[0])
    options.setdefault("variables", unnamed(n))
    forms = [{tuple(int(i == j) for i in range(n)): c for j, c in enumerate(row)} for row in rows]
    problem = Problem.of(forms, options)
    # Where there is no equation, the polynomial 0 carries the field.
    equations = problem.polynomials("orthogonal_forms") or problem.dialect.unpack(
        Packed(problem.dialect.ring, Arrays.of([{}])))
    if is_sage(matrix, "Matrix") and problem.dialect.state()[0] == "text":
        ring = matrix.base_ring().fraction_field()[",".join(problem.dialect.ring.variables)]
        equations = [ring(f) for f in equations]
    return tropical_variety(equations, **options)


def stable_intersection(
    *complexes: Any, variables: Any = None, field: Any = None, valuation: Any = Default.OWN,
    convention: Any = None,
    stats: Any = None, threads: int | None = None, timeout: float | None = None,
    memory_limit: int | None = None, progress: Any = None, **options: Any,
) -> Complex:
    """Return the stable intersection of pure, balanced complexes, with multiplicities.

    A polynomial stands for its hypersurface, and the keywords are for reading those. Text and
    symbolic expressions share their variables, which by default are those of the complexes.

    EXAMPLES::

        sage: import tropical_native as tn
        sage: R.<x,y> = QQ[]
        sage: T = tn.stable_intersection(x^2 + y^2 + 1, x + y + 1, valuation=2)
        sage: [(cell.vertices(), cell.multiplicity()) for cell in T.maximal_cells()]
        [(((0, 0),), 2)]
    """
    options = keywords(locals())
    control = Control(**{key: value for key, value in options.items() if key in _LIMITS})
    result = functools.reduce(lambda a, b: a._met("stable_intersection", b, control),
                              _hypersurfaces(complexes, options))
    control.record(stats, dict(result.stats))
    return result


def intersection_number(
    *cycles: Any, variables: Any = None, field: Any = None, valuation: Any = Default.OWN,
    convention: Any = None, threads: int | None = None, timeout: float | None = None,
    memory_limit: int | None = None, progress: Any = None,
) -> int:
    """Return the sum of the multiplicities in the stable intersection of some cycles.

    That must be finite modulo their common lineality space. The arguments are those of
    :func:`stable_intersection`.

    EXAMPLES::

        sage: import tropical_native as tn
        sage: B = tn.tropical_linear_space(graphs.CircularLadderGraph(3))
        sage: tn.intersection_number(B, -B)
        24
    """
    options = keywords(locals())
    control = Control(threads, timeout, memory_limit, progress)
    control.hear_warnings()
    factors = _hypersurfaces(cycles, options)
    handles = (c_void_p * len(factors))(*(T._native.handle(control).value for T in factors))
    number = control.text("intersection_number", handles, c_size_t(len(factors)), control.options())
    for T in factors[1:]:
        warn_of_other_names(factors[0]._dialect.ring.variables, T._dialect.ring.variables)
    return int(number)


def _hypersurfaces(items: Sequence[Any], options: dict[str, Any]) -> list[Complex]:
    """Complexes stay as they are. Polynomials take their variables and their convention."""
    if len(items) == 1 and isinstance(items[0], (list, tuple)):
        items = items[0]
    if not items:
        raise InputError("A stable intersection needs at least one complex.")
    given = [item for item in items if isinstance(item, Complex)]
    wanted = settings(convention=options.get("convention")).get("convention")
    if convention := convention_of(given, wanted):
        if wanted not in (None, convention):
            raise InputError(f"The complexes have the {convention} convention. Leave convention "
                             "out, or compute them in the other.")
        options = {**options, "convention": convention}
    places = [i for i, item in enumerate(items)
              if not isinstance(item, Complex) and tropical_items([item], options) is None]
    items, polynomials = list(items), [items[i] for i in places]
    names = next((T._dialect.ring.variables for T in given), None)
    if names and polynomials and all(isinstance(f, str) or is_sage(f, "Expression")
                                     for f in polynomials):
        options = {"variables": names, **options}
    if polynomials:
        polynomials = in_order(polynomials, names)
        stand_in = terms_alone(polynomials, options)
        polynomials, options = stand_in or (polynomials, options)
        dialect, read = dialect_for(polynomials, options.get("variables"), options.get("field"),
                                    laurent=True, precision=options.get("precision"),
                                    place=place_in(dict(options)))
        shared: dict[str, Any] = {**options, "variables": dialect.ring.variables}
        if encoding_of(dialect.ring.field).parameter and not hasattr(dialect, "codec"):
            shared["field"] = dialect.ring.field
        for i, f in zip(places, map(dialect.in_own_ring, read)):
            items[i] = _of_terms(f, shared) if stand_in else tropical_hypersurface(f, **shared)
    written = [f for f in items if is_tropical(f) and (isinstance(f, str)
                                                       or is_sage(f, "Expression"))]
    if written and "variables" not in options:
        options = {**options, "variables": names or terms_of(written, None, None).names}
    return [item if isinstance(item, Complex) else tropical_hypersurface(item, **options)
            for item in items]
