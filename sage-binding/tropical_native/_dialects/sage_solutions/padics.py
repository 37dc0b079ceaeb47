"""Solutions in Sage's p-adic fields."""

from __future__ import annotations

import functools
import hashlib
import re
from ctypes import c_size_t
from typing import Any, NamedTuple

from sage.categories.homset import Hom
from sage.categories.morphism import SetMorphism
from sage.rings.integer_ring import ZZ
from sage.rings.padics.factory import Qp
from sage.rings.rational_field import QQ

from ..._native.calls import Control
from ..._native.complexes import table_texts
from ..._native.encoding import Words, encoding_of
from ..._native.packed import Packed, RawTerms, Ring
from ..sage_codecs import Codec
from ..sage_number_fields import PAdicCodec
from ..tower import LocalNumbers, Tower, evaluated, root_of


class _Field(NamedTuple):
    """One of Sage's fields, with the images of a number field's generator and of u and pi."""

    parent: Any
    generator: Any
    u: Any
    pi: Any
    ramification: int
    """Over the field of the coefficients."""

    def centre(self, fractions: Words) -> Any:
        return _centre(self.parent, self.generator, fractions)

    def value(self, terms: RawTerms) -> Any:
        centre = evaluated(terms, lambda words: self.centre(words[2:]), self.u, self.pi)
        known = [self.ramification * words[1] + j for (_, j), words in terms.items() if words[0]]
        return centre.add_bigoh(min(known)) if known else centre


def as_padics(codec: Codec, values: Packed, tower: Tower) -> LocalNumbers:
    own = codec.field if isinstance(codec, PAdicCodec) else None
    has_generator = encoding_of(values.ring.field).generator is not None
    if not has_generator:
        prime = ZZ(values.ring.field[3:-1])
        field = _extension(own or Qp(prime, _cap(values)), tower, tower.names)
    elif own and tower.is_trivial:
        field = _itself(own, tower)
    else:
        moduli = tower.moduli.format(0), tower.moduli.format(1)
        field = _over_qp(values.ring, moduli, 2 * _cap(values))
        field = field._replace(ramification=tower.ramification)
        _admit(codec, field)
    numbers = [*map(field.value, values.raw), *[field.generator] * has_generator]
    return LocalNumbers(field.parent, numbers, (field.u, field.pi))


def _cap(values: Packed) -> int:
    """Sage caps the digits after the valuation, which the denominators bound from below."""
    known = [words for terms in values.raw for words in terms.values()]
    return 1 + max([1, *(words[1] + max(words[3::2]).bit_length() for words in known)])


def _centre(parent: Any, generator: Any, fractions: Words) -> Any:
    """The fractions are the coefficients of the generator's powers."""
    return sum(parent(ZZ(n) / ZZ(d)) * generator ** i
               for i, (n, d) in enumerate(zip(fractions[::2], fractions[1::2])))


def _extension(base: Any, tower: Tower, names: tuple[str, ...]) -> _Field:
    """For a tower over Qp."""
    def rational(words: Words) -> Any:
        return ZZ(words[2]) / ZZ(words[3])

    field, e = base, tower.ramification
    if tower.residue_degree > 1:
        field = base.extension(evaluated(tower.unramified, rational, QQ[names[0]].gen(), 1),
                               names=names[0])
    u = field.gen() if field is not base else base(root_of(tower.unramified, rational, 1))
    if e == 1:
        return _Field(field, field(1), u, field(root_of(tower.eisenstein, rational, u)), 1)
    exact = field.exact_field()
    modulus = evaluated(tower.eisenstein, rational, exact.gen(), exact[names[1]].gen())
    field = field.extension(modulus, names=names[1], prec=ZZ(base.precision_cap() * e))
    return _Field(field, field(1), field(u), field.gen(), e)


def _itself(own: Any, tower: Tower) -> _Field:
    """For a solution in the field of the coefficients."""
    def number(words: Words) -> Any:
        return _centre(own, own.gen(), words[2:])

    u = root_of(tower.unramified, number, own(1))
    return _Field(own, own.gen(), u, root_of(tower.eisenstein, number, u), 1)


@functools.lru_cache(maxsize=64)
def _over_qp(local: Ring, moduli: tuple[str, str], cap: int) -> _Field:
    """Sage holds only two steps over Qp. The engine finds them, by solving for the generators."""
    prime, ideal, symbol, modulus = re.findall(r"Qp\((\d+),?(.*)\)\[(\w+)\]/\((.*)\)",
                                               local.field)[0]
    ring, control = Ring("QQ", ("_", symbol, *local.variables)), Control(progress=False)
    equations = Packed.parse(ring, [f"_ - ({ideal or prime})", modulus, *moduli], control)
    handle = control.handle("solve", equations.handle(control), None, c_size_t(0), cap, 1,
                            control.options({"valuation": prime}))
    rows = table_texts(control.block("solutions_table", handle))
    index = next(i for i, row in enumerate(rows) if row[2] == "inf" or QQ(row[2]) > 0)
    generators, steps = (Packed.in_own_ring(control, "solution_" + kind, handle, c_size_t(index))
                         for kind in ("values", "moduli"))
    # Sage shares a p-adic field among all who ask for it with the same options. A bound on the
    # printed terms that is never reached makes one for this embedding alone.
    mark = hashlib.sha256(repr((local, moduli)).encode()).hexdigest()
    base = Qp(ZZ(prime), cap, print_max_terms=int("1" + mark[:15], 16))
    field = _extension(base, Tower(steps), ("v", "rho"))
    _, generator, u, pi = map(field.value, generators.raw)
    return _Field(field.parent, generator, u, pi, 1)


def _admit(codec: Codec, field: _Field) -> None:
    """Lets the coefficients coerce into a field that is ours alone."""
    def image(c: Any) -> Any:
        if isinstance(codec, PAdicCodec):
            return field.value({(0, 0): codec.words(c)})
        return field.centre(codec.words(c))

    parent = field.parent
    admitted = vars(parent).setdefault("_coefficient_fields", [])
    if not any(source is codec.field for source in admitted):
        admitted.append(codec.field)
        parent._remove_from_coerce_cache(codec.field)
        parent.register_coercion(SetMorphism(Hom(codec.field, parent), image))
        # Sage would rather adjoin the generator once more than use the coercion.
        parent._pushout_ = lambda other: parent if parent.has_coerce_map_from(other) else None
