"""Turns keyword arguments into the text and numbers that the engine takes."""

from __future__ import annotations

import enum
import numbers
import re
from fractions import Fraction
from typing import Any, Sized

from .._native.encoding import encoding_of
from .._native.packed import Ring
from .._native.values import decimal, fraction_of, rational_text, whole_number
from ..errors import InputError
from .kinds import entries_of, is_sage, items_of, reading

_SINGULAR_ORDERS = {"lp": "lex", "dp": "degrevlex", "rp": "invlex"}


class Default(enum.Enum):
    """Marks a valuation that was left out, which differs from ``None``."""

    OWN = "the field's own"

    def __repr__(self) -> str:
        return self.value


def number_text(value: Any) -> str:
    """An exact number as text; whatever else it may be is left for the engine to refuse."""
    if isinstance(value, bool):
        raise InputError(f"{value} is not a number. Did Python evaluate a comparison?")
    if isinstance(value, int):
        return decimal(int(value))
    if isinstance(value, Fraction):
        return f"{decimal(value.numerator)}/{decimal(value.denominator)}"
    return str(value)


def rational_argument(value: Any) -> str:
    """The same for a number that is no part of a polynomial."""
    if is_sage(value, "Integer", "Rational"):
        return rational_text(int(value.numerator()), int(value.denominator()))
    if isinstance(value, (int, Fraction)) and not isinstance(value, bool):
        return rational_text(value.numerator, value.denominator)
    return number_text(value)


def rationals_text(values: Any, what: str) -> tuple[str, ...]:
    entries = entries_of(values, what)
    if any(is_sage(entry, "FiniteRingElement") for entry in entries):
        raise InputError(f"{what} must be rational numbers, not residues. Lift them.")
    return tuple(map(rational_argument, entries))


def fractions_of(values: Any, what: str) -> list[Fraction]:
    entries = entries_of(values, what)
    try:
        return [fraction_of(text) if "0x" in text and not isinstance(entry, str) else Fraction(text)
                for entry, text in zip(entries, rationals_text(entries, what))]
    except (ValueError, ZeroDivisionError) as error:
        raise InputError(f"{what} must be a list of rationals: {error}") from None


def matrix_rows(matrix: Any) -> list[list[Any]]:
    listed = matrix.tolist() if hasattr(matrix, "tolist") else matrix
    rows = [entries_of(row, "A row of the matrix") for row in items_of(listed, "The matrix")]
    if len({len(row) for row in rows}) != 1 or not rows[0]:
        raise InputError("The matrix needs a row, and all rows one positive length.")
    return rows


def require_one(polynomials: Sized) -> None:
    if len(polynomials) != 1:
        raise InputError(f"The text holds {len(polynomials)} polynomials, not one.")


def valuation_text(valuation: Any) -> str | None:
    if valuation is Default.OWN:
        return None
    if valuation is None:
        return "trivial"
    if _is_algebraic(valuation):
        from .sage_number_fields import prime_text
        return prime_text(valuation)
    if is_sage(valuation, "FunctionFieldPlace"):
        return _place_in(valuation.function_field(), valuation.local_uniformizer())
    if is_sage(valuation, "FunctionFieldIdeal"):
        return valuation_text(valuation.place())
    if is_sage(valuation, "Ideal_generic"):
        return _place_of(valuation)
    if is_sage(valuation, "InfinityElement"):
        raise InputError("The place at infinity is written 1/t. For the trivial valuation, "
                         "pass None.")
    if is_sage(valuation, "Polynomial", "MPolynomial", "FractionFieldElement",
               "FunctionFieldElement"):
        return _place_in(valuation.parent(), valuation)
    if isinstance(valuation, numbers.Number) or not is_sage(valuation, "DiscretePseudoValuation"):
        return number_text(valuation)
    if valuation.is_trivial():
        return "trivial"
    domain = valuation.domain()
    extended = is_sage(domain, "pAdicExtensionGeneric")
    uniformizer = domain.prime() if extended else valuation.uniformizer()
    if valuation(uniformizer) != 1:
        raise InputError(f"The valuation {valuation} is scaled. Scale the weights instead.")
    if hasattr(valuation, "p"):
        return str(valuation.p())
    if not extended and valuation.residue_ring().characteristic() != domain.characteristic():
        raise InputError(f"The valuation {valuation} is not trivial on the constants. Give a "
                         "place, such as t - 1 or 1/t.")
    return _place_in(domain, uniformizer)


