"""Lists of polynomials as the engine's flat arrays, which outlive any handle."""

from __future__ import annotations

import ctypes
import functools
import json
import operator
import re
from array import array
from ctypes import c_char_p, c_int32, c_size_t, c_void_p
from fractions import Fraction
from itertools import accumulate, islice, repeat
from struct import Struct
from typing import Any, Callable, Iterable, Iterator, NamedTuple, Sequence

from .calls import Control, texts
from .encoding import Words, encoding_of
from .library import Library, Owned, library
from .values import coprime_fraction, encode

Exponent = tuple[int, ...]
RawTerms = dict[Exponent, Words]


class Ring(NamedTuple):
    """What the engine needs to build a ring."""

    field: str
    variables: tuple[str, ...]
    algebra: str = "commutative"
    """Or "weyl", or "homogenized weyl", whose last variable is h."""

    def handle(self) -> Owned:
        return _ring_handle(self, library())

    def valuation(self, name: str | None) -> dict[str, Any]:
        """What the engine knows of one of the field's valuations."""
        control = Control(progress=False)
        options = control.options({} if name is None else {"valuation": name})
        return dict(json.loads(control.text("ring_valuation", self.handle(), options)))


@functools.lru_cache(maxsize=64)
def _ring_handle(ring: Ring, _: Library) -> Owned:
    control = Control(progress=False)
    if ring.algebra == "commutative":
        return control.handle("ring_new", encode(ring.field), *texts(ring.variables))
    homogenized = ring.algebra != "weyl"
    names = ring.variables[:-1] if homogenized else ring.variables
    return control.handle("weyl_ring_new", encode(ring.field), *texts(names), flag(homogenized))


@functools.lru_cache(maxsize=64)
def spelled(field: str) -> str:
    """The engine's spelling of a field's name."""
    return Control(progress=False).text("ring_field", Ring(field, ("_",)).handle())


def _array_fields(pointer: Any) -> list[tuple[str, Any]]:
    return [("size", c_size_t), ("polynomial_count", c_size_t), ("term_counts", pointer),
            ("exponent_count", c_size_t), ("exponents", pointer),
            ("integer_count", c_size_t), ("sizes", pointer),
            ("limb_count", c_size_t), ("limbs", pointer)]


class _Arrays(ctypes.Structure):
    _fields_ = _array_fields(c_void_p)


class _GivenArrays(ctypes.Structure):
    """The same with pointers that take ``bytes``."""

    _fields_ = _array_fields(c_char_p)


class Arrays(NamedTuple):
    """The contents of a ``tropical_arrays``."""

    term_counts: bytes
    exponents: bytes
    sizes: bytes
    limbs: bytes

    @classmethod
    def of(cls, polynomials: Iterable[RawTerms]) -> Arrays:
        counts, exponents, sizes, limbs = array("i"), array("i"), array("i"), []
        for terms in polynomials:
            counts.append(len(terms))
            for exponent, words in terms.items():
                exponents.extend(exponent)
                for word in words:
                    size = (word.bit_length() + 63) // 64
                    sizes.append(size if word > 0 else -size)
                    limbs.append(abs(word).to_bytes(8 * size, "little"))
        return cls(counts.tobytes(), exponents.tobytes(), sizes.tobytes(), b"".join(limbs))

    def integers(self) -> list[int]:
        sizes = array("i", self.sizes)
        return _integers(_magnitudes(sizes, self.limbs), sizes)


def _bytes_at(address: int, size: int) -> bytes:
    # string_at takes a C int for the size, and an array type is slow to make.
    if size < 2 ** 31:
        return ctypes.string_at(address, size)
    return (ctypes.c_char * size).from_address(address).raw


def _magnitudes(sizes: Sequence[int], limbs: bytes, start: int = 0) -> tuple[bytes, ...]:
    """Cuts the limbs from a byte on, in one call: slicing them one by one is slow."""
    formats = {size: f"{8 * abs(size)}s" for size in set(sizes)}
    return Struct("".join(map(formats.__getitem__, sizes))).unpack_from(limbs, start)


def _integers(magnitudes: Sequence[bytes], sizes: Sequence[int]) -> list[int]:
    read: Callable[[bytes, Any], int] = int.from_bytes
    return [-n if size < 0 else n
            for n, size in zip(map(read, magnitudes, repeat("little")), sizes)]


@functools.lru_cache(maxsize=256)
def _word_fraction(sign: int, numerator: int, denominator: int) -> Fraction:
    """A sparse basis has the same few coefficients again and again."""
    return coprime_fraction(sign * numerator, denominator)


