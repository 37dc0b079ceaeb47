"""Tropical Gröbner bases, from a native engine, for Sage, SymPy and plain Python."""

from ._native.library import available_isas, isa
from ._native.library import version as _version
from ._progress import Progress
from .basis import GroebnerBasis, Signature
from .cell import Cell
from .complex import Complex
from .complex_cell import ComplexCell
from .constructions import (dual_subdivision, intersection_number, stable_intersection,
                            tropical_hypersurface, tropical_linear_space)
from .counting import generic_root_count, mixed_volume
from .dmodules import b_function, bernstein_sato, holonomic_rank, indicial_ideal
from .errors import (InputError, LimitError, MissingSageError, PrecisionError, TimeoutError,
                     TropicalError)
from .files import System, read
from .generic import GenericInitialIdeal, generic_initial_ideal, is_borel_fixed, is_semi_stable
from .geometry import (groebner_polyhedron, in_tropical_variety, initial_form, initial_ideal,
                       tropical_points)
from .groebner import groebner_basis, is_groebner_basis, leading_monomials
from .implicitization import discriminant_polytope, tropical_image
from .pictures import plot, plot_staircase, plot_tropical_points
from .polyhedra import polyhedral_complex, read_complex
from .polynomial import Polynomial
from .solution import PartialSolutions, Solution
from .solving import lift_point, solve
from .sweep import Sweep, groebner_bases
from .tate import TateBasis, tate_groebner_basis
from .valuations import describe_valuation
from .varieties import (groebner_complex, is_tropical_basis, tropical_basis, tropical_prevariety,
                        tropical_variety, tropicalize)
from .weyl import weyl_groebner_basis

__all__ = [
    "Cell", "Complex", "ComplexCell", "GenericInitialIdeal", "GroebnerBasis", "InputError",
    "LimitError", "MissingSageError", "PartialSolutions", "Polynomial", "PrecisionError",
    "Progress", "Signature", "Solution", "Sweep", "System", "TateBasis", "TimeoutError",
    "TropicalError", "available_isas", "b_function", "bernstein_sato", "describe_valuation",
    "discriminant_polytope", "dual_subdivision", "generic_initial_ideal", "generic_root_count",
    "groebner_bases", "groebner_basis", "groebner_complex", "groebner_polyhedron", "holonomic_rank",
    "in_tropical_variety", "indicial_ideal", "initial_form", "initial_ideal", "intersection_number",
    "is_borel_fixed", "is_groebner_basis", "is_semi_stable", "is_tropical_basis", "isa",
    "leading_monomials", "lift_point", "mixed_volume", "plot", "plot_staircase",
    "plot_tropical_points", "polyhedral_complex", "read", "read_complex", "solve",
    "stable_intersection", "tate_groebner_basis", "tropical_basis", "tropical_hypersurface",
    "tropical_image", "tropical_linear_space", "tropical_points", "tropical_prevariety",
    "tropical_variety", "tropicalize", "weyl_groebner_basis",
]


def __getattr__(name: str) -> str:
    """``__version__`` is the library's, which an import alone does not load."""
    if name == "__version__":
        return _version()
    raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
