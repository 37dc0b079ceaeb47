"""Tropical Gröbner bases of left ideals of differential operators."""

from __future__ import annotations

from typing import Any

from ._dialects.arguments import Default, truth
from ._dialects.choice import weyl_dialect_for
from ._problem import Problem, keywords
from .basis import GroebnerBasis, basis_of


def weyl_groebner_basis(
    operators: Any, *, variables: Any = None, field: Any = None, homogenized: bool = False,
    valuation: Any = Default.OWN, weights: Any = None, omega: Any = None, tiebreak: Any = None,
    proof: bool = False, threads: int | None = None, timeout: float | None = None,
    memory_limit: int | None = None, progress: Any = None, **options: Any,
) -> GroebnerBasis:
    """Return the tropical Gröbner basis of a left ideal of the Weyl algebra.

    The larger term has the larger ``weights`` degree, then the larger ``omega`` degree minus
    valuation, then the larger monomial in the tie-break. Text multiplies in the order written.

    INPUT:

    - ``operators`` -- text; or a left ideal, a list or one element of ``DifferentialWeylAlgebra``
    - ``variables`` -- each ``x`` and its ``dx``, largest first (default for Sage: its generators)
    - ``weights`` -- at least 0, with each ``dx`` above every ``x`` (default: 2 and 1)
    - ``omega`` -- any rationals (default: zero)
    - ``algorithm`` -- ``"auto"``, ``"f5"``, ``"buchberger"`` or ``"f4"``
    - ``homogenized`` -- give the reduced basis with ``h``, where ``dx*x = x*dx + h^2``
    - the other options of :func:`groebner_basis`

    EXAMPLES::

        sage: import tropical_native as tn
        sage: order = dict(variables="dx, dy, x, y", valuation=3, weights=[2, 2, 1, 1],
        ....:              omega=[1, 1, -1, -1], tiebreak="lex")
        sage: tn.weyl_groebner_basis(["2dy + y", "4x*y + 3x^2"], **order, homogenized=True)
        [dy + 1/2*y, x*y + 3/4*x^2, x*h^2]
        sage: W = DifferentialWeylAlgebra(QQ["x,y"])
        sage: x, y, dx, dy = W.gens()
        sage: list(tn.weyl_groebner_basis([2*dy + y, 4*x*y + 3*x^2], **order)) == [x, dy + y/2]
        True
    """
    options = keywords({**locals(), "variables": None, "field": None})
    with_h = truth(homogenized, "homogenized")
    return basis_of(Problem(*weyl_dialect_for(operators, variables, field, with_h), options))
