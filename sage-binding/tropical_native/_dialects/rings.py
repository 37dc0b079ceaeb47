"""The engine's rings, from the keywords ``variables`` and ``field``."""

from __future__ import annotations

import re
from typing import Any, Iterable, Mapping, Sequence

from .._native.encoding import encoding_of, with_roots
from .._native.packed import Ring, spelled
from ..errors import InputError
from .kinds import entries_of, is_ring, reading


def variable_names(variables: Any) -> tuple[str, ...]:
    if variables is None:
        raise InputError('Name the variables, largest first: variables=["x", "y"].')
    if isinstance(variables, str):
        variables = re.findall(r"[^\s,\[({]+(?:\[[^]]*\]+|\([^)]*\)|\{[^}]*\})*", variables)
    return tuple(map(str, entries_of(variables, "variables")))


def unnamed(count: int) -> tuple[str, ...]:
    """The names of coordinates that were given none."""
    return tuple(f"x{i}" for i in range(count))


def in_natural_order(names: Iterable[str]) -> list[str]:
    """Alphabetical, with x2 before x10."""
    return sorted(names, key=lambda name: re.sub(r"\d+", lambda i: i[0].zfill(20), name))


def require_plain_names(names: Iterable[str]) -> None:
    """Coordinates that are only drawn may have any name that is no markup on a page."""
    for name in names:
        if re.search(r"[<>&]", name):
            raise InputError(f"{name!r} is not a variable name. Leave out the signs <, > and &.")


def field_name(field: Any) -> str:
    if field is None:
        return "QQ"
    if is_ring(field):
        from .sage_fields import codec_for
        with reading("The field"):
            return codec_for(field).name
    return spelled(str(field))


def text_ring(variables: Any, field: Any) -> Ring:
    names = variable_names(variables)
    return Ring(field_name(field), names)


def parameter_among(names: Sequence[str], field: str, place: str | None) -> str | None:
    """The variable that a valuation is written in, if the field can take it for a parameter."""
    encoding = encoding_of(field)
    if place is None or " of " in place or encoding.parameter or encoding.inexact:
        return None
    found = [name for name in names
             if re.search(rf"(?<![^\W\d]){re.escape(name)}(?!\w)", place)]
    if len(found) > 1:
        raise InputError(f"The valuation {place} has the variables {', '.join(found)}. Only one "
                         "can become the parameter.")
    if found and len(names) == 1:
        raise InputError(f"The valuation makes {found[0]} the parameter, and then no variable is "
                         "left. Add one to the ring.")
    return found[0] if found else None


def with_parameter(ring: Ring, place: str | None) -> Ring:
    """Over k(t), if the valuation is written in the variable t."""
    t = parameter_among(ring.variables, ring.field, place)
    return ring if t is None else Ring(spelled(f"{ring.field}({t})"),
                                       tuple(name for name in ring.variables if name != t))


def with_roots_of(ring: Ring, source: Any) -> Ring:
    """The ring over Puiseux coefficients, if some text has a fractional power of the parameter."""
    parameter = encoding_of(ring.field).parameter
    texts = [source] if isinstance(source, str) else [
        value for item in source
        for value in (item.values() if isinstance(item, Mapping) else [item])]
    power = rf"{parameter}\s*(\^|\*\*)[-\s]*[({{][^)}}]*/"
    needed = parameter and any(isinstance(text, str) and re.search(power, text) for text in texts)
    return ring._replace(field=with_roots(ring.field)) if needed else ring


def weyl_ring(symbols: Ring, homogenized: bool) -> Ring:
    if homogenized:
        return Ring(symbols.field, (*symbols.variables, "h"), "homogenized weyl")
    return symbols._replace(algebra="weyl")
