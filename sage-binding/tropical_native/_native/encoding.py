"""How the integers of the array interface make up coefficients. See docs/reference/fields.md."""

from __future__ import annotations

import functools
import math
import re
from fractions import Fraction
from itertools import islice
from typing import Iterator, Mapping, NamedTuple, Sequence

Words = tuple[int, ...]
"""The integers that stand for one coefficient."""


class Encoding(NamedTuple):
    constant: int
    """The integers in a constant: 2 over QQ, 2k over its extension of degree k, k over GF(p^k)."""
    generator: str | None
    """The generator of GF(p^k), or of an extension of QQ or Qp."""
    parameter: str | None
    """The t of k(t), k((t)), k{t} or k{{t}}."""
    inexact: bool
    puiseux: bool

    @property
    def header(self) -> int:
        """The integers that give a coefficient's precision."""
        return (2 + self.puiseux) * self.inexact

    def split(self, integers: Iterator[int]) -> Iterator[Words]:
        """The coefficients, one after the other."""
        if not self.parameter:
            yield from zip(*[integers] * (self.constant + self.header))
            return
        for first in integers:
            words = [first, *islice(integers, self.header + self.puiseux)]
            words += islice(integers, words[-1] * self.constant + 1)
            yield (*words, *islice(integers, words[-1] * self.constant))

    def precision(self, words: Sequence[int]) -> int | Fraction | float:
        """Of a coefficient in an inexact field."""
        if not words[0]:
            return math.inf
        return Fraction(words[1], words[2]) if self.puiseux else words[1]

    def has_digits(self, words: Sequence[int]) -> bool:
        """Whether the centre of a coefficient in an inexact field is not zero."""
        centre = words[self.header + self.puiseux:]
        return bool(centre[0]) if self.parameter else any(centre[::2])

    def fraction(self, words: Sequence[int]) -> tuple[list[Words], list[Words]]:
        """The constants of a rational function's numerator and denominator, lowest degree first."""
        end = 1 + words[0] * self.constant
        return (list(zip(*[iter(words[1:end])] * self.constant)),
                list(zip(*[iter(words[end + 1:])] * self.constant)))


@functools.lru_cache(maxsize=64)
def encoding_of(field: str) -> Encoding:
    """For a field's name as the engine spells it."""
    if field == "CC":
        return Encoding(4, "i", None, False, False)
    constants = constants_of(field)
    parameter = field[len(constants):].strip("({})") or None
    if algebraic := re.search(r"\[(\w+)\]/\(\w+(?:\^(\d+))?", field):
        size, generator = 2 * int(algebraic[2] or 1), algebraic[1]
    elif extension := re.match(r"GF\(\d+,(\w+)\^(\d+)", field):
        size, generator = int(extension[2]), extension[1]
    else:
        size, generator = 1 if field.startswith("GF") else 2, None
    return Encoding(size, generator, parameter,
                    field.startswith("Qp") or field.endswith(("))", "}}")), field.endswith("}"))


def constants_of(field: str) -> str:
    """The k of k(t), k((t)), k{t} or k{{t}}. Any other field is its own."""
    return re.sub(r"(QQ|\))[({]{1,2}\w+[)}]{1,2}$", r"\1", field)


def with_roots(field: str) -> str:
    """k{t} for k(t), and k{{t}} for k((t))."""
    encoding = encoding_of(field)
    if not encoding.parameter or encoding.puiseux:
        return field
    depth = 1 + encoding.inexact
    return constants_of(field) + "{" * depth + encoding.parameter + "}" * depth


def exact_field(field: str) -> str:
    """The field that a complete one completes."""
    rational = re.sub(r"^Qp\(.*?\)(?=\[|$)", "QQ", field)
    return re.sub(r"([({])\1(\w+)([)}])\3$", r"\1\2\3", rational)


def embeds(small: str, large: str) -> bool:
    """Whether an element's text keeps its meaning from one field to the other."""
    if encoding_of(large).puiseux:
        small, large = (name.replace("{", "(").replace("}", ")") for name in (small, large))
    if constants_of(small) == "QQ" and large.startswith("QQ["):
        small = constants_of(large) + small.removeprefix("QQ")
    if small == "QQ" or large.replace("((", "(").replace("))", ")").startswith(small):
        return True
    prime = re.fullmatch(r"GF\((\d+)\)", small)
    order = re.match(r"GF\((\d+)", large)
    return large == small or bool(prime and order and int(order[1]) % int(prime[1]) == 0)


def substituted(text: str, values: Mapping[str, str]) -> str:
    """Printed text, in which every product has its sign, with some symbols replaced."""
    return re.sub(r"\w+", lambda name: f"({values[name[0]]})" if name[0] in values else name[0],
                  text)
