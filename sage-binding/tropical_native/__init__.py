"""Tropical Gröbner bases, from a native engine, for Sage, SymPy and plain Python."""

from ._library import available_isas, isa
from ._progress import Progress
from .basis import GroebnerBasis, Signature
from .errors import InputError, LimitError, PrecisionError, TimeoutError, TropicalError
from .generic import GenericInitialIdeal, generic_initial_ideal, is_borel_fixed, is_semi_stable
from .groebner import groebner_basis, is_groebner_basis, leading_monomials
from .polynomial import Polynomial
from .weyl import weyl_groebner_basis

__all__ = [
    "GenericInitialIdeal", "GroebnerBasis", "InputError", "LimitError", "Polynomial",
    "PrecisionError", "Progress", "Signature", "TimeoutError", "TropicalError",
    "available_isas", "generic_initial_ideal", "groebner_basis", "is_borel_fixed",
    "is_groebner_basis", "is_semi_stable", "isa", "leading_monomials", "weyl_groebner_basis",
]
