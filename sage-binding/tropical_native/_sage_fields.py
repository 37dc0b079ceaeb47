"""Sage's fields, and their elements as the engine's integers."""

from __future__ import annotations

from typing import Any, Iterable

from sage.all import QQ, ZZ, infinity
from sage.rings.finite_rings.finite_field_base import FiniteField
from sage.rings.fraction_field import FractionField_generic
from sage.rings.function_field.function_field import RationalFunctionField
from sage.rings.laurent_series_ring import LaurentSeriesRing
from sage.rings.padics.padic_base_generic import pAdicBaseGeneric
from sage.rings.polynomial.polynomial_ring import PolynomialRing_general
from sage.rings.power_series_ring import PowerSeriesRing_generic

from ._encoding import Words, encoding_of
from ._packed import spelled
from .errors import InputError


class Codec:
    """The rationals. Subclasses are the other fields."""

    def __init__(self, field: Any, name: str = "QQ") -> None:
        self.field, self.name = field, spelled(name)

    def words(self, value: Any) -> Words:
        return int(value.numerator()), int(value.denominator())

    def element(self, words: Words) -> Any:
        return ZZ(words[0]) / ZZ(words[1])


class PrimeCodec(Codec):
    def words(self, value: Any) -> Words:
        return (int(value),)

    def element(self, words: Words) -> Any:
        return self.field(words[0])


class ExtensionCodec(Codec):
    def __init__(self, field: Any) -> None:
        name = field.variable_name()
        modulus = "+".join(f"{c}*{name}^{i}" for i, c in enumerate(field.modulus()))
        super().__init__(field, f"GF({field.order()},{modulus})")

    def words(self, value: Any) -> Words:
        return tuple(map(int, value.polynomial().padded_list(self.field.degree())))

    def element(self, words: Words) -> Any:
        return self.field(self.field.polynomial_ring()(list(words)))


class FunctionCodec(Codec):
    def __init__(self, field: Any, polynomials: Any) -> None:
        self.constants, self._polynomials = constant_codec(polynomials.base_ring()), polynomials
        super().__init__(field, f"{self.constants.name}({polynomials.variable_name()})")

    def words(self, value: Any) -> Words:
        return fraction_words(self.constants,
                              (value.numerator().list(), value.denominator().list()))

    def element(self, words: Words) -> Any:
        numerator, denominator = (self._polynomials([self.constants.element(c) for c in part])
                                  for part in encoding_of(self.name).fraction(words))
        return self.field(numerator / denominator)


class PAdicCodec(Codec):
    def words(self, value: Any) -> Words:
        if value.precision_absolute() == infinity:
            return 0, 0, 0, 1
        return (1, int(value.precision_absolute()), *super().words(QQ(value.lift())))

    def element(self, words: Words) -> Any:
        center = super().element(words[2:])
        return self.field(center, absprec=words[1]) if words[0] else self.field(center)


class SeriesCodec(Codec):
    def __init__(self, field: Any) -> None:
        self.constants = constant_codec(field.base_ring())
        super().__init__(field, f"{self.constants.name}(({field.variable_name()}))")

    def words(self, value: Any) -> Words:
        inexact = value.prec() != infinity
        order = int(value.valuation()) if value else 0
        one, zero = self.constants.field.one(), self.constants.field.zero()
        parts = [zero] * order + value.list(), [zero] * -order + [one]
        return (int(inexact), int(value.prec()) if inexact else 0,
                *fraction_words(self.constants, parts))

    def element(self, words: Words) -> Any:
        numerator, denominator = (self.field([self.constants.element(c) for c in part])
                                  for part in encoding_of(self.name).fraction(words[2:]))
        center = numerator / denominator
        return center.add_bigoh(words[1]) if words[0] else center


def fraction_words(constants: Codec, parts: Iterable[list[Any]]) -> Words:
    return tuple(word for part in parts
                 for word in (len(part), *(w for c in part for w in constants.words(c))))


def codec_for(base: Any) -> Codec:
    if isinstance(base, pAdicBaseGeneric):
        if not (base.is_capped_relative() or base.is_capped_absolute()):
            raise InputError(f"{base} does not give each element a precision of its own. "
                             "Use the capped-rel or capped-abs model.")
        return PAdicCodec(base.fraction_field(), f"Qp({base.prime()})")
    if isinstance(base, (LaurentSeriesRing, PowerSeriesRing_generic)) and base.ngens() == 1:
        ring = base if isinstance(base, LaurentSeriesRing) else base.laurent_series_ring()
        return SeriesCodec(ring.change_ring(constant_codec(ring.base_ring()).field))
    if isinstance(base, RationalFunctionField):
        return FunctionCodec(base, base.gen().numerator().parent())
    ring = base.ring() if isinstance(base, FractionField_generic) else base
    if isinstance(ring, PolynomialRing_general):
        ring = ring.change_ring(constant_codec(ring.base_ring()).field)
        return FunctionCodec(ring.fraction_field(), ring)
    return constant_codec(base)


def constant_codec(base: Any) -> Codec:
    if base is QQ or base is ZZ:
        return Codec(QQ)
    if isinstance(base, FiniteField):
        prime = base.degree() == 1
        return PrimeCodec(base, f"GF({base.order()})") if prime else ExtensionCodec(base)
    if not base.is_exact() and not hasattr(base, "uniformizer"):
        raise InputError(f"The coefficients lie in {base}, and floating-point numbers have no "
                         "valuation. Work over QQ, and write 1/10 for 0.1.")
    raise InputError(f"Coefficients in {base} are not supported. "
                     "docs/fields.md lists the fields.")
