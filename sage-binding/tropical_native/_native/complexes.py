"""The engine's complexes and tables, copied out of their blocks."""

from __future__ import annotations

import ctypes
from array import array
from ctypes import POINTER, c_char_p, c_size_t, c_void_p
from fractions import Fraction
from typing import Any, Iterable, NamedTuple, Sequence

from .calls import Control, texts
from .library import Owned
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


class Weighted:
    """A ``tropical_weighted_complex``, with a copy of its orbits that outlives the handle."""

    def __init__(self, data: ComplexData, symmetry: tuple[Sequence[Permutation], bytes] | None,
                 convention: str, handle: Owned | None = None) -> None:
        """With a group and the sizes of the orbits, the data hold one cell of each."""
        self.data, self.symmetry, self.convention = data, symmetry, convention
        self._handle = handle

    @classmethod
    def of(cls, handle: Owned, control: Control) -> Weighted:
        block = control.block("complex_orbits", handle, control.options())
        data, c = ComplexData.of(block), _Complex.from_address(block.value or 0)
        sizes = bytes((ctypes.c_char * (8 * c.cell_count)).from_address(c.images))
        group = tuple((tuple(map(int, row)), None)
                      for row in table_rows(control.block("complex_symmetries", handle)))
        convention = (UNKNOWN, "min", "max")[control.integer("complex_convention", handle)]
        return cls(data, (group, sizes) if group else None, convention, handle)

    @staticmethod
    def ambient_dimension_of(handle: Owned, control: Control) -> int:
        block = control.block("complex_symmetries", handle)
        return int(_Table.from_address(block.value or 0).columns)

    def arguments(self) -> tuple[ComplexData, Any, str]:
        """From which another process makes it again."""
        return self.data, self.symmetry, self.convention

    def handle(self, control: Control) -> Owned:
        if self._handle is None or not self._handle.is_current:
            group, sizes = self.symmetry or (
                (), (array("q", [1]) * (len(self.data.cells) // 40)).tobytes())
            known = {} if self.convention == UNKNOWN else {"convention": self.convention}
            self._handle = control.handle("complex_restore", self.data.argument(sizes),
                                          *symmetry_arguments(group), control.options(known))
        return self._handle

    def cells(self, most_dimension: int, control: Control) -> ComplexData:
        return ComplexData.of(control.block("complex_cells", self.handle(control),
                                            ctypes.c_int32(most_dimension), control.options()))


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
