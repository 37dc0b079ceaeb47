"""Numbers and text as the C interface takes them."""

from __future__ import annotations

import functools
import operator
import os
import sys
from decimal import MAX_EMAX, MAX_PREC, Context, Decimal
from fractions import Fraction
from typing import Any

from ..errors import InputError, LimitError

_FEW_BITS = 2000
_MOST_BITS = 32_000_000

if sys.version_info >= (3, 12):
    coprime_fraction = getattr(Fraction, "_from_coprime_ints", Fraction)
else:
    def coprime_fraction(numerator: int, denominator: int) -> Fraction:
        # The engine has cancelled already, and Python's gcd is quadratic.
        value = object.__new__(Fraction)
        value._numerator, value._denominator = numerator, denominator  # type: ignore[attr-defined]
        return value


def decimal(n: int) -> str:
    """The digits of an integer, also beyond the length at which ``str`` refuses or is slow."""
    def converted(part: int, bits: int) -> Decimal:
        if bits < _FEW_BITS:
            return Decimal(part)
        high, low = part >> (half := bits // 2), part & (1 << half) - 1
        return exact.fma(converted(high, bits - half), power(half), converted(low, half))

    if _checked(n).bit_length() < _FEW_BITS:
        return str(n)
    exact = Context(prec=MAX_PREC, Emax=MAX_EMAX)
    power = functools.cache(lambda k: exact.power(2, k))
    return str(converted(n, n.bit_length()))


def rational_text(numerator: int, denominator: int = 1) -> str:
    """As the engine reads a lone rational. A long one is hexadecimal, which takes linear time."""
    parts = (numerator,) if denominator == 1 else (numerator, denominator)
    return "/".join(str(n) if _checked(n).bit_length() < _FEW_BITS else hex(n) for n in parts)


def fraction_of(text: str) -> Fraction:
    """For a rational in lowest terms, as the engine or ``rational_text`` wrote it."""
    numerator, denominator, *_ = (int(part, 16) if "x" in part else from_decimal(part)
                                  for part in (*text.split("/"), "1"))
    return coprime_fraction(numerator, denominator)


def _checked(n: int) -> int:
    if n.bit_length() > _MOST_BITS:
        raise LimitError(f"A number passes the limit of {_MOST_BITS} bits.")
    return n


def from_decimal(digits: str) -> int:
    if len(digits) < 600:
        return int(digits)
    half = len(digits) // 2
    low = from_decimal(digits[-half:]) * (-1 if digits[0] == "-" else 1)
    return int(from_decimal(digits[:-half]) * 10 ** half + low)


def encode(text: str) -> bytes:
    if "\0" in text:
        raise InputError(f"At position {text.index(chr(0)) + 1}: unexpected character (U+0000). "
                         "Was a UTF-16 file read as UTF-8?")
    return text.encode(errors="surrogatepass")


def path_bytes(path: Any) -> bytes:
    if not isinstance(path, (str, bytes, os.PathLike)):
        raise InputError(f"The path must be the name of a file, not a {type(path).__name__}.")
    return encode(os.fsdecode(path))


def whole_number(value: Any, what: str, least: int, most: int) -> int:
    try:
        number = operator.index(value)
    except TypeError:
        raise InputError(f"{what} must be an integer, not {value!r}.") from None
    if not least <= number <= most:
        raise InputError(f"{what} must lie between {least} and {most}.")
    return number