class Packed:
    """An immutable list of polynomials, held as a handle, as arrays, or both."""

    def __init__(self, ring: Ring, arrays: Arrays | None = None,
                 handle: Owned | None = None) -> None:
        self.ring, self._arrays, self._handle = ring, arrays, handle

    def __reduce__(self) -> tuple[Any, ...]:
        raise TypeError("Packed is stored through its owner's versioned state.")

    @classmethod
    def parse(cls, ring: Ring, source: str | Sequence[str], control: Control,
              precision: int | None = None, laurent: bool = False) -> Packed:
        name, text = (("parse", (encode(source),)) if isinstance(source, str)
                      else ("parse_each", texts(source)))
        settings = {} if precision is None else {"precision": precision}
        options = control.options({**settings, "laurent": 1} if laurent else settings)
        return cls(ring, handle=control.handle(name, ring.handle(), *text, options))

    @classmethod
    def result(cls, ring: Ring, control: Control, name: str, *arguments: Any) -> Packed:
        """What a native call returns, copied at once, since a forked child cannot use handles."""
        packed = cls(ring, handle=control.handle(name, *arguments))
        packed.arrays(control)
        return packed

    @classmethod
    def in_own_ring(cls, control: Control, name: str, *arguments: Any) -> Packed:
        """The same for a call whose result lies in a ring that the engine chooses."""
        handle = control.handle(name, *arguments)
        ring = control.handle("ring_of", handle)
        names = tuple(re.split(r"(?<!,) ", control.text("ring_variables", ring)))
        packed = cls(Ring(control.text("ring_field", ring), names), handle=handle)
        packed.arrays(control)
        return packed

    def __len__(self) -> int:
        return len(self.arrays().term_counts) // 4

    def arrays(self, control: Control | None = None) -> Arrays:
        if self._arrays is None:
            control = control or Control(progress=False)
            block = control.block("to_arrays", self._handle, control.options())
            a = _Arrays.from_address(block.value or 0)
            self._arrays = Arrays(_bytes_at(a.term_counts, 4 * a.polynomial_count),
                                  _bytes_at(a.exponents, 4 * a.exponent_count),
                                  _bytes_at(a.sizes, 4 * a.integer_count),
                                  _bytes_at(a.limbs, 8 * a.limb_count))
        return self._arrays

    def handle(self, control: Control) -> Owned:
        if self._handle is None or not self._handle.is_current:
            counts, exponents, sizes, limbs = self.arrays()
            arrays = _GivenArrays(ctypes.sizeof(_GivenArrays), len(counts) // 4, counts,
                                  len(exponents) // 4, exponents, len(sizes) // 4, sizes,
                                  len(limbs) // 8, limbs)
            self._handle = control.handle(
                "from_arrays", self.ring.handle(), ctypes.byref(arrays), control.options())
        return self._handle

    def format(self, index: int, latex: bool = False) -> str:
        control = Control(progress=False)
        return control.text("to_latex" if latex else "to_text", self.handle(control),
                            c_size_t(index), control.options())

    def group(self, coefficients: Iterator[Any]) -> list[dict[Exponent, Any]]:
        """Each polynomial's terms, given the coefficients of them all in order."""
        arrays = self.arrays()
        exponents = zip(*[iter(array("i", arrays.exponents))] * len(self.ring.variables))
        return [dict(zip(islice(exponents, count), coefficients))
                for count in array("i", arrays.term_counts)]

    def fractions(self, index: int) -> tuple[Iterator[Exponent], Iterator[Fraction]]:
        """Over QQ: one polynomial's exponents and coefficients."""
        arrays, n = self.arrays(), len(self.ring.variables)
        (first, start), (end, stop) = self._starts[index:index + 2]
        sizes = array("i", arrays.sizes[8 * first:8 * end])
        exponents = Struct(f"{n}i").iter_unpack(arrays.exponents[4 * n * first:4 * n * end])
        if stop - start == 8 * len(sizes) and 0 not in sizes:
            words = array("Q", arrays.limbs[start:stop])
            return exponents, map(_word_fraction, sizes[::2], words[::2], words[1::2])
        parts = _magnitudes(sizes, arrays.limbs, start)
        # The terms of a polynomial share a few denominators.
        shared = {part: int.from_bytes(part, "little") for part in set(parts[1::2])}
        return exponents, map(coprime_fraction, _integers(parts[::2], sizes[::2]),
                              map(shared.__getitem__, parts[1::2]))

    @functools.cached_property
    def _starts(self) -> list[tuple[int, int]]:
        """Over QQ: the term, and the byte of the limbs, at which each polynomial begins."""
        arrays = self.arrays()
        counts = array("i", arrays.term_counts)
        sizes: Iterator[int] = map(operator.abs, array("i", arrays.sizes))
        lengths = (8 * sum(islice(sizes, 2 * count)) for count in counts)
        return list(zip(accumulate(counts, initial=0), accumulate(lengths, initial=0)))

    @functools.cached_property
    def raw(self) -> list[RawTerms]:
        return self.group(encoding_of(self.ring.field).split(iter(self.arrays().integers())))


def flag(value: object) -> c_int32:
    return c_int32(bool(value))
