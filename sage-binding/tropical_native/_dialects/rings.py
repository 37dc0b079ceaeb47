"""The engine's rings, from the keywords ``variables`` and ``field``."""

from __future__ import annotations

import re
from typing import Any

from .._native.packed import Ring, spelled
from ..errors import InputError
from .kinds import entries_of, is_ring, reading


def variable_names(variables: Any) -> tuple[str, ...]:
    if variables is None:
        raise InputError('Name the variables, largest first: variables=["x", "y"].')
    if isinstance(variables, str):
        variables = re.findall(r"[^\s,\[(]+(?:\[[^]]*\]|\([^)]*\))?", variables)
    return tuple(map(str, entries_of(variables, "variables")))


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


def weyl_ring(symbols: Ring, homogenized: bool) -> Ring:
    if homogenized:
        return Ring(symbols.field, (*symbols.variables, "h"), "homogenized weyl")
    return symbols._replace(algebra="weyl")
