"""Finds and loads the native library, and owns its handles."""

from __future__ import annotations

import ctypes
import functools
import operator
import os
import platform
from pathlib import Path
from typing import Any, Callable

from . import errors

_FOLDER = Path(__file__).parent / "lib"
_V3 = {"avx", "avx2", "bmi1", "bmi2", "f16c", "fma", "abm", "movbe"}
_V4 = _V3 | {"avx512f", "avx512bw", "avx512cd", "avx512dq", "avx512vl"}
_LEVELS: dict[str, tuple[str, set[str]]] = {
    "baseline": (".", set()),
    "avx2": ("glibc-hwcaps/x86-64-v3", _V3),
    "avx512": ("glibc-hwcaps/x86-64-v4", _V4),
}
_ERRORS = {1: errors.InputError, 2: errors.PrecisionError, 3: errors.LimitError,
           4: errors.TimeoutError}


def _path(level: str) -> Path:
    return _FOLDER / _LEVELS[level][0] / "libtropical.so.0"


def available_isas() -> list[str]:
    """The instruction-set levels that are installed and that this processor runs, best last.

    EXAMPLES::

        sage: import tropical_native as tn
        sage: tn.isa() in tn.available_isas()
        True
    """
    flags: set[str] = set()
    if platform.machine() == "x86_64" and os.path.exists("/proc/cpuinfo"):
        with open("/proc/cpuinfo", encoding="ascii", errors="replace") as info:
            flags = next((set(line.split()) for line in info if line.startswith("flags")), flags)
    return [level for level, (_, needs) in _LEVELS.items()
            if needs <= flags and _path(level).exists()]


def isa() -> str:
    """The instruction-set level in use. The variable ``TROPICAL_ISA`` overrides the choice.

    EXAMPLES::

        sage: import tropical_native as tn
        sage: tn.isa() in ("baseline", "avx2", "avx512")
        True
    """
    return str(library().dll.tropical_isa().decode())


class Library:
    """One loaded copy of the native library."""

    def __init__(self, path: Path, private: bool) -> None:
        self.path, self.process = path, os.getpid()
        name = str(path)
        try:
            if private:
                # The descriptor stays open, so that the loader never sees its name twice.
                descriptor = os.memfd_create("libtropical")
                with open(descriptor, "wb", closefd=False) as copy:
                    copy.write(path.read_bytes())
                name = f"/proc/self/fd/{descriptor}"
            self.dll = ctypes.CDLL(name)
        except OSError as error:
            raise errors.TropicalError(f"The native library cannot be loaded: {error}") from error
        self.dll.tropical_last_error.restype = self.dll.tropical_isa.restype = ctypes.c_char_p
        self.dll.tropical_free.restype = None

    def error(self, status: int) -> errors.TropicalError:
        message = self.dll.tropical_last_error().decode(errors="replace")
        return _ERRORS.get(status, errors.TropicalError)(message)


_loaded: Library | None = None


def library() -> Library:
    """This process's library.

    A forked child inherits a runtime that may be in the middle of another thread's work,
    so it leaves that one alone and loads a copy of its own.
    """
    global _loaded
    if _loaded is None:
        levels = available_isas()
        if not levels:
            raise errors.TropicalError(
                f"No native library was found in {_FOLDER}. Install the package with pip.")
        level = os.environ.get("TROPICAL_ISA") or levels[-1]
        if level not in levels:
            raise errors.InputError(
                f"TROPICAL_ISA is {level!r}, but this machine offers {', '.join(levels)}.")
        _loaded = Library(_path(level), private=False)
    elif _loaded.process != os.getpid():
        _loaded = Library(_loaded.path, private=True)
    return _loaded


class Owned(ctypes.c_void_p):
    """A handle or a block of memory, released when it is dropped.

    It exists before the call that fills it, and releasing it runs no Python code,
    so an interrupt can neither leak it nor be swallowed by its finalizer.
    """

    __del__: Any = property(operator.attrgetter("release"))
    release: Callable[[], object] = int
    library: Library

    @classmethod
    def slot(cls, owner: Library, releaser: str) -> Owned:
        owned = cls()
        owned.library = owner
        alias = ctypes.c_void_p.from_address(ctypes.addressof(owned))
        owned.release = functools.partial(getattr(owner.dll, releaser), alias)
        return owned

    @property
    def is_current(self) -> bool:
        return self.library.process == os.getpid()
