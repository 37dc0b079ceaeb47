"""Tropical Gröbner bases of polynomial ideals."""

from __future__ import annotations

from typing import Any

from ._dialects.arguments import Default
from ._dialects.choice import series_dialect_for
from ._problem import Problem, keywords
from .basis import basis_of


def groebner_basis(
    ideal: Any, *, variables: Any = None, field: Any = None,
    precision: int | None = None, valuation: Any = Default.OWN, weights: Any = None,
    grading: Any = None, tiebreak: Any = None, convention: Any = "min",
    hilbert_numerator: Any = None, assume_zero: bool = False,
    algorithm: str = "auto", degree_bound: int | None = None,
    proof: bool = False, threads: int | None = None, timeout: float | None = None,
    memory_limit: int | None = None, progress: Any = None,
) -> Any:
    """Return the reduced monic tropical Gröbner basis of an ideal, in the caller's own types.

    Of two terms the larger has the larger degree, then the smaller ``val(a) + w.alpha``, then
    the larger monomial in the tie-break. The result is a :class:`GroebnerBasis`. For elements of
    Sage's ``TateAlgebra`` it is a :class:`TateBasis`, for that algebra's order.

    INPUT:

    - ``ideal`` -- a Sage ideal, an iterable of polynomials, or one string that holds a list
    - ``variables``, ``field`` -- for text and SymPy: the variables, largest first, and the field
    - ``precision`` -- over an inexact field: that of coefficients written without ``O(...)``
    - ``valuation`` -- a prime, a prime ideal, ``"t"``, a Sage valuation, or ``None`` (trivial)
    - ``weights`` -- one rational for each variable (default: zero)
    - ``grading`` -- the positive degree of each variable (default: all 1)
    - ``tiebreak`` -- any global order: a name, a Sage ``TermOrder``, or the rows of a matrix
      (default: the Sage ring's order, else ``"degrevlex"``)
    - ``convention`` -- ``"min"``, or ``"max"`` to negate the weights
    - ``algorithm`` -- ``"auto"``, or a name from docs/reference/options.md
    - ``degree_bound`` -- give only the elements up to this degree
    - ``proof`` -- prove the result, instead of checking it modulo fresh random primes
    - ``hilbert_numerator`` -- at finite precision, for generators that are no regular sequence:
      the coefficients of the Hilbert series' numerator, from the constant term up
    - ``assume_zero`` -- or else: take rows without a known digit for zero, which is unproved
    - ``threads``, ``timeout``, ``memory_limit`` -- a count, seconds and bytes
    - ``progress`` -- ``True``, ``False``, or a function that takes a ``Progress``

    EXAMPLES::

        sage: import tropical_native as tn
        sage: R.<x,y,z> = QQ[]
        sage: tn.groebner_basis(R.ideal(x + 2*y, y^2 + 4*x*z), valuation=2, weights=[0, 1, -1])
        [x + 2*y, y^2 - 8*y*z]
        sage: tn.groebner_basis(["2x + y"], variables=["x", "y"], valuation=2)
        [y + 2*x]
    """
    options = keywords(locals())
    if series := series_dialect_for(ideal, "TateAlgebraElement"):
        from .tate import basis_in_algebra
        return basis_in_algebra(*series, options)
    return basis_of(Problem.of(ideal, options))


def leading_monomials(
    ideal: Any, *, variables: Any = None, field: Any = None, valuation: Any = Default.OWN,
    weights: Any = None, tiebreak: Any = None, convention: Any = "min", proof: bool = False,
    stats: Any = None, threads: int | None = None, timeout: float | None = None,
    memory_limit: int | None = None, progress: Any = None, **options: Any,
) -> list[Any]:
    """Return the leading monomials of the basis, without paying for its coefficients.

    It takes the options of :func:`groebner_basis`, and ``stats``, a dict to fill. Without the
    coefficients less can be checked than for a basis; ``proof=True`` computes and proves them.

    EXAMPLES::

        sage: import tropical_native as tn
        sage: R.<x,y> = QQ[]
        sage: stats = {}
        sage: tn.leading_monomials([2*x^2 + y^2, x*y], valuation=2, stats=stats)
        [y^2, x*y, x^3]
        sage: stats["check"]
        "Hilbert series and generators' leading terms"
    """
    options = keywords(locals())
    return Problem.of(ideal, options).polynomials("leading_monomials")


def is_groebner_basis(
    polynomials: Any, *, variables: Any = None, field: Any = None, valuation: Any = Default.OWN,
    weights: Any = None, tiebreak: Any = None, convention: Any = "min", threads: int | None = None,
    timeout: float | None = None, memory_limit: int | None = None, progress: Any = None,
    **options: Any,
) -> bool:
    """Return, with proof, whether polynomials are a tropical Gröbner basis of their ideal.

    It takes the options of :func:`groebner_basis`. The question is about all degrees, whatever
    ``degree_bound`` says. With ``hilbert_numerator`` or ``assume_zero`` the answer rests on them.

    EXAMPLES::

        sage: import tropical_native as tn
        sage: R.<x,y> = QQ[]
        sage: [tn.is_groebner_basis([2*x^2 + y, y^2 + x*y], valuation=2, weights=w)
        ....:  for w in ([1, 0], [0, 1])]
        [True, False]
    """
    options = keywords(locals())
    problem = Problem.of(polynomials, options)
    return bool(problem.control.integer("is_groebner_basis", *problem.arguments()))
