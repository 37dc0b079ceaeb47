"""The terms of Sage's polynomials and symbolic expressions, whatever their coefficients are."""

from __future__ import annotations

import operator
from typing import Any, Sequence

from sage.rings.complex_interval_field import ComplexIntervalField
from sage.rings.polynomial.polynomial_ring_constructor import PolynomialRing
from sage.rings.rational_field import QQ

from ..errors import InputError, PrecisionError
from .kinds import is_sage, refuses
from .sage_choice import common_ring
from .sage_fields import codec_for
from .sage_parts import needing
from .sage_polynomials import is_polynomial_ring
from .sage_symbolic import symbolic_dialect


def with_unit_coefficients(items: Sequence[Any], variables: Any) -> list[Any] | None:
    """Polynomials over QQ with the same terms, or None if the engine takes the given ones."""
    ring = common_ring(items, variables)
    if ring is None:
        return _of_expressions(items, variables)
    is_known = is_polynomial_ring(ring) or is_sage(ring, "LaurentPolynomialRing_generic")
    if not is_known or not refuses(codec_for, ring.base_ring()):
        return None
    return _in_ring(ring.variable_names(), [_support(ring(f)) for f in items])


def _support(f: Any) -> list[tuple[int, ...]]:
    terms = f.dict()
    if any(c.contains_zero() for c in terms.values() if hasattr(c, "contains_zero")):
        raise PrecisionError(f"A coefficient of {f} may be zero, so its terms are not known.")
    return [tuple(e) if hasattr(e, "__len__") else (e,) for e, c in terms.items()
            if not (is_sage(c, "Expression") and _vanishes(c))]


def _vanishes(c: Any) -> bool:
    """Sage misses zeros such as log(6) - log(2) - log(3), so an interval must exclude 0."""
    if c.is_zero():
        return True
    sample = {x: QQ((7 * i + 103, 97)) for i, x in enumerate(c.variables())}
    try:
        is_doubtful = ComplexIntervalField(4096)(c.subs(sample)).contains_zero()
    except (TypeError, ValueError, ArithmeticError):
        # An unknown function is as general as a symbol.
        return False
    if is_doubtful and not c.canonicalize_radical().is_zero():
        raise PrecisionError(f"The coefficient {c} may be zero, so the terms are not known. "
                             "Simplify it.")
    return bool(is_doubtful)


def _of_expressions(items: Sequence[Any], variables: Any) -> list[Any] | None:
    if not any(is_sage(item, "Expression") for item in items):
        return None
    dialect = symbolic_dialect(items, variables, None)
    if not any(refuses(dialect.read, item) for item in items):
        return None
    symbols = dialect.symbols()

    def support(f: Any, depth: int = 0) -> list[tuple[int, ...]]:
        if depth == len(symbols):
            return [] if _vanishes(f) else [()]
        parts = f.coefficients(symbols[depth])
        if any(c.has(symbols[depth]) or not e.is_integer() or not e.is_numeric() for c, e in parts):
            raise InputError(f"{f} is not a polynomial in {symbols[depth]}.")
        return [(int(e), *rest) for c, e in parts for rest in support(c, depth + 1)]

    expressions = (f.lhs() - f.rhs() if f.operator() is operator.eq else f
                   for f in map(symbols[0].parent().coerce, items))
    return _in_ring(dialect.ring.variables, [support(f.expand()) for f in expressions])


def _in_ring(names: Sequence[str], supports: list[list[tuple[int, ...]]]) -> list[Any]:
    ring = PolynomialRing(QQ, len(names), names)
    if any(min(e) < 0 for support in supports for e in support):
        with needing("Laurent polynomials", "passagemath-modules"):
            from sage.rings.polynomial.laurent_polynomial_ring import LaurentPolynomialRing
            ring = LaurentPolynomialRing(QQ, len(names), names)
    return [ring(dict.fromkeys(support, 1)) for support in supports]
