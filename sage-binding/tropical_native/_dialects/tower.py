"""The field of a solution as the engine gives it: first a root u, and over that a root pi."""

from __future__ import annotations

from typing import Any, Callable, NamedTuple

from .._native.encoding import Words
from .._native.packed import Packed, RawTerms


class LocalNumbers(NamedTuple):
    """A solution in the caller's types."""

    field: Any
    values: list[Any]
    """After those of the variables come the images of the field's symbols, where they matter."""
    generators: tuple[Any, ...]
    """The roots u and pi of the moduli."""


class Tower:
    def __init__(self, moduli: Packed) -> None:
        self.moduli, self.names = moduli, moduli.ring.variables
        self.unramified, self.eisenstein = moduli.raw
        self.residue_degree = max(i for i, _ in self.unramified)
        self.ramification = max(j for _, j in self.eisenstein)

    @property
    def is_trivial(self) -> bool:
        return self.residue_degree == self.ramification == 1


def evaluated(terms: RawTerms, number: Callable[[Words], Any], u: Any, pi: Any) -> Any:
    """The value of a polynomial in u and pi. They may be the generators of polynomial rings."""
    return sum((number(words) * u ** i * pi ** j for (i, j), words in terms.items()), 0 * u * pi)


def root_of(modulus: RawTerms, number: Callable[[Words], Any], u: Any) -> Any:
    """For a modulus that is linear: u minus a number, or pi minus a polynomial in u."""
    lead = max(modulus, key=lambda exponent: exponent[::-1])
    return -evaluated({e: words for e, words in modulus.items() if e != lead}, number, u, 1)
