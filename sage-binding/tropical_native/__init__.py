"""Tropical Gröbner bases, from a native engine, for Sage, SymPy and plain Python."""

from ._library import available_isas, isa
from ._progress import Progress
from .basis import GroebnerBasis, Signature
from .errors import InputError, LimitError, PrecisionError, TimeoutError, TropicalError
from .groebner import groebner_basis, is_groebner_basis, leading_monomials
from .polynomial import Polynomial

__all__ = [
    "GroebnerBasis", "InputError", "LimitError", "Polynomial", "PrecisionError", "Progress",
    "Signature", "TimeoutError", "TropicalError", "available_isas", "groebner_basis", "is_groebner_basis",
    "isa", "leading_monomials",
]
