"""Sage's fields, and their elements as the engine's integers."""

from __future__ import annotations

from typing import Any

from sage.all import QQ, ZZ
from sage.rings.finite_rings.finite_field_base import FiniteField

from ._packed import Words
from .errors import InputError


class Codec:
    """The rationals. Subclasses are the other fields."""

    def __init__(self, field: Any, name: str = "QQ") -> None:
        self.field, self.name = field, name

    def words(self, value: Any) -> Words:
        return int(value.numerator()), int(value.denominator())

    def element(self, words: Words) -> Any:
        return ZZ(words[0]) / ZZ(words[1])


class PrimeCodec(Codec):
    def words(self, value: Any) -> Words:
        return (int(value),)

    def element(self, words: Words) -> Any:
        return self.field(words[0])


def codec_for(base: Any) -> Codec:
    if base is QQ or base is ZZ:
        return Codec(QQ)
    if isinstance(base, FiniteField) and base.degree() == 1:
        return PrimeCodec(base, f"GF({base.order()})")
    if not base.is_exact():
        raise InputError(f"The coefficients lie in {base}, and floating-point numbers have no "
                         "valuation. Work over QQ, and write 1/10 for 0.1.")
    raise InputError(f"Coefficients in {base} are not supported. Use ZZ, QQ or GF(p).")
