"""The errors of the package. Each message names the cause and the remedy."""

import builtins


class TropicalError(Exception):
    """Every error that the package raises derives from this one."""


class InputError(TropicalError, ValueError):
    """The input is malformed, or outside what the function is defined for."""


class MissingSageError(InputError, ImportError):
    """A part of Sage that the call needs is not installed."""


class _WriteError(InputError, OSError):
    """A file cannot be written."""


class PrecisionError(TropicalError, ArithmeticError):
    """The known digits do not decide the result."""


class LimitError(TropicalError, MemoryError):
    """A documented limit or ``memory_limit`` would be passed, or memory ran out."""


class TimeoutError(TropicalError, builtins.TimeoutError):
    """The ``timeout`` ran out."""
