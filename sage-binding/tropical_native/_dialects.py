"""The caller's own types: what input is read as, and results are returned in."""

from __future__ import annotations

import numbers
import re
from fractions import Fraction
from typing import Any, Iterable, Mapping, Sequence

from ._arguments import items_of, number_text, whole_number
from ._calls import Control
from ._encoding import Words
from ._packed import Arrays, Exponent, Packed, RawTerms, Ring, spelled
from .cell import Cell
from .errors import InputError, LimitError
from .polynomial import Polynomial, coefficient


def comes_from(package: str, value: Any) -> bool:
    return any(kind.__module__.startswith(package + ".") for kind in type(value).__mro__)


def text_ring(variables: Any, field: Any) -> Ring:
    if variables is None:
        raise InputError('Name the variables, largest first: variables=["x", "y"].')
    if isinstance(variables, str):
        variables = re.findall(r"[^\s,\[(]+(?:\[[^]]*\]|\([^)]*\))?", variables)
    if isinstance(variables, (set, frozenset)):
        raise InputError("variables must be a list, largest first; a set has no order.")
    name = "QQ" if field is None else spelled(str(field))
    return Ring(name, tuple(map(str, items_of(variables, "variables"))))


def weyl_ring(symbols: Ring, homogenized: bool) -> Ring:
    if homogenized:
        return Ring(symbols.field, (*symbols.variables, "h"), "homogenized weyl")
    return symbols._replace(algebra="weyl")


class Dialect:
    """Text in, ``Polynomial`` out. Subclasses speak Sage and SymPy."""

    tiebreak = "degrevlex"

    def __init__(self, ring: Ring) -> None:
        self.ring = ring

    def state(self) -> tuple[str, Any]:
        """What ``restore_dialect`` needs besides the ring."""
        return "text", None

    def valuation(self, text: str) -> str:
        """The engine's name for a valuation."""
        return text

    def pack(self, source: Any, control: Control, precision: int | None = None) -> Packed:
        if isinstance(source, str):
            return Packed.parse(self.ring, source, control, precision)
        parts = [self.read(item) for item in source]
        strings = [part for part in parts if isinstance(part, str)]
        if len(strings) == len(parts):
            return Packed.parse(self.ring, strings, control, precision)
        return Packed(self.ring, Arrays.of(
            terms for part in parts for terms in
            (Packed.parse(self.ring, [part], control, precision).raw if isinstance(part, str)
             else [part])))

    def read(self, item: Any) -> str | RawTerms:
        """One polynomial, as text or as terms."""
        if isinstance(item, str):
            return item
        if isinstance(item, Polynomial):
            return item._raw if item._list.ring == self.ring else str(item)
        if isinstance(item, Mapping):
            return self.read_terms({self.exponent(e): c for e, c in item.items()})
        if isinstance(item, numbers.Number):
            return self.read_terms({(0,) * len(self.ring.variables): item})
        raise InputError(f"A {type(item).__name__} is not a polynomial. Give text, Sage or SymPy "
                         "polynomials, or {exponents: coefficient} mappings.")

    def read_terms(self, terms: Mapping[Exponent, Any]) -> str | RawTerms:
        if self.ring.field == "QQ" and all(isinstance(c, (int, Fraction)) for c in terms.values()):
            return {e: (c.numerator, c.denominator) for e, c in terms.items()}
        # An operator's exponents mean that every x stands left of every dx.
        names = self.ring.variables
        order = sorted(range(len(names)), key=lambda i: "d" + names[i] not in names)
        return " + ".join(f"({number_text(c)})" + "".join(f"*{names[i]}^{e[i]}" for i in order)
                          for e, c in terms.items()) or "0"

    def exponent(self, key: Any) -> Exponent:
        exponent = list(key) if isinstance(key, Iterable) else [key]
        if len(exponent) != len(self.ring.variables):
            raise InputError(f"The exponent {key} should have {len(self.ring.variables)} entries.")
        if any(isinstance(e, numbers.Integral) and int(e) > 10 ** 9 for e in exponent):
            raise LimitError("An exponent is above the limit of 1000000000.")
        return tuple(whole_number(e, "An exponent", 0, 10 ** 9) for e in exponent)

    def unpack(self, packed: Packed) -> list[Any]:
        return [Polynomial._view(packed, i) for i in range(len(packed))]

    def over_residues(self, ring: Ring) -> Dialect:
        """The dialect for the same variables over the residue field."""
        return Dialect(ring)

    def restore_denominator(self, form: Any, f: Any) -> Any:
        """Undoes, on the initial form of f, what was done to make f a polynomial."""
        return form

    def ideal(self, generators: list[Any]) -> Any:
        return generators

    def rational(self, value: Fraction) -> Any:
        return value

    def polyhedron(self, cell: Cell) -> Any:
        return cell

    def matrix(self, size: int, entries: Mapping[tuple[int, int], Words]) -> Any:
        """A square matrix, from its non-zero entries."""
        zero = Fraction(0) if self.ring.field == "QQ" else 0
        return [[coefficient(self.ring, entries[i, j]) if (i, j) in entries else zero
                 for j in range(size)] for i in range(size)]


def dialect_for(source: Any, variables: Any, field: Any,
                laurent: bool = False) -> tuple[Dialect, str | Sequence[Any]]:
    """The dialect of an ideal or an iterable of polynomials, and its generators."""
    if isinstance(source, str):
        return Dialect(text_ring(variables, field)), source
    parent = None
    if comes_from("sage", source) and hasattr(source, "gens") and hasattr(source, "ring"):
        parent, source = source.ring(), source.gens()
    single = (isinstance(source, (Polynomial, Mapping)) or hasattr(source, "as_poly")
              or comes_from("sage", source) and hasattr(source, "monomials")
              and not isinstance(source, list))
    items = [source] if single else items_of(source, "The ideal")
    if not all(isinstance(item, str) for item in items) or parent is not None:
        values = [value for item in items
                  for value in (item.values() if isinstance(item, Mapping) else [item])]
        if parent is not None or any(comes_from("sage", value) for value in values):
            from ._sage import sage_dialect
            if dialect := sage_dialect(parent, items, variables, field, laurent):
                return dialect, items
        if any(comes_from("sympy", item) for item in items):
            from ._sympy import sympy_dialect
            return sympy_dialect(items, variables, field), items
        known = next((item for item in items if isinstance(item, Polynomial)), None)
        if known is not None:
            if variables is None and field is None:
                return Dialect(known._list.ring), items
            variables, field = variables or known.variables, field or known.field
    return Dialect(text_ring(variables, field)), items


def restore_dialect(ring: Ring, kind: str, state: Any) -> Dialect:
    if kind == "sage":
        from ._sage import SageDialect
        return SageDialect(state)
    if kind == "sage weyl":
        from ._sage_weyl import SageWeylDialect
        return SageWeylDialect(state, ring.variables[:len(state.gens())], ring.algebra != "weyl")
    if kind == "sympy":
        from ._sympy import SymPyDialect
        return SymPyDialect(ring, state)
    return Dialect(ring)
