"""Counts of solutions that polytopes give."""

from __future__ import annotations

import ctypes
from fractions import Fraction
from typing import Any, Iterator

from ._dialects.arguments import rationals_text
from ._dialects.cells import holds_sage_objects
from ._dialects.choice import dialect_for
from ._dialects.kinds import comes_from, generators_of, ideal_of, is_sage, items_of, reading
from ._dialects.rings import variable_names
from ._dialects.supports import with_same_terms
from ._native.calls import Control
from ._native.complexes import table_argument
from ._native.encoding import encoding_of
from ._native.packed import Arrays, Packed, Ring
from ._native.values import fraction_of
from ._problem import Problem, keywords
from .errors import InputError


def mixed_volume(
    polynomials: Any, *, parameters: Any = None, variables: Any = None, field: Any = None,
    stats: Any = None, threads: int | None = None, timeout: float | None = None,
    memory_limit: int | None = None, progress: Any = None, **options: Any,
) -> Any:
    """Return the mixed volume of n Newton polytopes in R^n, scaled to count roots in the torus.

    Only the terms count, so the coefficients may lie in any ring. ``parameters`` names those
    symbols that belong to the coefficients. In place of polynomials it takes Sage polytopes, or
    lists of exponent vectors.

    EXAMPLES::

        sage: import tropical_native as tn
        sage: R.<x,y> = QQ[]
        sage: tn.mixed_volume([x*y + x + y + 1, x^2 + y^3 + 1])
        5
        sage: tn.mixed_volume("0.5*x*y + a*x + 1, x^2 + a*y", variables="x, y", parameters="a")
        3
        sage: tn.mixed_volume([polytopes.hypercube(2), [(0, 0), (1, 2)]])
        6
    """
    options = keywords(locals())
    polynomials = list(polynomials) if isinstance(polynomials, Iterator) else polynomials
    items = [] if isinstance(polynomials, str) else generators_of(polynomials, "polynomials")
    if not any(map(_is_polytope, items)):
        if parameters is not None and any(is_sage(f, "Expression") for f in items):
            # Here a parameter may stand inside a function, as in cos(a).
            own = dialect_for(items, variables, field)[0].ring.variables
            options["variables"] = [name for name in own if name not in _names(parameters)]
        elif parameters is not None:
            options = _with_parameters(polynomials, _names(parameters), options)
        polynomials, options = with_same_terms(polynomials, options) or (polynomials, options)
        problem = Problem.in_torus(polynomials, {"tiebreak": "degrevlex", **options})
        if parameters is not None:
            problem.generators = _without(problem, _names(parameters))
        return _count(problem, "mixed_volume")
    polytopes = [_points(item) for item in items]
    rows = [(i, *point) for i, points in enumerate(polytopes) for point in points]
    if len({len(row) for row in rows}) != 1 or not all(polytopes):
        raise InputError("Each polytope needs a point, and all points the same length.")
    control = Control(threads, timeout, memory_limit, progress)
    if stats is not None:
        control.keep_stats(stats)
    volume = fraction_of(control.text("mixed_volume_of_points", table_argument(rows, len(rows[0])),
                                      control.options()))
    if not holds_sage_objects(items):
        return _plain(volume)
    from ._dialects.sage_polynomials import rational_dialect
    return _plain(rational_dialect(("x",)).rational(volume))