def _place_in(ring: Any, uniformizer: Any) -> str:
    if is_sage(ring, "FunctionField") and not is_sage(ring, "RationalFunctionField"):
        raise InputError(f"The valuation must be a place of k(t), not one of {ring}.")
    from .sage_number_fields import function_text
    return function_text(uniformizer)


def require_place_on(ring: Ring, valuation: Any) -> None:
    """The text of one of Sage's functions or places might also name a place of another field."""
    parameter = encoding_of(ring.field).parameter
    if not parameter or not is_sage(valuation, "RingElement", "FunctionFieldPlace"):
        return
    own = getattr(valuation, "function_field", valuation.parent)()
    p, order = own.characteristic(), re.match(r"GF\((\d+)", ring.field)
    if p and not (order and int(order[1]) % p == 0):
        raise InputError(f"The valuation lies in {own}, and so is no place of {ring.field}.")
    if str(valuation) in ring.variables:
        raise InputError(f"{valuation} cannot become the parameter, since the coefficients have "
                         f"one, {parameter}. Make {parameter} a variable too.")


def signs_text(signs: Any) -> str:
    return signs if isinstance(signs, str) else ",".join(rationals_text(signs, "signs"))


def _is_algebraic(valuation: Any) -> bool:
    """Whether it is an ideal, an element or a proper valuation of a number field or its order."""
    if is_sage(valuation, "DiscretePseudoValuation") and not valuation.is_trivial():
        return is_sage(valuation.domain(), "NumberField_generic", "Order")
    return is_sage(valuation, "NumberFieldIdeal", "NumberFieldElement")


def _place_of(ideal: Any) -> str:
    if is_sage(ideal.ring(), "IntegerRing_class"):
        return str(abs(ideal.gen()))
    if is_sage(ideal, "Ideal_1poly_field") and ideal.gen():
        return _place_in(ideal.ring(), ideal.gen().monic())
    if is_sage(ideal.ring(), "MPolynomialRing_base") and ideal.ngens() == 1:
        return _place_in(ideal.ring(), ideal.gen(0))
    raise InputError(f"The valuation must be a prime ideal of ZZ, of a number field "
                     f"or of k[t], not {ideal}.")


def order_text(order: Any) -> str:
    """A monomial order in the engine's notation, from a name, a ``TermOrder`` or rows."""
    if isinstance(order, str):
        return order
    if not is_sage(order, "TermOrder"):
        rows = (",".join(rationals_text(row, "A row of the order"))
                for row in items_of(order, "A monomial order that is no name"))
        return "[[" + "],[".join(rows) + "]]"
    if order.is_block_order():
        return ",".join(_block_text(block) for block in order.blocks())
    name = str(order.name())
    if name == "matrix":
        return order_text(order.matrix())
    if order.weights():
        return f"{name}({','.join(map(str, order.weights()))})"
    return _SINGULAR_ORDERS.get(name, name)


def _block_text(block: Any) -> str:
    text = order_text(block)
    return f"{text}({len(block)})" if text.isalpha() else text


def truth(value: Any, what: str) -> bool:
    if isinstance(value, str):
        raise InputError(f"{what} must be True or False, not {value!r}.")
    return bool(value)


def settings(valuation: Any = Default.OWN, **given: Any) -> dict[str, Any]:
    """The mathematical options as plain, picklable values, without those that were left out."""
    with reading("An option"):
        plain = {key: _setting(key, value) for key, value in given.items() if value is not None}
        place = valuation_text(valuation)
    return plain if place is None else {"valuation": place, **plain}


def _setting(key: str, value: Any) -> Any:
    if key == "hilbert_numerator" and hasattr(value, "list"):
        value = value.list()
    if key in ("weights", "omega", "hilbert_numerator", "grading"):
        if is_sage(value, "Polynomial", "MPolynomial"):
            raise InputError(f"{key} must be a list, not a polynomial.")
        return rationals_text(value, key)
    if key == "degree_bound":
        return whole_number(value, key, 0, 2 ** 31 - 1)
    if key == "precision":
        return whole_number(value, key, -10 ** 6, 10 ** 6)
    if key in ("proof", "assume_zero"):
        return truth(value, key)
    if key == "convention" and value in (min, max):
        return value.__name__
    return order_text(value) if key == "tiebreak" else str(value)
