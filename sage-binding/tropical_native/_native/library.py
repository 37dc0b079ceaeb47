"""Finds and loads the native library, and owns its handles."""

from __future__ import annotations

import ctypes
import functools
import operator
import os
import sys
import tempfile
from pathlib import Path
from typing import Any, Callable

from .. import errors
from . import processor

# An editable install keeps the built files apart from the sources, in the package's last folder.
_FOLDER = Path(sys.modules["tropical_native"].__path__[-1]) / "lib"
_SUBFOLDERS = {"baseline": ".", "avx2": "glibc-hwcaps/x86-64-v3",
               "avx512": "glibc-hwcaps/x86-64-v4"}
_CLOSE_ON_EXEC = 1
_ERRORS = {1: errors.InputError, 2: errors.PrecisionError, 3: errors.LimitError,
           4: errors.TimeoutError}


def _path(level: str) -> Path:
    return _FOLDER / _SUBFOLDERS[level] / "libtropical.so.0"


def available_isas() -> list[str]:
    """Return the instruction-set levels that are installed and that run here, best last.

    EXAMPLES::

        sage: import tropical_native as tn
        sage: tn.isa() in tn.available_isas()
        True
    """
    return [level for level in processor.levels() if _path(level).exists()]


def isa() -> str:
    """Return the instruction-set level in use. The variable ``TROPICAL_ISA`` overrides the choice.

    EXAMPLES::

        sage: import tropical_native as tn
        sage: tn.isa() in ("baseline", "avx2", "avx512")
        True
    """
    return str(library().dll.tropical_isa().decode())


def version() -> str:
    return str(library().dll.tropical_version().decode())


def _load_copy(path: Path) -> ctypes.CDLL:
    """The loader opens a file once, so a second instance needs a second file."""
    # A Python built against an old glibc, as Conda's is, lacks os.memfd_create.
    create = getattr(ctypes.CDLL(None), "memfd_create", None)
    descriptor = create(b"libtropical", _CLOSE_ON_EXEC) if create else -1
    if descriptor < 0:
        with tempfile.TemporaryFile() as file:
            descriptor = os.dup(file.fileno())
    # The descriptor stays open, so that the loader never sees its name twice.
    with open(descriptor, "wb", closefd=False) as copy:
        copy.write(path.read_bytes())
    return ctypes.CDLL(f"/proc/self/fd/{descriptor}")


class Library:
    """One loaded copy of the native library."""

    def __init__(self, path: Path, private: bool) -> None:
        self.path, self.process = path, os.getpid()
        try:
            self.dll = _load_copy(path) if private else ctypes.CDLL(str(path))
        except OSError as error:
            raise errors.TropicalError(f"The native library cannot be loaded: {error}") from error
        self.dll.tropical_last_error.restype = self.dll.tropical_isa.restype = ctypes.c_char_p
        self.dll.tropical_version.restype = ctypes.c_char_p
        self.dll.tropical_free.restype = self.dll.tropical_abandon.restype = None

    def error(self, status: int) -> errors.TropicalError:
        message = self.dll.tropical_last_error().decode(errors="replace")
        return _ERRORS.get(status, errors.TropicalError)(message)


_loaded: Library | None = None


def library() -> Library:
    """This process's library.

    A forked child inherits a runtime that may be in the middle of another thread's work,
    so it gives that one's memory back and loads a copy of its own.
    """
    global _loaded
    if _loaded is None:
        levels = available_isas()
        if not levels:
            raise errors.TropicalError(
                f"No native library was found in {_FOLDER}. Install the package with pip, "
                "on Linux.")
        level = os.environ.get("TROPICAL_ISA") or levels[-1]
        if level not in levels:
            raise errors.InputError(
                f"TROPICAL_ISA is {level!r}, but this machine offers {', '.join(levels)}. "
                "A level must both be installed and run on the processor.")
        _loaded = Library(_path(level), private=False)
    elif _loaded.process != os.getpid():
        _loaded.dll.tropical_abandon()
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
