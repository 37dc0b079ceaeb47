"""Invariants of systems of linear differential equations, under the trivial valuation."""

from __future__ import annotations

import math
from typing import Any

from ._dialects.arguments import fractions_of, rationals_text
from ._dialects.text import Dialect
from ._native.calls import texts
from ._native.packed import Packed
from ._problem import Problem, keywords


def holonomic_rank(
    operators: Any, *, variables: Any = None, field: Any = None, proof: bool = False,
    stats: Any = None, threads: int | None = None, timeout: float | None = None,
    memory_limit: int | None = None, progress: Any = None,
) -> Any:
    """Return the dimension of the solutions near a generic point: an integer, or infinity.

    EXAMPLES::

        sage: import tropical_native as tn
        sage: gauss = "x*(1 - x)*dx^2 + (1/5 - 2x)*dx - 2/9"
        sage: tn.holonomic_rank(gauss, variables="x, dx")
        2
    """
    problem = Problem.of_operators(operators, keywords(locals()))
    rank = problem.control.text("holonomic_rank", *problem.arguments())
    return problem.dialect.extended_rational(math.inf) if rank == "inf" else int(rank)


def indicial_ideal(
    operators: Any, w: Any, *, variables: Any = None, field: Any = None, proof: bool = False,
    stats: Any = None, threads: int | None = None, timeout: float | None = None,
    memory_limit: int | None = None, progress: Any = None,
) -> Any:
    """Return the ideal in the ``theta_x = x*dx`` whose zeros are the exponents of series solutions.

    The weight has one entry for each ``x``, and must be generic.

    EXAMPLES::

        sage: import tropical_native as tn
        sage: gauss = "x*(1 - x)*dx^2 + (1/5 - 2x)*dx - 2/9"
        sage: tn.indicial_ideal(gauss, [1], variables="x, dx")
        [theta_x^2 - 4/5*theta_x]
    """
    problem = Problem.of_operators(operators, keywords(locals()))
    dialect, generators = _result(problem, "indicial_ideal", *_weight(w))
    return dialect.ideal(generators)


def b_function(
    operators: Any, w: Any, *, variables: Any = None, field: Any = None, proof: bool = False,
    stats: Any = None, threads: int | None = None, timeout: float | None = None,
    memory_limit: int | None = None, progress: Any = None,
) -> Any:
    """Return the least monic polynomial in ``s = sum(w_i*x_i*dx_i)`` in an initial ideal.

    That ideal is for the weights ``(-w, w)``. If it holds no such polynomial, the result is zero.

    EXAMPLES::

        sage: import tropical_native as tn
        sage: gauss = "x*(1 - x)*dx^2 + (1/5 - 2x)*dx - 2/9"
        sage: tn.b_function(gauss, [-1], variables="x, dx")
        s^2 - s + 2/9
    """
    problem = Problem.of_operators(operators, keywords(locals()))
    return _result(problem, "b_function", *_weight(w))[1][0]


def bernstein_sato(
    f: Any, *, variables: Any = None, field: Any = None, proof: bool = False,
    stats: Any = None, threads: int | None = None, timeout: float | None = None,
    memory_limit: int | None = None, progress: Any = None,
) -> Any:
    """Return the Bernstein-Sato polynomial of a polynomial. It is monic, and has the root -1.

    EXAMPLES::

        sage: import tropical_native as tn
        sage: R.<x,y> = QQ[]
        sage: tn.bernstein_sato(x^2 + y^3).factor()
        (s + 5/6) * (s + 1) * (s + 7/6)
    """
    problem = Problem.of(f, {**keywords(locals()), "tiebreak": "degrevlex"})
    return _result(problem, "bernstein_sato")[1][0]


def _weight(w: Any) -> tuple[Any, ...]:
    return texts(rationals_text(fractions_of(w, "The weight"), "The weight"))


def _result(problem: Problem, name: str, *more: Any) -> tuple[Dialect, list[Any]]:
    packed = Packed.in_own_ring(problem.control, name, *problem.arguments(*more))
    dialect = problem.dialect.in_variables(packed.ring)
    return dialect, dialect.unpack(packed)
