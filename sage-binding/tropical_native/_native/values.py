"""Numbers and text as the C interface takes them."""

from __future__ import annotations

import operator
import os
import sys
from fractions import Fraction
from typing import Any

from ..errors import InputError

if sys.version_info >= (3, 12):
    coprime_fraction = getattr(Fraction, "_from_coprime_ints", Fraction)
else:
    def coprime_fraction(numerator: int, denominator: int) -> Fraction:
        # The engine has cancelled already, and Python's gcd is quadratic.
        value = object.__new__(Fraction)
        value._numerator, value._denominator = numerator, denominator  # type: ignore[attr-defined]
        return value


def decimal(n: int) -> str:
    """The digits of an integer, also beyond the length at which ``str`` refuses."""
    if n.bit_length() < 2000:
        return str(n)
    half = n.bit_length() * 3 // 20
    high, low = divmod(abs(n), 10 ** half)
    return ("-" if n < 0 else "") + decimal(high) + decimal(low).zfill(half)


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
