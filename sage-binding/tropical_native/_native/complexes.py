"""The engine's complexes and tables, copied out of their blocks."""

from __future__ import annotations

import contextlib
import ctypes
import functools
import os
import weakref
from array import array
from ctypes import POINTER, c_char_p, c_size_t, c_void_p
from fractions import Fraction
from typing import Any, Callable, Iterable, Mapping, NamedTuple, Sequence

from ..errors import LimitError, TimeoutError
from .calls import Control, texts
from .library import Owned
from .packed import Packed
from .values import fraction_of, rational_text

Permutation = tuple[Sequence[int], "Sequence[int] | None"]
UNKNOWN = "unknown"
"""The convention of a complex whose file names none."""


class _Table(ctypes.Structure):
    _fields_ = [("rows", c_size_t), ("columns", c_size_t), ("entries", POINTER(c_char_p))]


class _Complex(ctypes.Structure):
    _fields_ = [("ambient_dimension", c_size_t), ("line_count", c_size_t),
                ("vertex_count", c_size_t), ("ray_count", c_size_t),
                ("coordinates", POINTER(c_char_p)), ("cell_count", c_size_t), ("cells", c_void_p),
                ("member_count", c_size_t), ("members", c_void_p), ("images", c_void_p)]


class _Symmetry(ctypes.Structure):
    _fields_ = [("images", POINTER(ctypes.c_int32)), ("signs", POINTER(ctypes.c_int32))]


