"""Calls into the native library, with limits, logging, progress and interrupts."""

from __future__ import annotations

import ctypes
import itertools
import json
import logging
import sys
import time
import traceback
import warnings
from ctypes import c_char_p, c_double, c_int32, c_int64, c_size_t, c_uint64, c_void_p
from typing import Any, Callable, Generator, Mapping, MutableMapping, Sequence

from .._progress import Bar, Progress, has_audience
from ..errors import InputError, TimeoutError
from .library import Owned, library
from .values import encode, whole_number

LOGGER = logging.getLogger("tropical_native")
# Sage sets the root logger to INFO, which is no request for our lines.
LOGGER.setLevel(LOGGER.level or logging.WARNING)
_LOG_LEVELS = (5, logging.DEBUG, logging.INFO, logging.WARNING, logging.ERROR, logging.CRITICAL)
_WARNING_LEVEL = _LOG_LEVELS.index(logging.WARNING)
_Callback = ctypes.CFUNCTYPE(ctypes.c_int, c_void_p)
_Texts = ctypes.POINTER(c_char_p)


class Options(ctypes.Structure):
    _fields_ = [
        ("size", c_size_t), ("valuation", c_char_p),
        ("weights", _Texts), ("weights_count", c_size_t),
        ("omega", _Texts), ("omega_count", c_size_t),
        ("tiebreak", c_char_p), ("convention", c_char_p), ("algorithm", c_char_p),
        ("hilbert_numerator", _Texts), ("hilbert_numerator_count", c_size_t),
        ("has_degree_bound", c_int32), ("degree_bound", c_int32),
        ("proof", c_int32), ("assume_zero", c_int32),
        ("has_precision", c_int32), ("precision", c_int32), ("threads", c_int32),
        ("log_level", c_int32), ("timeout", c_double), ("memory_limit", c_uint64),
        ("context", c_void_p), ("cancel", _Callback), ("progress", _Callback), ("log", _Callback),
        ("stats", c_void_p), ("laurent", c_int64),
        ("grading", _Texts), ("grading_count", c_size_t), ("structure", c_char_p),
    ]


class _LogRecord(ctypes.Structure):
    _fields_ = [("context", c_void_p), ("message", c_char_p), ("level", c_int32)]


class _ProgressRecord(ctypes.Structure):
    _fields_ = [("context", c_void_p), ("phase", c_char_p), ("done", c_int64), ("total", c_int64),
                ("seconds", c_double)]


def texts(values: Sequence[str]) -> tuple[Any, c_size_t]:
    """A C array of strings, and its length."""
    return (c_char_p * len(values))(*map(encode, values)), c_size_t(len(values))


def _log(pointer: int) -> None:
    record = _LogRecord.from_address(pointer)
    if record.level == _WARNING_LEVEL:
        warn(record.message.decode())
    else:
        LOGGER.log(_LOG_LEVELS[record.level], "%s", record.message.decode())


def warn(text: str) -> None:
    """A warning that names the user's line, and so is not taken for a repeat of another call's."""
    frames = (frame for frame, _ in traceback.walk_stack(sys._getframe()))
    own = itertools.takewhile(lambda f: f.f_globals["__name__"].startswith(LOGGER.name), frames)
    warnings.warn(text, RuntimeWarning, stacklevel=1 + len(list(own)))


def _callback(handle: Callable[[int], object], failures: list[BaseException]) -> Any:
    """A C callback that notes what is raised in it, and from then on answers "stop".

    Python runs signal handlers as soon as it runs anything, so an interrupt would hit a function
    before its ``try``, and ctypes would drop it. A generator waits inside its ``try`` instead.
    """
    def serve() -> Generator[int, int, None]:
        while True:
            try:
                pointer = yield len(failures)
                while True:
                    handle(pointer)
                    pointer = yield len(failures)
            except GeneratorExit:
                return
            except BaseException as failure:
                failures.append(failure)

    generator = serve()
    next(generator)
    return _Callback(generator.send)


