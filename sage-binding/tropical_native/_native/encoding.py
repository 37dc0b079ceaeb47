"""How the integers of the array interface make up coefficients. See docs/fields.md."""

from __future__ import annotations

import functools
import re
from itertools import islice
from typing import Iterator, NamedTuple, Sequence

Words = tuple[int, ...]
"""The integers that stand for one coefficient."""


class Encoding(NamedTuple):
    constant: int
    """The integers in a constant: 2 over QQ, and k over GF(p^k)."""
    generator: str | None
    """The generator of GF(p^k)."""
    parameter: str | None
    """The t of k(t) or k((t))."""
    inexact: bool

    def split(self, integers: Iterator[int]) -> Iterator[Words]:
        """The coefficients, one after the other."""
        if not self.parameter:
            yield from zip(*[integers] * (self.constant + 2 * self.inexact))
            return
        for first in integers:
            words = [first, *islice(integers, 2 * self.inexact)]
            words += islice(integers, words[-1] * self.constant + 1)
            yield (*words, *islice(integers, words[-1] * self.constant))

    def fraction(self, words: Sequence[int]) -> tuple[list[Words], list[Words]]:
        """The constants of a rational function's numerator and denominator, lowest degree first."""
        end = 1 + words[0] * self.constant
        return (list(zip(*[iter(words[1:end])] * self.constant)),
                list(zip(*[iter(words[end + 1:])] * self.constant)))


@functools.lru_cache(maxsize=64)
def encoding_of(field: str) -> Encoding:
    """For a field's name as the engine spells it."""
    extension = re.match(r"GF\(\d+,(\w+)\^(\d+)", field)
    parameter = re.search(r"(?:QQ|\))\(\(?(\w+)\)\)?$", field)
    return Encoding(int(extension[2]) if extension else 1 if field.startswith("GF") else 2,
                    extension[1] if extension else None, parameter[1] if parameter else None,
                    field.startswith("Qp") or field.endswith("))"))


def embeds(small: str, large: str) -> bool:
    """Whether an element's text keeps its meaning from one field to the other."""
    if small == "QQ" or large.replace("((", "(").replace("))", ")").startswith(small):
        return True
    prime = re.fullmatch(r"GF\((\d+)\)", small)
    order = re.match(r"GF\((\d+)", large)
    return large == small or bool(prime and order and int(order[1]) % int(prime[1]) == 0)