class ComplexData(NamedTuple):
    """The contents of a ``tropical_complex``."""

    ambient_dimension: int
    line_count: int
    vertex_count: int
    coordinates: tuple[str, ...]
    cells: bytes
    members: bytes

    @classmethod
    def of(cls, block: Owned) -> ComplexData:
        c = _Complex.from_address(block.value or 0)
        count = (c.line_count + c.vertex_count + c.ray_count) * c.ambient_dimension
        return cls(c.ambient_dimension, c.line_count, c.vertex_count,
                   tuple(text.decode() for text in c.coordinates[:count]),
                   (ctypes.c_char * (40 * c.cell_count)).from_address(c.cells).raw,
                   (ctypes.c_char * (4 * c.member_count)).from_address(c.members).raw)

    def argument(self, images: bytes | None = None) -> Any:
        """A ``const tropical_complex *``, which lives as long as these data and the images."""
        def address(data: bytes | None) -> c_void_p:
            return ctypes.cast(c_char_p(data), c_void_p)

        rays = len(self.coordinates) // self.ambient_dimension - self.line_count - self.vertex_count
        return ctypes.byref(_Complex(
            *self[:3], rays, texts(self.coordinates)[0], len(self.cells) // 40, address(self.cells),
            len(self.members) // 4, address(self.members), address(images)))


class Orbits(NamedTuple):
    """A complex as plain values, from which any process makes it again."""

    data: ComplexData
    symmetry: tuple[Sequence[Permutation], bytes] | None
    """With a group and the sizes of the orbits, the data hold one cell of each."""
    convention: str
    proved: bool
    check: str


class Weighted:
    """A ``tropical_weighted_complex``. Its orbits are copied out when they are first needed."""

    def __init__(self, orbits: Orbits | None = None, handle: Owned | None = None) -> None:
        self._orbits, self._handle = orbits, handle
        self._make: Callable[[Control], Owned] | None = None
        self._limits: dict[str, Any] = {}
        if orbits is None:
            _UNCOPIED.add(self)

    @classmethod
    def made(cls, handle: Owned, control: Control,
             again: Callable[[Control], Owned] | None = None) -> Weighted:
        """The limits also hold for its faces. A forked child that needs those calls ``again``."""
        native = cls(handle=handle)
        native._limits = control.limits()
        if again and not control.integer("complex_has_faces", handle):
            native._make = again
            _UNCOPIED.discard(native)
        return native

    @classmethod
    def call(cls, control: Control, name: str, *arguments: Any,
             settings: Mapping[str, Any] | None = None) -> Weighted:
        """The result of a native call. Complexes and polynomials stand for their handles."""
        def make(control: Control) -> Owned:
            given = [a.handle(control) if isinstance(a, (Weighted, Packed)) else a
                     for a in arguments]
            return control.handle(name, *given, control.options(settings))

        return cls.made(make(control), control, make)

    @property
    def convention(self) -> str:
        control = Control(progress=False)
        return self._orbits.convention if self._orbits else (UNKNOWN, "min", "max")[
            control.integer("complex_convention", self.handle(control))]

    @functools.cached_property
    def ambient_dimension(self) -> int:
        control = Control(progress=False)
        return self._orbits.data.ambient_dimension if self._orbits else control.integer(
            "complex_ambient_dimension", self.handle(control))

    @property
    def is_copied(self) -> bool:
        return self._orbits is not None

    def dimension(self) -> int:
        control = self._limited(None)
        return control.integer("complex_dimension", self.handle(control), control.options())

    def lineality(self) -> list[list[Fraction]]:
        control = self._limited(None)
        return table_rows(control.block("complex_lineality", self.handle(control),
                                        control.options()))

    def assurance(self, control: Control) -> dict[str, Any]:
        handle = self.handle(control)
        return {"check": control.text("complex_check", handle),
                "proved": bool(control.integer("complex_is_proved", handle))}

    def orbits(self, control: Control | None = None) -> Orbits:
        if self._orbits is None:
            control = self._limited(control)
            block = control.block("complex_orbits", self.handle(control), control.options())
            data, c = ComplexData.of(block), _Complex.from_address(block.value or 0)
            sizes = bytes((ctypes.c_char * (8 * c.cell_count)).from_address(c.images))
            group = tuple((tuple(map(int, row)), None)
                          for row in table_rows(control.block("complex_symmetries", self._handle)))
            self._orbits = Orbits(data, (group, sizes) if group else None, self.convention,
                                  **self.assurance(control))
            self._make = None
            _UNCOPIED.discard(self)
        return self._orbits

    def handle(self, control: Control) -> Owned:
        if self._handle is not None and self._handle.is_current:
            return self._handle
        if self._make:
            self._handle = self._make(control)
        elif self._orbits is None:
            raise LimitError("The faces of this complex passed a limit before the process forked.")
        else:
            data, symmetry, convention, proved, check = self._orbits
            group, sizes = symmetry or ((), (array("q", [1]) * (len(data.cells) // 40)).tobytes())
            known = {} if convention == UNKNOWN else {"convention": convention}
            trusted = control.handle("complex_restore", data.argument(sizes),
                                     *symmetry_arguments(group), control.options(known))
            self._handle = control.handle("complex_assured", trusted, ctypes.c_int32(proved),
                                          check.encode())
        return self._handle

    def cells(self, most_dimension: int, control: Control) -> ComplexData:
        return ComplexData.of(control.block("complex_cells", self.handle(control),
                                            ctypes.c_int32(most_dimension), control.options()))

    def _limited(self, control: Control | None) -> Control:
        """A call without limits of its own has those under which the complex was made."""
        return control if control and (control.limits() or not self._limits) else Control(
            **self._limits, progress=None if control else False)


_UNCOPIED: weakref.WeakSet[Weighted] = weakref.WeakSet()


def _copy_all() -> None:
    """A forked child cannot read the parent's handles."""
    for native in list(_UNCOPIED):
        with contextlib.suppress(LimitError, TimeoutError):
            native.orbits()


os.register_at_fork(before=_copy_all)


def symmetry_arguments(symmetries: Sequence[Permutation]) -> tuple[Any, c_size_t]:
    def numbers(values: Sequence[int] | None) -> Any:
        return None if values is None else (ctypes.c_int32 * len(values))(*values)

    packed = [_Symmetry(numbers(images), numbers(signs)) for images, signs in symmetries]
    return (_Symmetry * len(packed))(*packed), c_size_t(len(packed))


def table_texts(block: Owned) -> list[list[str]]:
    table = _Table.from_address(block.value or 0)
    return [[table.entries[i * table.columns + j].decode() for j in range(table.columns)]
            for i in range(table.rows)]


def table_rows(block: Owned) -> list[list[Fraction]]:
    return [list(map(fraction_of, row)) for row in table_texts(block)]


def dual_cone(rows: Sequence[Iterable[Any]], columns: int) -> list[list[Fraction]]:
    """Each row starts with 1 for a line, or 0 for a ray."""
    control = Control(progress=False)
    return table_rows(control.block("dual_cone", table_argument(rows, columns), control.options()))


def table_argument(rows: Sequence[Iterable[Any]], columns: int) -> Any:
    """A ``const tropical_table *``."""
    def text(entry: Any) -> str:
        ratio = None if isinstance(entry, str) else entry.as_integer_ratio()
        return rational_text(*map(int, ratio)) if ratio else str(entry)

    entries = [text(entry).encode() for row in rows for entry in row]
    return ctypes.byref(_Table(len(rows), columns, (c_char_p * len(entries))(*entries)))
