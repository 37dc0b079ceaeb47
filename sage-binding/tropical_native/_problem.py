"""An ideal and its options, read and ready for the engine."""

from __future__ import annotations

from typing import Any

from ._arguments import settings
from ._calls import Control
from ._dialects import Dialect, dialect_for
from ._packed import Packed

_SETTINGS = {"valuation", "weights", "tiebreak", "convention", "algorithm", "degree_bound", "proof",
             "precision", "hilbert_numerator", "assume_zero", "omega"}


def split_options(dialect: Dialect, options: dict[str, Any]) -> tuple[dict[str, Any], Control]:
    """The mathematical settings, and the limits and callbacks."""
    chosen = settings(**{key: value for key, value in options.items() if key in _SETTINGS})
    if "valuation" in chosen:
        chosen["valuation"] = dialect.valuation(chosen["valuation"])
    return chosen, Control(**{key: value for key, value in options.items() if key not in _SETTINGS})


class Problem:
    def __init__(self, ideal: Any, *, variables: Any = None, field: Any = None,
                 _dialect: Dialect | None = None, _laurent: bool = False, **options: Any) -> None:
        self.dialect, items = ((_dialect, ideal) if _dialect
                               else dialect_for(ideal, variables, field, _laurent))
        self.settings, self.control = split_options(self.dialect, options)
        self.settings.setdefault("tiebreak", self.dialect.tiebreak)
        self.generators = self.dialect.pack(items, self.control, self.settings.get("precision"))

    def arguments(self, *more: Any) -> tuple[Any, ...]:
        """What a native call on an ideal takes."""
        return self.generators.handle(self.control), *more, self.control.options(self.settings)

    def polynomials(self, name: str, *more: Any) -> list[Any]:
        packed = Packed.result(self.dialect.ring, self.control, name, *self.arguments(*more))
        return self.dialect.unpack(packed)
