"""Systems that other programs stored."""

from __future__ import annotations

import os
from typing import Any

from ._dialects.rings import field_name, variable_names
from ._dialects.text import Dialect
from ._frozen import FrozenList
from ._native.calls import texts
from ._native.packed import Arrays, Packed, Ring
from ._native.values import encode
from ._problem import split_options
from ._storage import FORMAT, check_format
from .errors import InputError


class System(FrozenList):
    """A file's polynomials, with their ``variables`` and ``field``. It serves as an ideal."""

    def __init__(self, packed: Packed) -> None:
        super().__init__(Dialect(packed.ring).unpack(packed))
        self._packed, self._ring = packed, packed.ring

    @property
    def variables(self) -> tuple[str, ...]:
        return self._ring.variables

    @property
    def field(self) -> str:
        return self._ring.field

    def __reduce__(self) -> tuple[Any, ...]:
        return _restore, (FORMAT, tuple(self._ring), tuple(self._packed.arrays()))


def read(path: Any, format: str | None = None, *, variables: Any = None, field: Any = None,
         precision: int | None = None, **controls: Any) -> System:
    r"""A system from a file as gfan, msolve or PHCpack store it, or from a plain list.

    INPUT:

    - ``format`` -- ``"gfan"``, ``"msolve"``, ``"phcpack"`` or ``"plain"`` (default: by the header)
    - ``variables`` -- for a plain list (default: the names in it, alphabetically), or to give a
      file's own another order
    - ``field``, ``precision`` -- in place of ``QQ``

    EXAMPLES::

        sage: import tropical_native as tn
        sage: path = tmp_filename()
        sage: with open(path, "w") as file:
        ....:     _ = file.write("x, y\n0\nx^2 - 2,\ny - 4*x\n")
        sage: system = tn.read(path)
        sage: system, system.variables, system.field
        ([x^2 - 2, y - 4*x], ('x', 'y'), 'QQ')
        sage: tn.groebner_basis(system, valuation=2)
        [y - 4*x, x^2 - 2]
    """
    if not isinstance(path, (str, bytes, os.PathLike)):
        raise InputError(f"path must be the name of a file, not a {type(path).__name__}.")
    settings, control = split_options({**controls, "precision": precision})
    names = () if variables is None else variable_names(variables)
    return System(Packed.in_own_ring(
        control, "read", encode(os.fsdecode(path)),
        None if format is None else encode(str(format)),
        None if field is None else encode(field_name(field)),
        *texts(names), control.options(settings)))


def _restore(version: int, ring: tuple[Any, ...], arrays: tuple[bytes, ...]) -> System:
    check_format(version)
    return System(Packed(Ring(*ring), Arrays(*arrays)))
