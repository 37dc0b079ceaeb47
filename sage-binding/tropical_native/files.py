"""Systems that other programs stored."""

from __future__ import annotations

from typing import Any

from ._dialects.arguments import settings
from ._dialects.rings import field_name, variable_names
from ._dialects.text import Dialect
from ._frozen import FrozenList
from ._native.calls import Control, texts
from ._native.packed import Arrays, Packed, Ring
from ._native.values import encode, path_bytes
from ._storage import FORMAT, check_format


class System(FrozenList):
    """A system holds a file's polynomials, ``variables`` and ``field``, and serves as an ideal.

    If the file had negative exponents, ``is_laurent`` is true. Each polynomial has then been
    multiplied by a monomial, and only the functions of tropical geometry take the system.

    If it had decimal or complex numbers, the field is ``"RR"`` or ``"CC"``. Only the calls that
    need no coefficient take such a system, as :func:`mixed_volume` does.
    """

    def __init__(self, packed: Packed, is_laurent: bool = False) -> None:
        super().__init__(Dialect(packed.ring).unpack(packed))
        self._packed, self._ring, self._is_laurent = packed, packed.ring, is_laurent

    @property
    def is_laurent(self) -> bool:
        """This is true if the file had negative exponents."""
        return self._is_laurent

    @property
    def variables(self) -> tuple[str, ...]:
        """These are the names of the variables, the largest first."""
        return self._ring.variables

    @property
    def field(self) -> str:
        """This is the name of the coefficient field."""
        return self._ring.field

    def __reduce__(self) -> tuple[Any, ...]:
        return _restore, (FORMAT, tuple(self._ring), tuple(self._packed.arrays()), self.is_laurent)


def read(path: Any, format: str | None = None, *, variables: Any = None, field: Any = None,
         precision: int | None = None, threads: int | None = None, timeout: float | None = None,
         memory_limit: int | None = None, progress: Any = None, **controls: Any) -> System:
    """Read a system from a file as gfan, msolve, PHCpack or OSCAR store it, or from a plain list.

    INPUT:

    - ``format`` -- ``"gfan"``, ``"msolve"``, ``"phcpack"``, ``"mrdi"`` or ``"plain"``
      (default: by the header)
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
    control = Control(threads, timeout, memory_limit, progress, **controls)
    names = () if variables is None else variable_names(variables)
    packed = Packed.in_own_ring(
        control, "read", path_bytes(path),
        None if format is None else encode(str(format)),
        None if field is None else encode(field_name(field)),
        *texts(names),
        control.options({**settings(precision=precision), "laurent": 1}))
    return System(packed, bool(control.integer("is_laurent", packed.handle(control))))


def _restore(version: int, ring: tuple[Any, ...], arrays: tuple[bytes, ...],
             is_laurent: bool = False) -> System:
    check_format(version)
    return System(Packed(Ring(*ring), Arrays(*arrays)), is_laurent)
