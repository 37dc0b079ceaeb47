"""Sage's number fields and p-adic fields, and their primes."""

from __future__ import annotations

import functools
from typing import Any, Iterable

from sage.rings.infinity import infinity
from sage.rings.integer_ring import ZZ
from sage.rings.rational_field import QQ

from .._native.encoding import Words, substituted
from .._native.packed import Ring
from ..errors import InputError
from .kinds import is_sage
from .sage_codecs import Codec, ResidueCodec, plain_codec


def _text(coefficients: Iterable[Any], name: str) -> str:
    return str(QQ[name](list(coefficients)))


class NumberFieldCodec(Codec):
    """A tower is taken over the rationals, by a primitive element with a name of its own."""

    def __init__(self, field: Any) -> None:
        self._symbol = "_".join(field.variable_names())
        self._absolute = field if field.is_absolute() else field.absolute_field(self._symbol)
        self._up, self._down = (field, field) if field.is_absolute() else self._absolute.structure()
        modulus = _text(self._absolute.defining_polynomial(), self._symbol)
        super().__init__(field, f"QQ[{self._symbol}]/({modulus})")

    def words(self, value: Any) -> Words:
        return tuple(int(n) for c in self.coordinates(value)
                     for n in (c.numerator(), c.denominator()))

    def coordinates(self, value: Any) -> list[Any]:
        return list(self._down(value).list())

    def element(self, words: Words) -> Any:
        return self._up(self._absolute([ZZ(n) / ZZ(d) for n, d in zip(words[::2], words[1::2])]))

    def text(self, value: Any) -> str:
        return _text(self.coordinates(value), self._symbol)

    def place(self, valuation: str) -> str:
        if valuation.isdigit() and Ring(self.name, ("_",)).valuation(valuation)["ramification"] > 1:
            return prime_text(self.field.prime_above(ZZ(valuation)))
        return valuation

    def residues(self, place: dict[str, Any]) -> Codec:
        p, *others = place["valuation"].removeprefix("(").removesuffix(")").split(", ")
        field = next(prime for prime in self.field.primes_above(ZZ(p))
                     if all(self.parsed(g).valuation(prime) > 0 for g in others)).residue_field()
        lift = self.parsed(place["residue_generator"] or "1")
        scale = self._down(lift).minpoly().denominator()
        generator = field(scale * lift) / field(scale)
        return ResidueCodec(field, place["residue_field"], generator)


@functools.lru_cache(maxsize=16)
def number_field_codec(base: Any) -> NumberFieldCodec:
    return NumberFieldCodec(base.number_field() if is_sage(base, "Order") else base)


def constant_codec(base: Any) -> Codec:
    """For a field that can hold the constants of functions and series."""
    is_algebraic = is_sage(base, "NumberField_generic", "Order")
    return number_field_codec(base) if is_algebraic else plain_codec(base)


def function_text(function: Any) -> str:
    """A function of the parameter. Constants in a tower are written in its primitive element."""
    ring = function.parent()
    while not is_sage(ring, "NumberField_generic") and ring.base_ring() is not ring:
        ring = getattr(ring, "constant_base_field", ring.base_ring)()
    if not is_sage(ring, "NumberField_relative"):
        return str(function)
    codec = number_field_codec(ring)
    return substituted(str(function), {name: codec.text(ring(g)) for name, g
                                       in zip(ring.variable_names(), ring.gens())})


def prime_text(prime: Any) -> str:
    """An ideal, its generator or its valuation, with Sage's uniformizer and the field's name."""
    if is_sage(prime, "DiscretePseudoValuation"):
        prime = _ideal_of(prime)
    elif is_sage(prime, "NumberFieldElement"):
        prime = number_field_codec(prime.parent()).field.ideal(prime)
    if not prime or not prime.is_prime():
        raise InputError(f"The valuation {prime} is no prime ideal, or is zero.")
    codec = number_field_codec(prime.number_field())
    generators = [codec.field.uniformizer(prime), *prime.gens_two()]
    texts = dict.fromkeys(codec.text(g) for g in generators if g)
    return f"({', '.join(texts)}) of {codec.name}"


def _ideal_of(valuation: Any) -> Any:
    field = number_field_codec(valuation.domain()).field
    if valuation.domain() is not field:
        valuation = valuation.extension(field)
    p = valuation.residue_ring().characteristic()
    if valuation(p) != 1:
        raise InputError(f"The valuation {valuation} is scaled. Scale the weights instead.")
    return next(prime for prime in field.primes_above(p)
                if all(valuation(g) > 0 for g in prime.gens_two()))


def _lift(value: Any, exact: Any) -> Any:
    """From a p-adic field to the exact one that it completes."""
    if exact is QQ:
        return QQ(value.lift())
    coordinates = value.polynomial().list() if value else []
    return exact(sum(_lift(c, exact.base_field()) * exact.gen() ** i
                     for i, c in enumerate(coordinates)))


def _image(value: Any, field: Any) -> Any:
    if not is_sage(field, "pAdicExtensionGeneric"):
        return field(value)
    return sum(field(_image(c, field.base_ring())) * field.gen() ** i
               for i, c in enumerate(value.list()))


class PAdicCodec(Codec):
    def __init__(self, field: Any) -> None:
        extended = is_sage(field, "pAdicExtensionGeneric")
        self._exact = number_field_codec(field.exact_field()) if extended else Codec(QQ)
        super().__init__(field, self._exact.name.replace("QQ", f"Qp({field.prime()})", 1))

    def exact_codec(self) -> Codec:
        return self._exact

    def reads(self, ring: Any) -> bool:
        # Sage's coercion from a capped-absolute Eisenstein ring makes up digits.
        return is_sage(ring, "pAdicExtensionGeneric") and ring.is_capped_absolute() and (
            ring.fraction_field() is self.field)

    def words(self, value: Any) -> Words:
        inexact = value.precision_absolute() != infinity
        header = (1, int(value.precision_absolute())) if inexact else (0, 0)
        return *header, *self._exact.words(_lift(value, self._exact.field))

    def element(self, words: Words) -> Any:
        center = self._exact.element(words[2:])
        if not words[0]:
            return _image(center, self.field)
        if self._exact.field is QQ:
            return self.field(center, absprec=words[1])
        return _image(center, self.field).add_bigoh(words[1])

    def residues(self, place: dict[str, Any]) -> Codec:
        if not place["residue_generator"]:
            return super().residues(place)
        generator = self.parsed(place["residue_generator"]).residue()
        return ResidueCodec(generator.parent(), place["residue_field"], generator)
