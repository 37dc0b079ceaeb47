"""Sage's rings of series, with the coercions and the care for digits that solutions need.

Laurent and Puiseux rings pickle as Sage's own, so that a stored value opens without this package.
A stored wild extension names :func:`wild_extension`, which must therefore stay where it is.
"""

from __future__ import annotations

import functools
import operator
from typing import Any

from sage.rings.infinity import infinity
from sage.rings.laurent_series_ring import LaurentSeriesRing
from sage.rings.polynomial.polynomial_quotient_ring import PolynomialQuotientRing_generic
from sage.rings.polynomial.polynomial_quotient_ring_element import PolynomialQuotientRingElement
from sage.rings.polynomial.polynomial_ring_constructor import PolynomialRing
from sage.rings.puiseux_series_ring import PuiseuxSeriesRing
from sage.rings.rational_field import QQ
from sage.structure.richcmp import op_EQ, op_NE

from ..kinds import is_sage
from ..sage_fields import UNIVARIATE
from ..sage_number_fields import constant_codec
from ..sage_series import ParameterCodec


def _stored_as(value: Any) -> tuple[Any, ...]:
    return operator.itemgetter(0), ((value,),)


def _common_ring(own: Any, other: Any) -> Any:
    """Sage would rather take series with series for coefficients than use a coercion."""
    return own if own.has_coerce_map_from(other) else None


def _holds_functions(own: Any, source: Any) -> bool:
    """Whether the source is k[t] or k(t), for this t and some of these constants."""
    if is_sage(source, "FractionField_generic", "RationalFunctionField"):
        source = source.gen().numerator().parent()
    return (is_sage(source, *UNIVARIATE) and source.variable_names() == own.variable_names()
            and bool(own.base_ring().has_coerce_map_from(source.base_ring())))


def _expansion(laurent: Any, function: Any) -> Any:
    return laurent(function.numerator()) / laurent(function.denominator())


class Laurent(LaurentSeriesRing):  # type: ignore[misc]
    _pushout_ = _common_ring

    def _expanded(self, function: Any) -> Any:
        return self(_expansion(LaurentSeriesRing(self.power_series_ring()), function))

    def _coerce_map_from_(self, source: Any) -> Any:
        if _holds_functions(self, source):
            return self._expanded
        return super()._coerce_map_from_(source)

    def __reduce__(self) -> tuple[Any, ...]:
        return _stored_as(LaurentSeriesRing(self.power_series_ring()))


class _PuiseuxElement(PuiseuxSeriesRing.Element):  # type: ignore[misc]
    def _richcmp_(self, other: Any, op: int) -> Any:
        """Sage takes series in different roots of t for unequal, even O(t^(1/2)) and 0."""
        if op in (op_EQ, op_NE):
            return (self - other).is_zero() == (op == op_EQ)
        return super()._richcmp_(other, op)


class Puiseux(PuiseuxSeriesRing):  # type: ignore[misc]
    Element, _pushout_ = _PuiseuxElement, _common_ring

    def _element_constructor_(self, x: Any, *more: Any, **options: Any) -> Any:
        if isinstance(x, PuiseuxSeriesRing.Element):
            x = self.element_class(self, self.laurent_series_ring()(x.laurent_part()),
                                   x.ramification_index())
        return super()._element_constructor_(x, *more, **options)

    def _expanded(self, function: Any) -> Any:
        return self(_expansion(self.laurent_series_ring(), function))

    def _coerce_map_from_(self, source: Any) -> Any:
        if _holds_functions(self, source):
            return self._expanded
        return super()._coerce_map_from_(source)

    def __reduce__(self) -> tuple[Any, ...]:
        return _stored_as(PuiseuxSeriesRing(self.laurent_series_ring()))


def at_place(codec: ParameterCodec, images: tuple[Any, ...], laurent: Any, has_roots: bool) -> Any:
    """Series in a local parameter, in which the functions of t are expanded.

    The images are those of the constants' generator, if they have one, and of t.
    """
    kind = _expanding(Puiseux if has_roots else Laurent, codec.field, images, images[0].parent())
    return kind(laurent if has_roots else laurent.power_series_ring())


@functools.cache
def _expanding(kind: type, functions: Any, images: tuple[Any, ...], series: Any) -> Any:
    """Sage keeps one ring for each class and its arguments, so each place needs a class."""
    generator, t = images[0][0], images[-1]
    polynomials = functions.gen().numerator().parent()
    constants = constant_codec(polynomials.base_ring())

    def value(polynomial: Any) -> Any:
        return series.sum(series(c * generator ** i) * t ** k for k, a in polynomial.dict().items()
                          for i, c in enumerate(constants.coordinates(a)))

    class AtPlace(kind):  # type: ignore[misc]
        def _at_place(self, function: Any) -> Any:
            f = functions(function)
            return self(value(f.numerator()) / value(f.denominator()))

        def _coerce_map_from_(self, source: Any) -> Any:
            ring = source.ring() if is_sage(source, "FractionField_generic") else source
            if (source is functions or polynomials.has_coerce_map_from(ring)) and not (
                    self.base_ring().has_coerce_map_from(source)):
                return self._at_place
            return super()._coerce_map_from_(source)

    return AtPlace


