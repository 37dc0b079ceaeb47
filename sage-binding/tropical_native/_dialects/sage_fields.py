"""Which codec serves one of Sage's rings of coefficients."""

from __future__ import annotations

from typing import Any

from .._native.calls import Control
from .._native.encoding import embeds
from .._native.packed import Packed, Ring
from ..errors import InputError
from .kinds import is_sage
from .sage_codecs import Codec
from .sage_number_fields import PAdicCodec, constant_codec
from .sage_series import FunctionCodec, PuiseuxCodec, SeriesCodec

UNIVARIATE = ("PolynomialRing_generic", "PolynomialRing_general")
"""One class, under its names in Sage 10 and in Sage 9."""


def is_series_ring(base: Any) -> bool:
    return (is_sage(base, "LaurentSeriesRing", "PowerSeriesRing_generic", "PuiseuxSeriesRing")
            and base.ngens() == 1)


def codec_for(base: Any, exact: bool = False) -> Codec:
    """``exact`` says of a series ring that no coefficient has an error term."""
    if is_sage(base, "pAdicBaseGeneric", "pAdicExtensionGeneric"):
        if not (base.is_capped_relative() or base.is_capped_absolute()):
            raise InputError(f"{base} does not give each element a precision of its own. "
                             "Use the capped-rel or capped-abs model.")
        return PAdicCodec(base.fraction_field())
    if is_series_ring(base):
        ring = base.laurent_series_ring() if is_sage(base, "PowerSeriesRing_generic") else base
        constants = constant_codec(ring.base_ring()).field
        ring = ring if ring.base_ring() is constants else ring.change_ring(constants)
        return (PuiseuxCodec if is_sage(ring, "PuiseuxSeriesRing") else SeriesCodec)(ring, exact)
    if is_sage(base, "RationalFunctionField"):
        return FunctionCodec(base, base.gen().numerator().parent())
    ring = base.ring() if is_sage(base, "FractionField_generic") else base
    if is_sage(ring, *UNIVARIATE):
        ring = ring.change_ring(constant_codec(ring.base_ring()).field)
        return FunctionCodec(ring.fraction_field(), ring)
    return constant_codec(base)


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
