"""Elements of Sage's rationals and finite fields as the engine's integers."""

from __future__ import annotations

from typing import Any

from sage.rings.integer_ring import ZZ
from sage.rings.rational_field import QQ

from .._native.calls import Control
from .._native.encoding import Words
from .._native.packed import Packed, Ring, spelled
from ..errors import InputError
from .kinds import is_sage
from .sage_parts import needing

_TERMS_ALONE = ("Any coefficients serve mixed_volume, and tropical_prevariety with valuation=None "
                "and no signs.")


class Codec:
    """The rationals. Subclasses are the other fields."""

    def __init__(self, field: Any, name: str = "QQ") -> None:
        self.field, self.name = field, spelled(name)

    def words(self, value: Any) -> Words:
        return int(value.numerator()), int(value.denominator())

    def element(self, words: Words) -> Any:
        return ZZ(words[0]) / ZZ(words[1])

    def coordinates(self, value: Any) -> list[Any]:
        """Over the prime field, in the powers of the engine's generator."""
        return [value]

    def reads(self, ring: Any) -> bool:
        """Whether elements of another ring are to be read without coercing them to the field."""
        return False

    def exact_codec(self) -> Codec:
        """For the exact field that this one completes, or is."""
        return self

    def parsed(self, text: str) -> Any:
        """An element that the engine printed."""
        terms, = Packed.parse(Ring(self.name, ("_",)), [text], Control(progress=False)).raw
        return self.element(terms[0, ]) if terms else self.field.zero()

    def place(self, valuation: str) -> str:
        """The same valuation, with the uniformizer that Sage would choose."""
        return valuation

    def residues(self, place: dict[str, Any]) -> Codec:
        """For the residue field of a valuation that is not trivial."""
        with needing("finite fields", "passagemath-modules"):
            from sage.rings.finite_rings.finite_field_constructor import GF
            return plain_codec(GF(ZZ(place["valuation"])))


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
        return tuple(map(int, self.coordinates(value)))

    def coordinates(self, value: Any) -> list[Any]:
        return list(value.polynomial().padded_list(self.field.degree()))

    def element(self, words: Words) -> Any:
        return self.field(self.field.polynomial_ring()(list(words)))


class ResidueCodec(Codec):
    """Sage's residue field, in which the engine's generator is some element. It is only read."""

    def __init__(self, field: Any, name: str, generator: Any) -> None:
        super().__init__(field, name)
        self._powers = [generator ** i for i in range(field.degree())]

    def element(self, words: Words) -> Any:
        return sum(c * power for c, power in zip(words, self._powers))


def plain_codec(base: Any) -> Codec:
    """For the rationals or a finite field."""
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
        raise InputError("Symbolic coefficients are not supported. Work over QQ or QQ(t). "
                         + _TERMS_ALONE)
    if not base.is_exact() and not hasattr(base, "uniformizer") and not hasattr(base, "prec_ideal"):
        raise InputError(f"The coefficients lie in {base}, and floating-point numbers have no "
                         "valuation. Work over QQ, and write 1/10 for 0.1. " + _TERMS_ALONE)
    raise InputError(f"Coefficients in {base} are not supported. Use QQ, a number field, a finite "
                     "field or another field of docs/reference/fields.md. " + _TERMS_ALONE)
