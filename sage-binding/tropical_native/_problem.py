"""An ideal and its options, read and ready for the engine."""

from __future__ import annotations

from fractions import Fraction
from typing import Any, Iterator, Mapping

from ._dialects.arguments import Default, require_place_on, settings
from ._dialects.choice import are_operators, dialect_for, weyl_dialect_for
from ._dialects.text import Dialect
from ._native.calls import Control
from ._native.complexes import table_rows
from ._native.encoding import encoding_of
from ._native.packed import Packed
from .errors import InputError

_SETTINGS = {"valuation", "weights", "tiebreak", "convention", "algorithm", "degree_bound", "proof",
             "precision", "hilbert_numerator", "assume_zero", "omega", "grading"}
_KEYWORDS = {*_SETTINGS, "variables", "field", "stats", "threads", "timeout", "memory_limit",
             "progress"}


def keywords(arguments: Mapping[str, Any]) -> dict[str, Any]:
    """The options that were given, out of a public function's ``locals()``.

    Each function spells out the common ones, so that they complete, and has ``**options`` too.
    """
    return {**{key: value for key, value in arguments.items() if key in _KEYWORDS
               and value is not (Default.OWN if key == "valuation" else None)},
            **arguments.get("options", {})}


def place_in(options: dict[str, Any]) -> str | None:
    """The text of the valuation, which also takes its place in the options."""
    options.update(settings(options.pop("valuation", Default.OWN)))
    return options.get("valuation")


def split_options(options: dict[str, Any]) -> tuple[dict[str, Any], Control]:
    """The mathematical settings, and the limits and callbacks."""
    chosen = settings(**{key: value for key, value in options.items() if key in _SETTINGS})
    return chosen, Control(**{key: value for key, value in options.items() if key not in _SETTINGS})


class Problem:
    _from_laurent_file = False

    def __init__(self, dialect: Dialect, items: Any, options: dict[str, Any],
                 clear_denominators: bool = False) -> None:
        options = dict(options)
        stats = options.pop("stats", None)
        self.dialect, self.items = dialect, items
        self.settings, self.control = split_options(options)
        self.settings.setdefault("tiebreak", dialect.tiebreak)
        self.generators = dialect.pack(items, self.control, self.settings.get("precision"),
                                       clear_denominators)
        if stats is not None:
            self.control.keep_stats(stats)

    @classmethod
    def of(cls, ideal: Any, options: dict[str, Any], *, laurent: bool = False,
           clear_denominators: bool = False) -> Problem:
        """``laurent`` admits Sage's Laurent polynomials; ``clear_denominators``, those in text."""
        options = dict(options)
        variables, field = options.pop("variables", None), options.pop("field", None)
        valuation = options.get("valuation")
        dialect, items = dialect_for(ideal, variables, field, laurent=laurent,
                                     precision=options.get("precision"), place=place_in(options))
        require_place_on(dialect.ring, valuation)
        # A basis keeps its place of k(t), where the default would silently be t = 0.
        own = getattr(ideal, "_settings", {}).get("valuation", "trivial")
        if own != "trivial" and encoding_of(dialect.ring.field).parameter and (
                ideal._dialect.ring.field == dialect.ring.field):
            options.setdefault("valuation", own)
        problem = cls(dialect, items, options, clear_denominators)
        if getattr(ideal, "is_laurent", False):
            if not laurent:
                raise InputError("The file has negative exponents, which only the functions of "
                                 "tropical geometry take.")
            problem._from_laurent_file = True
        return problem

    @classmethod
    def of_operators(cls, ideal: Any, options: dict[str, Any]) -> Problem:
        options = dict(options)
        variables, field = options.pop("variables", None), options.pop("field", None)
        return cls(*weyl_dialect_for(ideal, variables, field, False), options)

    @classmethod
    def in_algebra(cls, ideal: Any, algebra: str | None, options: dict[str, Any]) -> Problem:
        """Operators, or else polynomials in the torus. Only text must name its algebra."""
        if algebra not in (None, "commutative", "weyl"):
            raise InputError(f'algebra must be "commutative" or "weyl", not {algebra!r}.')
        ideal = list(ideal) if isinstance(ideal, Iterator) and not hasattr(ideal, "read") else ideal
        is_weyl = algebra == "weyl" or algebra is None and are_operators(ideal)
        return (cls.of_operators if is_weyl else cls.in_torus)(ideal, options)

    @classmethod
    def in_torus(cls, ideal: Any, options: dict[str, Any]) -> Problem:
        """Laurent polynomials are admitted, and each is multiplied by a monomial."""
        return cls.of(ideal, options, laurent=True, clear_denominators=True)

    def marked_laurent(self) -> Problem:
        """Notes in the settings that it is a Laurent ideal, which arrays alone would not show."""
        if (self.dialect.is_laurent or self._from_laurent_file
                or self.control.integer("is_laurent", self.generators.handle(self.control))):
            self.settings["laurent"] = 1
        return self

    def saturated(self) -> Problem:
        """The cells of a Laurent ideal are those of all polynomials in it, not of some of them."""
        if self.settings.pop("laurent", 0):
            self.generators = Packed.result(self.dialect.ring, self.control, "saturation",
                                            *self.arguments())
        return self

    def arguments(self, *more: Any) -> tuple[Any, ...]:
        """What a native call on an ideal takes."""
        return self.generators.handle(self.control), *more, self.control.options(self.settings)

    def polynomials(self, name: str, *more: Any) -> list[Any]:
        packed = Packed.result(self.dialect.ring, self.control, name, *self.arguments(*more))
        return self.dialect.unpack(packed)

    def table(self, name: str, *more: Any) -> list[list[Fraction]]:
        return table_rows(self.control.block(name, *self.arguments(*more)))
