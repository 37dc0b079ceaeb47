"""Generic initial ideals, and the stability of monomial ideals."""

from __future__ import annotations

import ctypes
import random
from typing import Any, Iterable

from ._dialects.arguments import Default
from ._native.values import whole_number
from ._problem import Problem, keywords
from .basis import GroebnerBasis


class GenericInitialIdeal(list[Any]):
    """This list holds the minimal generators of a generic initial ideal, in increasing order.

    Of ``trials`` random changes of variables, ``agreeing`` gave this ideal.

    The answer is probabilistic: a more generic ideal that arises with probability q
    was missed with probability ``(1 - q) ** trials``.
    """

    def __init__(self, monomials: Iterable[Any], agreeing: int, trials: int) -> None:
        super().__init__(monomials)
        self.agreeing, self.trials = agreeing, trials

    def __repr__(self) -> str:
        return f"{list(self)} (the most generic of {self.trials} trials; {self.agreeing} gave it)"


def generic_initial_ideal(
    ideal: Any, *, seed: int | None = None, trials: int | None = None, variables: Any = None,
    field: Any = None, valuation: Any = Default.OWN, weights: Any = None, tiebreak: Any = None,
    convention: Any = "min", threads: int | None = None, timeout: float | None = None,
    memory_limit: int | None = None, progress: Any = None, **options: Any,
) -> GenericInitialIdeal:
    """Return the leading ideal after a generic change of variables in GL_n of the valuation ring.

    It takes the options of :func:`groebner_basis`. By default ``trials`` runs from 3, for a
    large residue field, to 64, for GF(2).

    EXAMPLES::

        sage: import tropical_native as tn
        sage: R.<x,y> = QQ[]
        sage: tn.generic_initial_ideal([x^2, y^2], valuation=2, seed=1)
        [y^2, x^2] (the most generic of 64 trials; 64 gave it)
    """
    options = keywords(locals())
    problem = Problem.of(ideal, options)
    made = ctypes.c_int32(0 if trials is None else whole_number(trials, "trials", 1, 10 ** 6))
    agreeing = ctypes.c_int32()
    start = random.Random(None if seed is None else str(seed)).getrandbits(31)
    monomials = problem.polynomials("generic_initial_ideal", start, ctypes.byref(made),
                                    ctypes.byref(agreeing))
    return GenericInitialIdeal(monomials, agreeing.value, made.value)


def is_semi_stable(
    monomials: Any, *, variables: Any = None, field: Any = None, **options: Any,
) -> bool:
    """Return whether a monomial ideal, or a basis's leading ideal, is closed under x_k / x_n.

    EXAMPLES::

        sage: import tropical_native as tn
        sage: R.<x,y> = QQ[]
        sage: tn.is_semi_stable([x^2, x*y, y^3]), tn.is_semi_stable([x^2, y^2])
        (True, False)
    """
    options = keywords(locals())
    return _holds("is_semi_stable", monomials, options)


def is_borel_fixed(
    monomials: Any, *, variables: Any = None, field: Any = None, **options: Any,
) -> bool:
    """Return whether triangular changes of variables fix a monomial ideal or a leading ideal.

    EXAMPLES::

        sage: import tropical_native as tn
        sage: [tn.is_borel_fixed("x^2, y^2", variables="x, y", field=k) for k in ("QQ", "GF(2)")]
        [False, True]
    """
    options = keywords(locals())
    return _holds("is_borel_fixed", monomials, options)


def _holds(name: str, monomials: Any, options: dict[str, Any]) -> bool:
    if isinstance(monomials, GroebnerBasis):
        monomials._require_complete("its leading ideal")
        monomials = monomials.leading_monomials()
    if isinstance(monomials, list) and not monomials:
        return True
    problem = Problem.of(monomials, options)
    return bool(problem.control.integer(name, *problem.arguments()))
