"""Sage's fields, and their elements as the engine's integers."""

from __future__ import annotations

from typing import Any, Iterable

from sage.rings.infinity import infinity
from sage.rings.integer_ring import ZZ
from sage.rings.rational_field import QQ

from .._native.calls import Control
from .._native.encoding import Words, embeds, encoding_of
from .._native.packed import Packed, Ring, spelled
from ..errors import InputError
from .kinds import is_sage

UNIVARIATE = ("PolynomialRing_generic", "PolynomialRing_general")
"""One class, under its names in Sage 10 and in Sage 9."""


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


class ExactSeriesCodec(Codec):
    """Series without an error term. They lie in k(t), where nothing is undecided."""

    _NAME = "{}({})"

    def __init__(self, field: Any) -> None:
        self.constants = constant_codec(field.base_ring())
        super().__init__(field, self._NAME.format(self.constants.name, field.variable_name()))

    def words(self, value: Any) -> Words:
        if value.prec() != infinity:
            raise InputError(f"The ideal has exact coefficients, and {value} is not exact. "
                             "Truncate it, or compute the basis with precision=.")
        return self._center(value)

    def element(self, words: Words) -> Any:
        numerator, denominator = (self.field([self.constants.element(c) for c in part])
                                  for part in encoding_of(self.name).fraction(words))
        return numerator / denominator

    def _center(self, value: Any) -> Words:
        order = int(value.valuation()) if value else 0
        one, zero = self.constants.field.one(), self.constants.field.zero()
        return fraction_words(self.constants,
                              ([zero] * order + value.list(), [zero] * -order + [one]))


class SeriesCodec(ExactSeriesCodec):
    _NAME = "{}(({}))"

    def words(self, value: Any) -> Words:
        inexact = value.prec() != infinity
        return int(inexact), int(value.prec()) if inexact else 0, *self._center(value)

    def element(self, words: Words) -> Any:
        center = super().element(words[2:])
        return center.add_bigoh(words[1]) if words[0] else center


def fraction_words(constants: Codec, parts: Iterable[list[Any]]) -> Words:
    return tuple(word for part in parts
                 for word in (len(part), *(w for c in part for w in constants.words(c))))


def is_series_ring(base: Any) -> bool:
    return is_sage(base, "LaurentSeriesRing", "PowerSeriesRing_generic") and base.ngens() == 1


def codec_for(base: Any, exact: bool = False) -> Codec:
    """``exact`` says of a series ring that no coefficient has an error term."""
    if is_sage(base, "pAdicBaseGeneric"):
        if not (base.is_capped_relative() or base.is_capped_absolute()):
            raise InputError(f"{base} does not give each element a precision of its own. "
                             "Use the capped-rel or capped-abs model.")
        return PAdicCodec(base.fraction_field(), f"Qp({base.prime()})")
    if is_series_ring(base):
        ring = base if is_sage(base, "LaurentSeriesRing") else base.laurent_series_ring()
        ring = ring.change_ring(constant_codec(ring.base_ring()).field)
        return ExactSeriesCodec(ring) if exact else SeriesCodec(ring)
    if is_sage(base, "RationalFunctionField"):
        return FunctionCodec(base, base.gen().numerator().parent())
    ring = base.ring() if is_sage(base, "FractionField_generic") else base
    if is_sage(ring, *UNIVARIATE):
        ring = ring.change_ring(constant_codec(ring.base_ring()).field)
        return FunctionCodec(ring.fraction_field(), ring)
    return constant_codec(base)


def constant_codec(base: Any) -> Codec:
    if base is QQ or base is ZZ:
        return Codec(QQ)
    if is_sage(base, "IntegerModRing_generic"):
        if not base.order().is_pseudoprime():
            raise InputError(f"Coefficients in {base} are not supported: it is not a field.")
        return PrimeCodec(base, f"GF({base.order()})")
    if is_sage(base, "FiniteField"):
        prime = base.degree() == 1
        return PrimeCodec(base, f"GF({base.order()})") if prime else ExtensionCodec(base)
    if is_sage(base, "SymbolicRing"):
        raise InputError("Symbolic coefficients are not supported. Work over QQ or QQ(t).")
    if not base.is_exact() and not hasattr(base, "uniformizer") and not hasattr(base, "prec_ideal"):
        raise InputError(f"The coefficients lie in {base}, and floating-point numbers have no "
                         "valuation. Work over QQ, and write 1/10 for 0.1.")
    raise InputError(f"Coefficients in {base} are not supported. "
                     "docs/fields.md lists the fields.")


def to_sage(text: str, field: str, parent: Any) -> Any:
    """A polynomial that the engine printed, as an element of a Sage polynomial ring."""
    codec = codec_for(parent.base_ring())
    if not embeds(field, codec.name):
        raise InputError(f"A polynomial over {field} does not lie in {parent}.")
    ring = Ring(codec.name, parent.variable_names())
    terms, = Packed.parse(ring, [text], Control(progress=False)).raw
    return polynomial_in(parent, {e: parent.base_ring()(codec.element(words))
                                  for e, words in terms.items()})


def polynomial_in(parent: Any, terms: dict[tuple[int, ...], Any]) -> Any:
    return parent({e[0]: c for e, c in terms.items()} if is_sage(parent, *UNIVARIATE) else terms)
