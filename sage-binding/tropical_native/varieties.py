"""Whole tropical varieties and Gröbner complexes."""

from __future__ import annotations

import json
from typing import Any

from ._dialects.arguments import truth
from ._dialects.kinds import entries_of, is_sage, items_of
from ._native.complexes import ComplexData, Permutation, symmetry_arguments
from ._native.packed import flag
from ._native.values import whole_number
from ._problem import Problem
from .complex import Complex
from .errors import InputError


def tropical_variety(ideal: Any, *, symmetry: Any = None, assume_prime: bool = False,
                     **options: Any) -> Complex:
    """Trop(I) for any ideal, in the cells of the Gröbner complex of its homogenization.

    - ``symmetry`` -- a Sage permutation group, or a list of generators. Each lists the images of
      0, 1, ..., or is a pair ``(images, signs)``. Signs that are left out are found
    - ``assume_prime`` -- skip the search for further components

    It takes the options of ``groebner_basis`` that do not choose an order or an algorithm.

    EXAMPLES::

        sage: import tropical_native as tn
        sage: R.<x,y,z> = QQ[]
        sage: T = tn.tropical_variety([x + y + z + 1, x + 2*y + 4*z + 16], valuation=2)
        sage: T.f_vector(), T.vertices()
        ((2, 5), ((1, 0, 0), (4, 3, 0)))
    """
    prime = flag(truth(assume_prime, "assume_prime"))
    return _search("variety", "Tropical variety", ideal, symmetry, options, prime)


def groebner_complex(ideal: Any, *, symmetry: Any = None, **options: Any) -> Complex:
    """All cells of a homogeneous ideal: under the trivial valuation, its Gröbner fan.

    EXAMPLES::

        sage: import tropical_native as tn
        sage: R.<x,y,z> = QQ[]
        sage: tn.groebner_complex([x^2 + 2*y*z, x*y + z^2], valuation=None).dimension()
        3
    """
    return _search("groebner_complex", "Gröbner complex", ideal, symmetry, options)


def _search(name: str, kind: str, ideal: Any, symmetry: Any, options: dict[str, Any],
            *more: Any) -> Complex:
    stats = {} if options.get("stats") is None else options["stats"]
    problem = Problem.of(ideal, {**options, "stats": stats}, laurent=True, clear_denominators=True)
    generators = _generators(symmetry, len(problem.dialect.ring.variables))
    block = problem.control.block(name, *problem.arguments(*symmetry_arguments(generators), *more))
    found = json.dumps(dict(stats))
    problem.generators.arrays()
    return Complex(kind, ComplexData.of(block), problem.dialect, problem.generators,
                   problem.settings, found)


def _generators(symmetry: Any, count: int) -> list[Permutation]:
    if symmetry is None:
        return []
    if is_sage(symmetry, "PermutationGroup_generic"):
        domain = list(symmetry.domain())
        if set(domain) <= set(range(1, count + 1)):
            domain = list(range(1, count + 1))
        elif set(domain) == set(range(count)):
            domain.sort()
        else:
            raise InputError(f"The group must act on 1 to {count}, or on 0 to {count - 1}.")
        return [([domain.index(g(x) if x in symmetry.domain() else x) for x in domain], None)
                for g in symmetry.gens()]
    return [_generator(item, count) for item in items_of(symmetry, "symmetry")]


def _generator(item: Any, count: int) -> Permutation:
    def numbers(values: Any, what: str, least: int, most: int) -> list[int]:
        entries = entries_of(values, f"A symmetry's {what}")
        if len(entries) != count:
            raise InputError(f"A symmetry needs {count} {what}, not {len(entries)}.")
        return [whole_number(entry, f"Each of a symmetry's {what}", least, most)
                for entry in entries]

    if is_sage(item, "PermutationGroupElement", "Permutation"):
        raise InputError("Sage's permutations count from 1. Pass their PermutationGroup.")
    parts = entries_of(item, "A symmetry")
    if len(parts) == 2 and hasattr(parts[0], "__len__"):
        signs = None if parts[1] is None else numbers(parts[1], "signs", -1, 1)
        return numbers(parts[0], "images", 0, count - 1), signs
    return numbers(parts, "images", 0, count - 1), None
