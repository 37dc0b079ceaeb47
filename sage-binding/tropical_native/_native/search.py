"""The steps of a search for a complex."""

from __future__ import annotations

import ctypes
from ctypes import c_double, c_int32, c_size_t
from typing import Any, NamedTuple

from .calls import Control
from .complexes import Orbits, Permutation, Weighted, symmetry_arguments, table_argument
from .library import Owned
from .packed import Arrays, Packed, Ring, flag


class Goal(NamedTuple):
    """A complex of an ideal. Goals hold plain values, for workers without Sage."""

    name: str
    ring: Ring
    arrays: Arrays | None
    settings: tuple[tuple[str, Any], ...]
    symmetries: tuple[Permutation, ...]
    flags: tuple[bool, ...]

    def start(self, control: Control, generators: Packed | None = None) -> Search:
        """The caller has the generators at hand. A worker takes them from the arrays."""
        given = Packed(self.ring, self.arrays) if generators is None else generators
        ideal = given.handle(control)
        if dict(self.settings).get("laurent"):
            ideal = control.handle("as_laurent", ideal)
        return Search(control.handle(
            "search_" + self.name, ideal, *symmetry_arguments(self.symmetries),
            *map(flag, self.flags), control.options(dict(self.settings))))


class PrevarietyGoal(NamedTuple):
    terms: tuple[tuple[str, ...], ...]
    variables: int
    convention: str
    symmetries: tuple[Permutation, ...]
    within: Orbits | None
    signed: bool = False

    def start(self, control: Control) -> Search:
        within = None if self.within is None else Weighted(self.within).handle(control)
        return Search(control.handle(
            "search_signed_prevariety" if self.signed else "search_prevariety",
            table_argument(self.terms, self.variables + 2 + self.signed),
            *symmetry_arguments(self.symmetries), within,
            control.options({"convention": self.convention})))


class Search:
    def __init__(self, handle: Owned) -> None:
        self._handle = handle

    def advance(self, seconds: float, control: Control) -> bool:
        """Whether all cells are found."""
        return bool(control.integer("search_advance", self._handle, c_double(seconds),
                                    control.options()))

    def take(self, worker: int, most: int, shares: int, control: Control) -> bytes | None:
        batch = control.block("search_take_for", self._handle, c_int32(worker), c_size_t(most),
                              c_size_t(shares), control.options())
        return ctypes.string_at(batch) if batch.value else None

    def expand(self, batch: bytes, control: Control) -> bytes:
        return ctypes.string_at(control.block("search_expand", self._handle, batch,
                                              control.options()))

    def merge(self, worker: int, answer: bytes, control: Control) -> None:
        control.perform("search_merge_from", self._handle, c_int32(worker), answer,
                        control.options())

    def save(self, path: bytes) -> None:
        """It has no limits, since it is what follows an interrupt or a timeout."""
        Control(progress=False).perform("search_save", self._handle, path, None)

    def resume(self, path: bytes, control: Control) -> bool:
        return bool(control.integer("search_resume", self._handle, path, control.options()))

    def poll(self, control: Control) -> None:
        control.perform("search_poll", self._handle, control.options())

    def finish(self, control: Control) -> Owned:
        return control.handle("search_complex", self._handle, control.options())
