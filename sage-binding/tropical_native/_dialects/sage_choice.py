"""Which of Sage's rings an input lies in."""

from __future__ import annotations

from collections.abc import Mapping
from typing import Any, Sequence

from sage.rings.integer_ring import ZZ
from sage.rings.polynomial.polynomial_ring_constructor import PolynomialRing
from sage.rings.rational_field import QQ
from sage.structure.element import Element, get_coercion_model

from ..errors import InputError
from .kinds import is_sage
from .parameters import with_variable_as_parameter
from .rings import field_name, variable_names
from .sage_fields import UNIVARIATE, codec_for, is_series_ring
from .sage_parts import needing
from .sage_polynomials import LaurentDialect, SageDialect, is_polynomial_ring
from .sage_symbolic import symbolic_dialect
from .text import Dialect


def sage_dialect(parent: Any, items: Sequence[Any], variables: Any, field: Any, laurent: bool,
                 precision: Any, place: str | None) -> tuple[Dialect, Sequence[Any]] | None:
    """None if Sage's part in the input is only that its preparser made the integers."""
    parent = common_ring(items, variables) if parent is None else parent
    if parent is None:
        symbolic = any(is_sage(item, "Expression") for item in items)
        return (symbolic_dialect(items, variables, field, place), items) if symbolic else None
    if is_sage(parent, "DifferentialWeylAlgebra"):
        raise InputError("These are differential operators. Use weyl_groebner_basis.")
    parent, items, parameter = with_variable_as_parameter(parent, items, place)
    if is_sage(parent, "FractionField_generic") and is_polynomial_ring(parent.ring()):
        parent, items = _without_fractions(parent, items, laurent)
    # Even exact series have no other place than t = 0.
    exact = (precision is None and is_series_ring(base := parent.base_ring())
             and place in (None, "trivial", "t", base.variable_name())
             and _are_exact(parent, items))
    in_torus = laurent and is_sage(parent, "LaurentPolynomialRing_generic")
    dialect = (LaurentDialect if in_torus else SageDialect)(parent, exact)
    dialect.parameter = parameter
    if variables is not None and variable_names(variables) != dialect.ring.variables:
        raise InputError("Sage polynomials take their variables from their ring. "
                         "Leave variables out, or change the ring.")
    if field is not None and field_name(field) != codec_for(parent.base_ring()).name:
        raise InputError("Sage polynomials take their field from their ring. "
                         "Leave field out, or use change_ring.")
    return dialect, items


def common_ring(items: Sequence[Any], variables: Any) -> Any:
    parents = {item.parent() for item in items
               if isinstance(item, Element) and not is_sage(item, "Expression")}
    bases = {c.parent() for item in items if isinstance(item, Mapping)
             for c in item.values() if isinstance(c, Element)}
    if parents | bases <= {ZZ, QQ}:
        return None
    if parents <= {ZZ, QQ}:
        names = variable_names(variables)
        parents = {PolynomialRing(base, len(names), names) for base in bases}
    try:
        return get_coercion_model().common_parent(*parents)
    except TypeError as error:
        raise InputError(f"The polynomials lie in no common ring: {error}.") from None


def _are_exact(parent: Any, items: Sequence[Any]) -> bool:
    """Whether no series among the coefficients has an error term."""
    def coefficients(item: Any) -> Any:
        if isinstance(item, Mapping):
            return item.values()
        f = parent(item)
        return f.list() if is_sage(f, "Polynomial") else f.dict().values()

    if not all(isinstance(item, (Element, Mapping, int)) for item in items):
        return False
    return not any(parent.base_ring()(c).prec() in QQ for item in items for c in coefficients(item))


def _without_fractions(fractions: Any, items: Sequence[Any],
                       laurent: bool) -> tuple[Any, list[Any]]:
    """The ring of polynomials, or else of Laurent polynomials, that holds the fractions."""
    def is_fraction(item: Any) -> bool:
        return is_sage(item, "Element") and item.parent() is fractions

    ring = fractions.ring()
    denominators = [item.denominator() for item in items if is_fraction(item)]
    target = ring.change_ring(codec_for(ring.base_ring()).field)
    if any(d.degree() > 0 for d in denominators):
        if not laurent or any(len(d.dict()) > 1 for d in denominators):
            raise InputError(f"{fractions} is not a supported ring. Only the functions of tropical "
                             "geometry take fractions, and only with a monomial denominator.")
        with needing("Laurent polynomials", "passagemath-modules"):
            from sage.rings.polynomial.laurent_polynomial_ring import LaurentPolynomialRing
            shape = {} if is_sage(ring, *UNIVARIATE) else {"order": ring.term_order()}
            count = [ring.ngens()] if shape else []
            target = LaurentPolynomialRing(target.base_ring(), *count, ring.variable_names(),
                                           **shape)

    def converted(f: Any) -> Any:
        scale, = f.denominator().coefficients()
        monomial, = f.denominator().monomials()
        quotient = target(f.numerator()) * ~target.base_ring()(scale)
        return quotient if monomial == 1 else quotient * target(monomial) ** -1

    return target, [converted(item) if is_fraction(item) else item for item in items]
