"""Text in, ``Polynomial`` out; and the protocol that the other dialects follow."""

from __future__ import annotations

import numbers
from fractions import Fraction
from typing import Any, Iterable, Mapping, Sequence

from .._native.calls import Control
from .._native.encoding import Words, embeds, encoding_of
from .._native.packed import Arrays, Exponent, Packed, RawTerms, Ring
from .._native.values import whole_number
from ..cell import Cell
from ..errors import InputError, LimitError
from ..polynomial import Polynomial, coefficient
from .arguments import number_text
from .kinds import reading, refuse_geometry
from .tower import LocalNumbers, Tower


class Dialect:
    """What input is read as, and results are returned in."""

    tiebreak = "degrevlex"

    is_laurent = False

    converts = False
    """Whether the caller named the field, and so asked for coefficients to be read in it."""

    parameter: Any = None
    """The variable of the caller's ring that the valuation has made the parameter."""

    def __init__(self, ring: Ring) -> None:
        self.ring = ring

    def state(self) -> tuple[str, Any]:
        """What ``restore_dialect`` needs besides the ring."""
        return "text", None

    def pack(self, source: Any, control: Control, precision: int | None = None,
             laurent: bool = False) -> Packed:
        """``laurent`` lets monomials divide in text, and clears each polynomial's denominators."""
        def parse(text: str | list[str]) -> Packed:
            return Packed.parse(self.ring, text, control, precision, laurent)

        if isinstance(source, str):
            return parse(source)
        with reading("A polynomial"):
            parts = [self.read(item) for item in source]
        strings = [part for part in parts if isinstance(part, str)]
        if len(strings) == len(parts):
            return parse(strings)
        return Packed(self.ring, Arrays.of(
            terms for part in parts
            for terms in (parse([part]).raw if isinstance(part, str) else [part])))

    def read(self, item: Any) -> str | RawTerms:
        """One polynomial, as text or as terms."""
        if isinstance(item, str):
            return item
        if isinstance(item, bool):
            raise InputError(f"An item is {item}: Python has evaluated a comparison. "
                             "Write an equation f == g as f - g.")
        if isinstance(item, Polynomial):
            return item._raw if item._list.ring == self.ring else self._translate(item)
        if isinstance(item, Mapping):
            return self.read_terms({self.exponent(e): c for e, c in item.items()})
        if isinstance(item, numbers.Number):
            return self.read_terms({(0,) * len(self.ring.variables): item})
        refuse_geometry(item)
        raise InputError(f"A {type(item).__name__} is not a polynomial. Give text, Sage or SymPy "
                         "polynomials, or {exponents: coefficient} mappings."
                         + " For an ideal's complex, call tropical_variety."
                         * isinstance(item, (list, tuple)))

    def in_own_ring(self, item: Any) -> Any:
        """A polynomial that came in a smaller ring, in the ring that it shares with others."""
        return item

    def declared(self, symbol: str) -> str:
        """A symbol's name. Text would take an undeclared xy or x2 for a product."""
        encoding = encoding_of(self.ring.field)
        if symbol not in (*self.ring.variables, encoding.parameter, encoding.generator):
            advice = ' If t is the parameter, give a field such as field="QQ(t)".' * (symbol == "t")
            raise InputError(f"There is an unknown variable '{symbol}'. The variables are "
                             f"{', '.join(self.ring.variables)}.{advice}")
        return symbol

    def require_embedding(self, field: str) -> None:
        if not self.converts and not embeds(field, self.ring.field):
            raise InputError(f"A polynomial over {field} does not lie over {self.ring.field}. "
                             "To read it there all the same, pass it as text.")

    def _translate(self, f: Polynomial) -> str:
        own = f._list.ring
        self.require_embedding(own.field)
        if own.algebra != "commutative" and self.ring.algebra == "commutative":
            raise InputError("An operator is not a commutative polynomial. "
                             "Use weyl_groebner_basis.")
        if own.algebra == "commutative" and self.ring.algebra != "commutative":
            # Its factors commute, so it is a total symbol, with every x left of every dx.
            return _normally_ordered(own.variables, f.terms())
        return str(f)

    def read_terms(self, terms: Mapping[Exponent, Any]) -> str | RawTerms:
        if self.ring.field == "QQ" and all(type(c) in (int, Fraction) for c in terms.values()):
            return {e: (c.numerator, c.denominator) for e, c in terms.items()}
        return _normally_ordered(self.ring.variables, terms)

    def exponent(self, key: Any) -> Exponent:
        exponent = list(key) if isinstance(key, Iterable) else [key]
        if len(exponent) != len(self.ring.variables):
            raise InputError(f"The exponent {key} should have {len(self.ring.variables)} entries.")
        if any(isinstance(e, numbers.Integral) and int(e) > 10 ** 9 for e in exponent):
            raise LimitError("An exponent is above the limit of 1000000000.")
        return tuple(whole_number(e, "An exponent", 0, 10 ** 9) for e in exponent)

    def unpack(self, packed: Packed) -> list[Any]:
        return [Polynomial._view(packed, i) for i in range(len(packed))]

    def place(self, valuation: str) -> str:
        """The same valuation, with the uniformizer that the caller would expect."""
        return valuation

    def over_residues(self, ring: Ring, valuation: str | None) -> Dialect:
        """The dialect for the same variables over the residue field."""
        return Dialect(ring)

    def in_variables(self, ring: Ring) -> Dialect:
        """The dialect for other commuting variables over the same field."""
        return self.over_residues(ring, None)

    def of_points(self, names: tuple[str, ...]) -> Dialect:
        """For points of another space, in the same kind of numbers."""
        return Dialect(Ring("QQ", names))

    def denominator(self, f: Any) -> Exponent:
        """The monomial by which a generator was multiplied to make it a polynomial."""
        return (0,) * len(self.ring.variables)

    def restore_denominator(self, form: Any, f: Any) -> Any:
        """Undoes, on the initial form of f, what was done to make f a polynomial."""
        return form

    def ideal(self, generators: list[Any]) -> Any:
        return generators

    def rational(self, value: Fraction) -> Any:
        return value

    def extended_rational(self, value: Fraction | float) -> Any:
        """A float is one of the two infinities."""
        return value if isinstance(value, float) else self.rational(value)

    def symbols(self) -> Sequence[Any]:
        """The variables."""
        return self.ring.variables

    def name_of(self, symbol: Any) -> str:
        return str(symbol)

    def local_numbers(self, values: Packed, moduli: Packed,
                      expansions: Mapping[str, str]) -> LocalNumbers:
        """The expansions are the images of the field's symbols, as text over the completion."""
        tower, ring = Tower(moduli), values.ring
        used = [i for i, degree in enumerate((tower.residue_degree, tower.ramification))
                if degree > 1]
        names = ", ".join(tower.names[i] for i in used)
        relations = ", ".join(map(moduli.format, used))
        one = tower.unramified[tower.residue_degree, 0]
        roots = Packed(ring, Arrays.of([{(1, 0): one}, {(0, 1): one}]))
        images = Packed.parse(ring, [*expansions.values()], Control()) if expansions else None
        return LocalNumbers(ring.field + (f"[{names}]/({relations})" if used else ""),
                            [f for part in (values, images) if part is not None
                             for f in Dialect(ring).unpack(part)],
                            tuple(Dialect(ring).unpack(roots)))

    def exact_number(self, value: Polynomial) -> Any:
        """A polynomial in u and pi over an exact field, as a number if it is one."""
        constant = value._constant() if value else 0
        return value if constant is None else Fraction(constant)

    def constant(self, value: Any) -> Any:
        """A coordinate of a centre, in a form that ``pack`` reads."""
        return value

    def polyhedron(self, cell: Cell) -> Any:
        return cell

    def polytope(self, vertices: Sequence[Sequence[Fraction]]) -> Any:
        """A lattice polytope."""
        return tuple(tuple(map(int, vertex)) for vertex in vertices)

    def matrix(self, size: int, entries: Mapping[tuple[int, int], Words]) -> Any:
        """A square matrix, from its non-zero entries."""
        zero = Fraction(0) if self.ring.field == "QQ" else 0
        return [[coefficient(self.ring, entries[i, j]) if (i, j) in entries else zero
                 for j in range(size)] for i in range(size)]


def _normally_ordered(names: tuple[str, ...], terms: Mapping[Exponent, Any]) -> str:
    """Text for the terms, in which every x stands left of every dx."""
    def is_derivation(i: int) -> bool:
        return not {"d" + names[i], "D" + names[i]}.intersection(names)

    order = sorted(range(len(names)), key=is_derivation)
    return " + ".join(
        f"({number_text(c)})" + "".join(f"*{names[i]}^{e[i]}" for i in order if e[i])
        for e, c in terms.items()) or "0"
