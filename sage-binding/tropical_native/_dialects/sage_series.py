"""Sage's rational functions, Laurent series and Puiseux series as the engine's integers."""

from __future__ import annotations

import math
import re
from typing import Any, Iterable

from sage.rings.infinity import infinity
from sage.rings.rational_field import QQ

from .._native.encoding import Words, encoding_of
from ..errors import InputError
from .kinds import is_sage
from .sage_codecs import Codec
from .sage_number_fields import constant_codec
from .sage_parts import needing


def blurred(series: Any, precision: Any) -> Any:
    """A Laurent or Puiseux series plus O(t^precision)."""
    if not is_sage(series, "PuiseuxSeries"):
        return series.add_bigoh(int(precision))
    # Sage's own add_bigoh rounds the precision down to the series' root.
    root = math.lcm(int(series.ramification_index()), int(QQ(precision).denominator()))
    finer = series.laurent_part().V(root // int(series.ramification_index()))
    return series.parent()(finer.add_bigoh(int(precision * root)), e=root)


def with_root(irreducible: Any, name: str) -> Any:
    """The extension by a root of a monic polynomial."""
    field, degree = irreducible.base_ring(), irreducible.degree()
    # Series over NTL's fields of characteristic 2 cannot even make their zero.
    if is_sage(field, "FiniteField") and field.order() == 2 and degree > 15:
        from sage.rings.finite_rings.finite_field_constructor import GF
        return GF(2 ** degree, name, irreducible, impl="pari_ffelt")
    return field.extension(irreducible, name)


class ParameterCodec(Codec):
    def __init__(self, field: Any, ring: Any, pattern: str) -> None:
        self.constants = constant_codec(ring.base_ring())
        super().__init__(field, self.constants.name + pattern.replace("t", ring.variable_name()))
        self._encoding = encoding_of(self.name)

    def residues(self, place: dict[str, Any]) -> Codec:
        return self.extended(place["residue_field"])

    def extended(self, name: str) -> Codec:
        """For the constants, or for the residue field of a place, by the engine's name."""
        if name == self.constants.name:
            return self.constants
        generator, modulus = encoding_of(name).generator, re.split("[(,]", name)[-1][:-1]
        ground = self.constants.field.prime_subfield()
        with needing("residue fields", "passagemath-pari"):
            return constant_codec(with_root(ground[generator](modulus), str(generator)))

    def _fraction_words(self, *parts: Iterable[Any]) -> Words:
        return tuple(word for part in map(list, parts)
                     for word in (len(part), *(w for c in part for w in self.constants.words(c))))

    def _fraction(self, ring: Any, words: Words) -> Any:
        numerator, denominator = (ring([self.constants.element(c) for c in part])
                                  for part in self._encoding.fraction(words))
        return numerator / denominator


class FunctionCodec(ParameterCodec):
    def __init__(self, field: Any, polynomials: Any) -> None:
        super().__init__(field, polynomials, "(t)")
        self._polynomials = polynomials

    def words(self, value: Any) -> Words:
        return self._fraction_words(value.numerator().list(), value.denominator().list())

    def element(self, words: Words) -> Any:
        return self.field(self._fraction(self._polynomials, words))


class SeriesCodec(ParameterCodec):
    """Exact series have no error term. They lie in k(t), where nothing is undecided."""

    _PATTERNS = "((t))", "(t)"

    def __init__(self, field: Any, exact: bool) -> None:
        super().__init__(field, field, self._PATTERNS[exact])
        self.exact = exact

    def words(self, value: Any) -> Words:
        inexact = value.prec() != infinity
        if self.exact and inexact:
            raise InputError(f"The ideal has exact coefficients, and {value} is not exact. "
                             "Truncate it, or compute the basis with precision=.")
        precision = QQ(value.prec() if inexact else 0)
        header = int(inexact), int(precision.numerator()), int(precision.denominator())
        return *header[:self._encoding.header], *self._centre_words(value)

    def element(self, words: Words) -> Any:
        precision = math.inf if self.exact else self._encoding.precision(words)
        centre = self.centre(words)
        return centre if precision == math.inf else blurred(centre, QQ(precision))

    def exact_codec(self) -> Codec:
        return type(self)(self.field, exact=True)

    def centre(self, words: Words) -> Any:
        """The exact series that has the known digits."""
        return self._centre_of(words[self._encoding.header:])

    def _centre_words(self, value: Any) -> Words:
        order = int(value.valuation()) if value else 0
        one, zero = self.constants.field.one(), self.constants.field.zero()
        return self._fraction_words([zero] * order + value.list(), [zero] * -order + [one])

    def _centre_of(self, words: Words) -> Any:
        return self._fraction(self.field, words)


class PuiseuxCodec(SeriesCodec):
    """Sage holds such a series as a Laurent series in a root of t."""

    _PATTERNS = "{{t}}", "{t}"

    def _centre_words(self, value: Any) -> Words:
        return int(value.ramification_index()), *super()._centre_words(value.laurent_part())

    def _centre_of(self, words: Words) -> Any:
        # A fraction is expanded as far in t as the ring's default precision says.
        from sage.rings.laurent_series_ring import LaurentSeriesRing
        ring = LaurentSeriesRing(self.field.base_ring(), self.field.variable_name(),
                                 default_prec=self.field.default_prec() * words[0])
        centre = self.field.laurent_series_ring()(self._fraction(ring, words[1:]))
        return self.field(centre, e=words[0])