class Control:
    """The limits and callbacks of one public call, which may take several native ones."""

    def __init__(self, threads: Any = None, timeout: Any = None, memory_limit: Any = None,
                 progress: Any = None, **unknown: Any) -> None:
        if unknown:
            raise TypeError(f"unexpected keyword argument {next(iter(unknown))!r}")
        self._failures: list[BaseException] = []
        self._base = options = Options(ctypes.sizeof(Options))
        options.cancel = _callback(bool, self._failures)
        if threads is not None:
            options.threads = whole_number(threads, "threads", 1, 1024)
        if memory_limit is not None:
            options.memory_limit = whole_number(memory_limit, "memory_limit", 1, 2 ** 63)
        self._started = time.monotonic()
        self._timeout = None if timeout is None else self._seconds(timeout)
        if LOGGER.isEnabledFor(logging.INFO):
            options.log_level = 1 if LOGGER.isEnabledFor(logging.DEBUG) else 2
            options.log = _callback(_log, self._failures)
        self._bar = None
        self._stats: MutableMapping[str, Any] | None = None
        if progress is True or (progress is None and has_audience()):
            progress = self._bar = Bar(delay=0 if progress else 2)
        if callable(progress):
            started = self._started

            def report(pointer: int) -> None:
                r = _ProgressRecord.from_address(pointer)
                progress(Progress(r.phase.decode(), r.done, r.total, time.monotonic() - started))

            options.progress = _callback(report, self._failures)
        elif progress:
            raise InputError(f"progress must be True, False or a function, not {progress!r}.")

    def keep_stats(self, stats: Any) -> None:
        """From now on, a call on an ideal writes its statistics into the mapping."""
        if not isinstance(stats, MutableMapping):
            raise InputError(f"stats must be a dict to fill, not {type(stats).__name__}.")
        self._stats, self._outcome = stats, c_void_p()
        self._base.stats = ctypes.addressof(self._outcome)

    def record(self, stats: Any, entries: dict[str, Any]) -> dict[str, Any]:
        """For a call that the engine has no statistics of: these, with the time, go to stats."""
        entries = {**entries, "seconds": self.elapsed()}
        if stats is not None:
            self.keep_stats(stats)
            stats.clear()
            stats.update(entries)
        return entries

    def hear_warnings(self) -> None:
        """From now on, the engine's warnings come as Python's."""
        if not self._base.log:
            self._base.log_level, self._base.log = _WARNING_LEVEL, _callback(_log, self._failures)

    def limits(self) -> dict[str, Any]:
        """The limits that were given, as plain numbers."""
        given = {"threads": self._base.threads, "memory_limit": self._base.memory_limit,
                 "timeout": self._timeout}
        return {key: value for key, value in given.items() if value}

    def elapsed(self) -> float:
        return time.monotonic() - self._started

    def options(self, settings: Mapping[str, Any] | None = None) -> Any:
        """A ``tropical_options *`` for the next native call."""
        options = Options.from_buffer_copy(self._base) if settings else self._base
        if self._timeout is not None:
            options.timeout = max(self._started + self._timeout - time.monotonic(), 1e-9)
        for key, value in (settings or {}).items():
            if isinstance(value, tuple):
                value, count = texts(value)
                setattr(options, key + "_count", count)
            setattr(options, key, encode(value) if isinstance(value, str) else value)
            if key in ("degree_bound", "precision"):
                setattr(options, "has_" + key, True)
        return ctypes.byref(options)

    def handle(self, name: str, *arguments: Any) -> Owned:
        return self._owned(name, arguments, "tropical_release")

    def block(self, name: str, *arguments: Any) -> Owned:
        return self._owned(name, arguments, "tropical_free")

    def text(self, name: str, *arguments: Any) -> str:
        block = self.block(name, *arguments)
        return ctypes.string_at(block).decode()

    def integer(self, name: str, *arguments: Any) -> int:
        result = c_int32()
        self._call(name, arguments, result)
        return result.value

    def perform(self, name: str, *arguments: Any) -> None:
        """For a call without a result."""
        self._call(name, arguments, None)

    def _owned(self, name: str, arguments: Sequence[Any], releaser: str) -> Owned:
        result = Owned.slot(library(), releaser)
        self._call(name, arguments, result)
        return result

    def _call(self, name: str, arguments: Sequence[Any], result: Any) -> None:
        native = library()
        outputs = () if result is None else (ctypes.byref(result),)
        try:
            status = getattr(native.dll, "tropical_" + name)(*arguments, *outputs)
            error = native.error(status) if status else None
        finally:
            if self._bar:
                self._bar.close()
        if self._stats is not None and self._outcome.value:
            outcome = json.loads(ctypes.string_at(self._outcome))
            native.dll.tropical_free(self._outcome)
            self._outcome.value = None
            self._stats.clear()
            self._stats.update(outcome)
        if error and result is not None:
            # There is nothing to release, and trying would overwrite another call's message.
            result.release = int
        if self._failures:
            raise self._failures.pop(0)
        if isinstance(error, TimeoutError):
            remedy = str(error).partition(" ran out")[2]
            raise TimeoutError(f"The timeout of {self._timeout:g} s ran out{remedy}")
        if error:
            raise error

    @staticmethod
    def _seconds(timeout: Any) -> float:
        try:
            if float(timeout) > 0:
                return float(timeout)
        except (TypeError, ValueError):
            pass
        raise InputError(f"timeout must be a positive number of seconds, not {timeout!r}.")
