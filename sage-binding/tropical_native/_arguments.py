"""Turns keyword arguments into the text and numbers that the engine takes."""

from __future__ import annotations

import enum
import numbers
import operator
from fractions import Fraction
from typing import Any, Iterable, Mapping, Sized

from .errors import InputError


class Default(enum.Enum):
    """Marks a valuation that was left out, which differs from ``None``."""

    OWN = "the field's own"

    def __repr__(self) -> str:
        return self.value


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


def number_text(value: Any) -> str:
    """An exact number as text; whatever else it may be is left for the engine to refuse."""
    if isinstance(value, int):
        return decimal(int(value))
    if isinstance(value, Fraction):
        return f"{decimal(value.numerator)}/{decimal(value.denominator)}"
    return str(value)


def encode(text: str) -> bytes:
    if "\0" in text:
        raise InputError(f"At position {text.index(chr(0)) + 1}: unexpected character (U+0000). "
                         "Was a UTF-16 file read as UTF-8?")
    return text.encode(errors="surrogatepass")


def items_of(values: Any, what: str) -> list[Any]:
    if isinstance(values, (str, bytes, Mapping)) or not isinstance(values, Iterable):
        raise InputError(f"{what} must be a list, not {type(values).__name__}.")
    return list(values)


def require_one(polynomials: Sized) -> None:
    if len(polynomials) != 1:
        raise InputError(f"The text holds {len(polynomials)} polynomials, not one.")


def whole_number(value: Any, what: str, least: int, most: int) -> int:
    try:
        number = operator.index(value)
    except TypeError:
        raise InputError(f"{what} must be an integer, not {value!r}.") from None
    if not least <= number <= most:
        raise InputError(f"{what} must lie between {least} and {most}.")
    return number


def valuation_text(valuation: Any) -> str | None:
    if valuation is Default.OWN:
        return None
    if valuation is None:
        return "trivial"
    if isinstance(valuation, numbers.Number) or not hasattr(valuation, "is_trivial"):
        return number_text(valuation)
    if valuation.is_trivial():
        return "trivial"
    uniformizer = valuation.uniformizer()
    if valuation(uniformizer) != 1:
        raise InputError(f"The valuation {valuation} is scaled. Scale the weights instead.")
    return str(valuation.p() if hasattr(valuation, "p") else uniformizer)


def settings(valuation: Any = Default.OWN, **given: Any) -> dict[str, Any]:
    """The mathematical options as plain, picklable values, without those that were left out."""
    plain: dict[str, Any] = {"valuation": valuation_text(valuation)}
    for key, value in given.items():
        if value is None:
            continue
        if key == "hilbert_numerator" and hasattr(value, "list"):
            value = value.list()
        if key in ("weights", "omega", "hilbert_numerator"):
            plain[key] = tuple(map(number_text, items_of(value, key)))
        elif key == "degree_bound":
            plain[key] = whole_number(value, key, 0, 2 ** 31 - 1)
        elif key == "precision":
            plain[key] = whole_number(value, key, -10 ** 6, 10 ** 6)
        elif key in ("proof", "assume_zero"):
            plain[key] = bool(value)
        else:
            plain[key] = value.name() if hasattr(value, "name") else str(value)
    return {key: value for key, value in plain.items() if value is not None}
