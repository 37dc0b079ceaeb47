"""Tells the kinds of input apart, without importing the packages that they come from.

Sage's classes move between modules, and a modular Sage may lack any of them, but their names stay.
"""

from __future__ import annotations

import contextlib
import functools
import io
import os
from collections.abc import Mapping
from typing import Any, Callable, Iterator

from ..errors import InputError, TropicalError

_LARGEST_SET = 10 ** 7


@functools.lru_cache(maxsize=4096)
def _descends(kind: type, package: str, names: tuple[str, ...]) -> bool:
    """From one of a package's named classes, or from any if none is named."""
    return any(base.__module__.partition(".")[0] == package
               and (not names or base.__name__ in names) for base in kind.__mro__)


def comes_from(package: str, value: Any) -> bool:
    kind: type = type(value)
    return _descends(kind, package, ())


def is_sage(value: Any, *names: str) -> bool:
    """Whether the value is an instance of one of Sage's classes."""
    kind: type = type(value)
    return _descends(kind, "sage", names)


def is_ring(value: Any) -> bool:
    return is_sage(value, "Parent") and hasattr(value, "characteristic")


def _is_plain_set(parent: Any) -> bool:
    """Whether it is a short list in all but name. Iterating over another parent may never end."""
    if is_ring(parent) or is_sage(parent, "Module", "Scheme", "Group"):
        return False
    try:
        return bool(parent.cardinality() <= _LARGEST_SET if parent.is_finite() else False)
    except (AttributeError, NotImplementedError, TypeError, ValueError):
        return False


def items_of(values: Any, what: str) -> list[Any]:
    """Sage's vertices and rays have no ``__iter__``, so only trying shows what is a list."""
    if is_sage(values, "Parent") and not _is_plain_set(values):
        raise InputError(f"{what} must be a list, not {values}.")
    if not isinstance(values, (str, bytes, Mapping)):
        try:
            items = iter(values)
        except (TypeError, NotImplementedError):
            pass
        else:
            return list(items)
    raise InputError(f"{what} must be a list, not {type(values).__name__}.")


def entries_of(values: Any, what: str) -> list[Any]:
    """The items of something whose order matters."""
    if isinstance(values, (set, frozenset)) or is_sage(values, "Set_object"):
        raise InputError(f"{what} must be a list; a set has no order.")
    if is_sage(values, "Matrix") and 1 in values.dimensions():
        return list(values.list())
    return items_of(values, what)


def ideal_of(source: Any) -> Any:
    """The defining ideal of a curve or a subscheme. Anything else stays as it is."""
    if not is_sage(source, "Scheme"):
        return source
    if is_sage(source, "AmbientSpace"):
        return source.coordinate_ring().zero_ideal()
    if not hasattr(source, "defining_ideal"):
        raise InputError(f"No ideal defines {source}. Pass its closure, or an ideal.")
    return source.defining_ideal()


def generators_of(source: Any, what: str) -> list[Any]:
    """The generators of an ideal, of a list, or of one polynomial or operator alone."""
    source = ideal_of(source)
    if isinstance(source, (os.PathLike, io.IOBase)):
        raise InputError(f"{what} is a file. Pass what read(path) returns.")
    if is_complex(source):
        refuse_geometry(source)
    if is_ring(source):
        raise InputError(f"{what} is a ring, {source}. Pass an ideal of it, or a list of elements.")
    if is_sage(source, "Ideal_generic"):
        if is_sage(source, "Ideal_nc") and source.side() != "left":
            side = {"twosided": "two-sided"}.get(source.side(), source.side())
            raise InputError(f"This is a {side} ideal, and only left ideals are supported. Ask for "
                             'one with ideal(generators, side="left"), or pass the generators.')
        return list(source.gens())
    alone = (isinstance(source, (Mapping, bool)) or hasattr(source, "as_poly")
             or comes_from("tropical_native", source) and hasattr(source, "terms")
             or comes_from("sympy", source) and getattr(source, "is_Relational", False)
             or is_sage(source, "Element") and not is_sage(source, "Vector"))
    items = [source] if alone else items_of(source, what)
    for item in items:
        refuse_geometry(item)
    return items


def fraction_parts(f: Any) -> list[Any]:
    """A numerator and a denominator. Text and polynomials stay whole."""
    if isinstance(f, (tuple, list)):
        return list(f)
    if is_sage(f, "LaurentPolynomial"):
        f = f.parent().fraction_field()(f)
    is_fraction = is_sage(f, "FractionFieldElement", "FpTElement")
    return [f.numerator(), f.denominator()] if is_fraction else [f]


def is_complex(value: Any) -> bool:
    return comes_from("tropical_native", value) and hasattr(value, "maximal_cells")


def refuse_geometry(item: Any) -> None:
    """For a complex or an ideal that stands in the place of one polynomial."""
    if is_complex(item):
        raise InputError("A complex stands where polynomials are expected. Pass the ideal that it "
                         "came from. For complexes, call T.intersection(S) or stable_intersection.")
    if is_sage(item, "Ideal_generic", "Scheme"):
        raise InputError("An ideal stands where one polynomial is expected. Pass its generators "
                         "one by one. For its complex, call tropical_variety(I).")


def refuses(read: Callable[[Any], Any], value: Any) -> bool:
    try:
        read(value)
    except InputError:
        return True
    return False


@contextlib.contextmanager
def reading(what: str) -> Iterator[None]:
    """Turns the failure of a foreign object's methods into an error that says what was read."""
    try:
        yield
    except TropicalError:
        raise
    except (AttributeError, TypeError, ValueError, ArithmeticError, NotImplementedError) as error:
        raise InputError(f"{what} is not of a supported kind: {error!r}.") from error