def generic_root_count(
    polynomials: Any, *, parameters: Any, variables: Any = None, field: Any = None,
    proof: bool = False, stats: Any = None, threads: int | None = None,
    timeout: float | None = None, memory_limit: int | None = None, progress: Any = None,
    **options: Any,
) -> Any:
    """Return the number of solutions in the torus, with multiplicities, for generic parameters.

    The ``parameters`` are some of the variables, or generators of the base ring. Where the
    polyhedra do not prove the count, it is that for random values; ``stats`` then says so, and
    ``proof=True`` proves it.

    EXAMPLES::

        sage: import tropical_native as tn
        sage: A.<a,b> = QQ[]
        sage: R.<x,y> = A[]
        sage: circles = [x^2 + y^2 + a*x + 1, x^2 + y^2 + b*y + 2]
        sage: tn.generic_root_count(circles, parameters=[a, b])
        2
    """
    options = keywords(locals())
    names = _names(parameters)
    polynomials = _flattened(ideal_of(polynomials), names)
    options = _with_parameters(polynomials, names, options)
    problem = Problem.in_torus(polynomials, {"tiebreak": "degrevlex", **options})
    known = problem.dialect.ring.variables
    if unknown := [name for name in names if name not in known]:
        raise InputError(f"The parameter {unknown[0]} is none of the variables {', '.join(known)}.")
    numbers = (ctypes.c_int32 * len(names))(*map(known.index, names))
    return _count(problem, "generic_root_count", numbers, ctypes.c_size_t(len(names)))


def _names(parameters: Any) -> tuple[str, ...]:
    alone = is_sage(parameters, "RingElement", "Expression") or hasattr(parameters, "as_poly")
    return variable_names([parameters] if alone else parameters)


def _with_parameters(polynomials: Any, names: tuple[str, ...],
                     options: dict[str, Any]) -> dict[str, Any]:
    """The options, with the parameters among the variables."""
    if "variables" not in options or _has_own_ring(polynomials):
        return options
    own = variable_names(options["variables"])
    return {**options, "variables": [*own, *(name for name in names if name not in own)]}


def _without(problem: Problem, parameters: tuple[str, ...]) -> Packed:
    """Polynomials with the same terms in the other variables."""
    ring = problem.dialect.ring
    if encoding_of(ring.field).inexact:
        raise InputError(f"Parameters need exact coefficients, not {ring.field}. Lift them.")
    kept = [i for i, name in enumerate(ring.variables) if name not in parameters]
    return Packed(Ring("QQ", tuple(ring.variables[i] for i in kept)), Arrays.of(
        {tuple(e[i] for i in kept): (1, 1) for e in terms} for terms in problem.generators.raw))


def _count(problem: Problem, name: str, *more: Any) -> Any:
    digits = problem.control.text(name, *problem.arguments(*more))
    return _plain(problem.dialect.rational(fraction_of(digits)))


def _plain(number: Any) -> Any:
    """An integer in place of a whole fraction, in Python's types or in Sage's."""
    if isinstance(number, Fraction):
        return number.numerator if number.denominator == 1 else number
    return number.numerator() if number.denominator() == 1 else number


def _is_polytope(item: Any) -> bool:
    return isinstance(item, (list, tuple, set)) or is_sage(
        item, "Polyhedron_base", "LatticePolytopeClass") or comes_from("numpy", item)


def _points(item: Any) -> list[tuple[str, ...]]:
    if not _is_polytope(item):
        raise InputError("Give polytopes or polynomials, not both. f.newton_polytope() converts.")
    if is_sage(item, "Polyhedron_base") and not item.is_compact():
        raise InputError("A mixed volume needs polytopes, and one polyhedron is unbounded.")
    points = item.vertices() if hasattr(item, "vertices") else item
    return [rationals_text(point, "A point") for point in items_of(points, "A polytope")]


def _has_own_ring(polynomials: Any) -> bool:
    return not isinstance(polynomials, str) and any(
        is_sage(f, "RingElement") and hasattr(f, "dict")
        for f in generators_of(polynomials, "polynomials"))


def _flattened(polynomials: Any, names: tuple[str, ...]) -> Any:
    if isinstance(polynomials, str):
        return polynomials
    items = generators_of(polynomials, "polynomials")
    if not _has_own_ring(items):
        return items if isinstance(polynomials, Iterator) else polynomials
    from ._dialects.parameters import with_parameters_as_variables
    parent = next(f.parent() for f in items if is_sage(f, "RingElement") and hasattr(f, "dict"))
    with reading("A polynomial"):
        return with_parameters_as_variables(parent, items, names) or items
