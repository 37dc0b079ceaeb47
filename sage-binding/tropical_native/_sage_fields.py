"""Sage's fields, and their elements as the engine's integers."""

from __future__ import annotations

from typing import Any

from sage.all import QQ, ZZ
from sage.rings.finite_rings.finite_field_base import FiniteField
from sage.rings.fraction_field import FractionField_generic
from sage.rings.function_field.function_field import RationalFunctionField
from sage.rings.polynomial.polynomial_ring import PolynomialRing_general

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
        return tuple(word for part in (value.numerator().list(), value.denominator().list())
                     for word in (len(part), *(w for c in part for w in self.constants.words(c))))

    def element(self, words: Words) -> Any:
        numerator, denominator = (self._polynomials([self.constants.element(c) for c in part])
                                  for part in encoding_of(self.name).fraction(words))
        return self.field(numerator / denominator)


def codec_for(base: Any) -> Codec:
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
    if not base.is_exact():
        raise InputError(f"The coefficients lie in {base}, and floating-point numbers have no "
                         "valuation. Work over QQ, and write 1/10 for 0.1.")
    raise InputError(f"Coefficients in {base} are not supported. "
                     "docs/fields.md lists the fields.")
