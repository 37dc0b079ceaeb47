"""Solutions in Laurent series, in Puiseux series, or in a wild extension of those."""

from __future__ import annotations

import math
from typing import Any, Mapping

from sage.rings.laurent_series_ring import LaurentSeriesRing
from sage.rings.puiseux_series_ring import PuiseuxSeriesRing
from sage.rings.rational_field import QQ

from ..._native.encoding import Words, constants_of, encoding_of
from ..._native.packed import Packed, RawTerms
from ..kinds import is_sage
from ..sage_series import ParameterCodec, PuiseuxCodec, SeriesCodec, blurred, with_root
from ..tower import LocalNumbers, Tower, evaluated, root_of
from .rings import Laurent, Puiseux, at_place, wild_extension


def as_series(codec: ParameterCodec, values: Packed, tower: Tower,
              expansions: Mapping[str, str]) -> LocalNumbers:
    encoding, e = encoding_of(values.ring.field), tower.ramification
    ground, t = codec.extended(constants_of(values.ring.field)).field, str(encoding.parameter)
    laurent = _laurent(ground, t, None)
    given = (PuiseuxCodec(PuiseuxSeriesRing(laurent), exact=False) if encoding.puiseux
             else SeriesCodec(laurent, exact=False))
    images = tuple(map(SeriesCodec(laurent, exact=False).parsed, expansions.values()))

    def leading(words: Words) -> Any:
        return given.centre(words).coefficients()[0]

    def ring_over(constants: Any, has_roots: bool) -> Any:
        if t == encoding_of(codec.name).parameter:
            return _ring(codec.field, constants, t, has_roots or encoding.puiseux)
        return at_place(codec, images, _laurent(constants, t, None), has_roots or encoding.puiseux)

    def centre(words: Words, ring: Any) -> Any:
        return ring(given.centre(words))

    def value(terms: RawTerms, u: Any, pi: Any) -> Any:
        ring = pi.parent()
        known = [QQ(encoding.precision(words)) + (j * pi.valuation() if j else 0)
                 for (_, j), words in terms.items() if encoding.precision(words) != math.inf]
        whole = evaluated(terms, lambda words: centre(words, ring), ring(u), pi)
        return blurred(whole, min(known)) if known else whole

    constants, u = _with_root(evaluated(tower.unramified, leading, ground["x"].gen(), 1),
                              tower.names[0])
    if e > 1 and ground(e) == 0:
        base = ring_over(constants, False)

        def coordinates(terms: RawTerms, count: int) -> list[Any]:
            return [value({(i, 0): words for (i, j), words in terms.items() if j == k}, u, base(1))
                    for k in range(count)]

        field = wild_extension(base, coordinates(tower.eisenstein, e + 1), tower.names[1])
        return LocalNumbers(field, [*(field(coordinates(terms, e)) for terms in values.raw),
                                    *(field(base(image)) for image in images)],
                            (field(base(u)), field.gen()))
    if e == 1:
        field = ring_over(constants, False)
        pi = root_of(tower.eisenstein, lambda words: centre(words, field), field(u))
    else:
        # A tame modulus is pi^e - c*t^k, with a constant c.
        name = next(name for name in ("c", "c_", "c__") if name not in (t, encoding.generator))
        constants, root = _with_root(
            evaluated(tower.eisenstein, leading, u, constants["x"].gen()), name)
        order = given.centre(next(w for (_, j), w in tower.eisenstein.items() if not j)).valuation()
        field, u = ring_over(constants, True), constants(u)
        pi = field(root) * field.gen() ** (QQ(order) / e)
    return LocalNumbers(field, [*(value(terms, u, pi) for terms in values.raw),
                                *map(field, images)], (field(u), pi))


def _laurent(constants: Any, name: str, default_precision: int | None) -> Any:
    # Over a large finite field Sage would use PARI's series, which gain a digit when they cancel.
    kind = {"implementation": "NTL"} if is_sage(constants, "FiniteField_pari_ffelt") else {}
    return LaurentSeriesRing(constants, name, default_prec=default_precision, **kind)


def _ring(source: Any, constants: Any, name: str, has_roots: bool) -> Any:
    """Series over some constants, into which the field of the coefficients coerces."""
    are_series = is_sage(source, "LaurentSeriesRing", "PuiseuxSeriesRing")
    laurent = _laurent(constants, name, source.default_prec() if are_series else None)
    if source.base_ring() is constants and not is_sage(constants, "FiniteField_pari_ffelt"):
        if are_series and has_roots == is_sage(source, "PuiseuxSeriesRing"):
            return source
        # Sage 10 offers a map from GF(p)(t) too, which fails when it is used.
        if not has_roots and not is_sage(source, "FpT") and laurent.has_coerce_map_from(source):
            return laurent
    return Puiseux(laurent) if has_roots else Laurent(laurent.power_series_ring())


def _with_root(polynomial: Any, name: str) -> tuple[Any, Any]:
    """A least field with a root of a polynomial, and that root. No choice is left to chance."""
    field = polynomial.base_ring()
    factor = min((g.monic() for g, _ in polynomial.factor()),
                 key=lambda g: (int(g.degree()), str(g)))
    if factor.degree() == 1:
        return field, -factor[0]
    larger = with_root(factor, name)
    return larger, larger.gen()
