"""Questions about tropical varieties. Each function takes the options of ``groebner_basis``."""

from __future__ import annotations

from typing import Any

from ._dialects.arguments import Default, signs_text, require_one
from ._dialects.text import Dialect
from ._native.packed import Packed
from ._native.values import encode
from ._problem import Problem, keywords
from .cell import Cell
from .errors import InputError


def _in_any_order(options: dict[str, Any]) -> dict[str, Any]:
    """For an answer that no tie-break changes, whatever the order of the caller's ring."""
    return {"tiebreak": "degrevlex", **options}


def _over_residues(problem: Problem, name: str) -> tuple[Dialect, list[Any]]:
    if "valuation" in problem.settings:
        problem.settings["valuation"] = problem.dialect.place(problem.settings["valuation"])
    packed = Packed.in_own_ring(problem.control, name, *problem.arguments())
    if problem.control.integer("is_weyl", packed.handle(problem.control)):
        return problem.dialect, problem.dialect.unpack(Packed(problem.dialect.ring,
                                                              packed.arrays()))
    dialect = problem.dialect.over_residues(packed.ring, problem.settings.get("valuation"))
    return dialect, dialect.unpack(packed)


def initial_form(
    f: Any, *, variables: Any = None, field: Any = None, valuation: Any = Default.OWN,
    weights: Any = None, convention: Any = "min", **options: Any,
) -> Any:
    """Return the terms of least ``val(a) + w.alpha``, over the residue field.

    EXAMPLES::

        sage: import tropical_native as tn
        sage: R.<x,y> = QQ[]
        sage: tn.initial_form(6*x^2 + 5*y + 9, valuation=3, weights=[0, 1])
        -x^2 - y
    """
    options = keywords(locals())
    problem = Problem.of([f], _in_any_order(options), laurent=True)
    _, forms = _over_residues(problem, "initial_forms")
    require_one(forms)
    return problem.dialect.restore_denominator(forms[0], problem.items[0])


def initial_ideal(
    ideal: Any, *, algebra: str | None = None, variables: Any = None, field: Any = None,
    valuation: Any = Default.OWN, weights: Any = None, convention: Any = "min", proof: bool = False,
    stats: Any = None, threads: int | None = None, timeout: float | None = None,
    memory_limit: int | None = None, progress: Any = None, **options: Any,
) -> Any:
    """Return in_w(I) over the residue field, for any ideal: Sage's, or a list of generators.

    The generators are its reduced basis, for degree and then the tie-break.

    For operators, or text with ``algebra="weyl"``, it is the commutative ideal of the terms of
    greatest ``weights`` degree, and among those of greatest ``omega`` degree minus valuation. By
    default that is the characteristic ideal. Under the trivial valuation, the weights of an ``x``
    and its ``dx`` need only add up to at least 0. If a sum is 0, the result is a list of operators.

    EXAMPLES::

        sage: import tropical_native as tn
        sage: R.<x,y> = QQ[]
        sage: tn.initial_ideal([x^2 - 2, y - x - 1], valuation=2, weights=[1/2, 0])
        Ideal (y + 1, x^2 + 1) of Multivariate Polynomial Ring in x, y over Finite Field of size 2
        sage: tn.initial_ideal("x*dx^2 + dx + 1", variables="x, dx", algebra="weyl")
        [x*dx^2]
    """
    options = keywords(locals())
    return initial_ideal_of(Problem.in_algebra(ideal, algebra, options))


def initial_ideal_of(problem: Problem) -> Any:
    dialect, generators = _over_residues(problem, "initial_ideal")
    return dialect.ideal(generators)


def in_tropical_variety(
    ideal: Any, point: Any, *, witness: bool = False, variables: Any = None, field: Any = None,
    valuation: Any = Default.OWN, convention: Any = "min", proof: bool = False, stats: Any = None,
    threads: int | None = None, timeout: float | None = None, memory_limit: int | None = None,
    progress: Any = None, **options: Any,
) -> Any:
    """Return whether the initial ideal at ``point`` is free of monomials.

    With ``witness=True`` the result is ``(True, None)``, or ``(False, f)`` for an element ``f``
    of the ideal whose initial form is a monomial.

    EXAMPLES::

        sage: import tropical_native as tn
        sage: R.<x,y> = QQ[]
        sage: tn.in_tropical_variety([x + y - 2], [1, 1], valuation=2)
        True
        sage: tn.in_tropical_variety([x + y + 1, x + 3*y], [0, 0], valuation=2, witness=True)
        (False, -2*y + 1)
    """
    options = keywords(locals())
    if "weights" in options:
        raise InputError("The point is the weight vector. Leave weights out.")
    if point is None:
        raise InputError("The point must be a list, not None.")
    problem = Problem.in_torus(ideal, _in_any_order({**options, "weights": point}))
    if not witness:
        return bool(problem.control.integer("in_tropical_variety", *problem.arguments()))
    found = problem.polynomials("witness")
    return (False, found[0]) if found else (True, None)


def tropical_points(
    ideal: Any, *, signs: Any = None,
    variables: Any = None, field: Any = None, valuation: Any = Default.OWN,
    convention: Any = "min", proof: bool = False, stats: Any = None, threads: int | None = None,
    timeout: float | None = None, memory_limit: int | None = None, progress: Any = None,
    **options: Any,
) -> dict[tuple[Any, ...], int]:
    """Return ``{valuations: multiplicity}`` for the finitely many solutions in the torus.

    With ``signs``, it counts the distinct real solutions in an orthant instead, and leaves out the
    points that have none. Give ``"positive"``, 1 or -1 for each variable, or ``"real"`` for all.

    EXAMPLES::

        sage: import tropical_native as tn
        sage: R.<x,y> = QQ[]
        sage: tn.tropical_points([x^2 - 2, y*(y - 4*x)], valuation=2)
        {(1/2, 5/2): 2}
        sage: tn.tropical_points([x^2 - x^3 - y], valuation=y, signs="positive")
        {(0,): 1, (1/2,): 1}
    """
    options = keywords(locals())
    problem = Problem.in_torus(ideal, _in_any_order(options))
    rows = problem.table("points") if signs is None else problem.table(
        "signed_points", encode(signs_text(signs)))
    return {tuple(map(problem.dialect.rational, point)): int(count) for *point, count in rows}


def groebner_polyhedron(
    ideal: Any, *, variables: Any = None, field: Any = None, valuation: Any = Default.OWN,
    weights: Any = None, convention: Any = "min", proof: bool = False, stats: Any = None,
    threads: int | None = None, timeout: float | None = None, memory_limit: int | None = None,
    progress: Any = None, **options: Any,
) -> Any:
    """Return the closed cell of the weights that share the initial ideal at ``weights``.

    The ideal must be homogeneous for some positive grading, which is found; or else the valuation
    must be trivial, and the weights those of a global order.
    The cell is a ``Polyhedron`` for Sage input, and otherwise a :class:`Cell`.

    EXAMPLES::

        sage: import tropical_native as tn
        sage: R.<x,y> = QQ[]
        sage: tn.groebner_polyhedron([2*x + y], valuation=2, weights=[0, 0]).Hrepresentation()
        (An inequality (1, -1) x + 1 >= 0,)
    """
    options = keywords(locals())
    problem = Problem.in_torus(ideal, _in_any_order(options))
    rows = problem.marked_laurent().saturated().table("groebner_polyhedron")
    return problem.dialect.polyhedron(Cell._of_rows(rows))
