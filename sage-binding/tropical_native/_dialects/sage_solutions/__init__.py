"""The field of a solution, and its values, as Sage's p-adic numbers and series.

Sage drops a term without a known digit when it adds p-adic numbers or polynomials. So each value is
first made of its known digits alone, and then cut off at its precision.

Substitution needs a coercion from the coefficients into the field. Where Sage has none, the field
is a copy that only solutions have, so that the arithmetic of the caller's own rings stays as it is.
"""

from __future__ import annotations

from typing import Mapping

from ..._native.packed import Packed
from ..sage_codecs import Codec
from ..sage_parts import needing
from ..sage_series import ParameterCodec
from ..tower import LocalNumbers, Tower


def local_numbers(codec: Codec, values: Packed, moduli: Packed,
                  expansions: Mapping[str, str]) -> LocalNumbers:
    with needing("p-adic numbers and series", "passagemath-pari"):
        if isinstance(codec, ParameterCodec):
            from .series import as_series
            return as_series(codec, values, Tower(moduli), expansions)
        from .padics import as_padics
        return as_padics(codec, values, Tower(moduli))