class _WildElement(PolynomialQuotientRingElement):  # type: ignore[misc]
    """It computes on coordinates, since Sage's polynomials take O(t^k) for an exact zero."""

    def _add_(self, other: Any) -> Any:
        return self.parent()([*map(operator.add, self.list(), other.list())])

    def _sub_(self, other: Any) -> Any:
        return self + -other

    def __neg__(self) -> Any:
        return self.parent()([-c for c in self.list()])

    def _mul_(self, other: Any) -> Any:
        return self.parent()([sum(map(operator.mul, other.list(), column))
                              for column in zip(*self._multiples())])

    def __invert__(self) -> Any:
        """Inverts by elimination on the multiples, with pivots of least valuation."""
        def pivot_valuation(row: list[Any]) -> Any:
            return row[k].valuation() if row[k] else infinity

        rows = [[*column, one] for *column, one in zip(*self._multiples(), self.parent().one())]
        for k in range(len(rows)):
            rows[k:] = sorted(rows[k:], key=pivot_valuation)
            if not rows[k][k]:
                raise ZeroDivisionError("The divisor has no known digit.")
            pivot = [c / rows[k][k] for c in rows[k]]
            rows = [pivot if i == k else [c - row[k] * p for c, p in zip(row, pivot)]
                    for i, row in enumerate(rows)]
        return self.parent()([row[-1] for row in rows])

    def valuation(self) -> Any:
        """That of t is 1. For a value without a known digit, it is the precision."""
        ring = self.parent()
        step = QQ(ring.modulus()[0].valuation()) / ring.degree()
        return min(c.valuation() + j * step for j, c in enumerate(self.list()))

    def is_unit(self) -> bool:
        return any(self.list())

    def _repr_(self) -> str:
        name = self.parent().variable_name()
        terms = [f"({c})*{name}^{j}" if j > 1 else f"({c})*{name}" if j else str(c)
                 for j, c in enumerate(self.list()) if c or c.prec() != infinity]
        return " + ".join(reversed(terms)) or "0"

    def __reduce__(self) -> tuple[Any, ...]:
        return self.parent(), (self.list(),)

    def _multiples(self) -> list[list[Any]]:
        """The coordinates of its products with the powers of pi."""
        modulus, multiples = self.parent().modulus().list(), [self.list()]
        for _ in modulus[2:]:
            *lower, top = multiples[-1]
            multiples.append([c - top * m for c, m in zip([0, *lower], modulus)])
        return multiples


class _WildExtension(PolynomialQuotientRing_generic):  # type: ignore[misc]
    Element, _pushout_ = _WildElement, _common_ring

    def is_field(self, proof: bool = True) -> bool:
        return True

    def _element_constructor_(self, x: Any) -> Any:
        if hasattr(x, "parent") and self.base_ring().has_coerce_map_from(x.parent()):
            x = [self.base_ring()(x)]
        elif isinstance(x, PolynomialQuotientRingElement) and self.has_coerce_map_from(x.parent()):
            x = x.list()
        if isinstance(x, list) and len(x) <= self.degree():
            return self.element_class(self, self.polynomial_ring()(x), check=False)
        return super()._element_constructor_(x)

    def _coerce_map_from_(self, source: Any) -> Any:
        if isinstance(source, PolynomialQuotientRing_generic):
            return _is_copy(source, self)
        return self.base_ring().has_coerce_map_from(source) or super()._coerce_map_from_(source)

    def __reduce__(self) -> tuple[Any, ...]:
        return wild_extension, (self.base_ring(), self.modulus().list(), self.variable_name())


def _is_copy(source: Any, own: Any) -> bool:
    """Sage's own test for a map between quotient rings needs a division that series lack."""
    return bool(own.base_ring().has_coerce_map_from(source.base_ring())
                and source.variable_names() == own.variable_names()
                and source.modulus().list() == own.modulus().list())


def wild_extension(base: Any, modulus: list[Any], name: str) -> Any:
    """By a root of an Eisenstein polynomial, given from the constant term up."""
    return _quotient(PolynomialRing(base, name), tuple(modulus))


@functools.lru_cache(maxsize=64)
def _quotient(ring: Any, modulus: tuple[Any, ...]) -> Any:
    return _WildExtension(ring, ring(list(modulus)), ring.variable_name())
