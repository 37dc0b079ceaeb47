"""What a valuation on a field amounts to."""

from __future__ import annotations

from typing import Any

from ._dialects.arguments import Default, settings
from ._dialects.rings import text_ring


def describe_valuation(field: Any, valuation: Any = Default.OWN) -> dict[str, Any]:
    """Return the choices behind initial forms over a field, which is a name or one of Sage's.

    A coefficient's first digit is the residue of its quotient by a power of ``uniformizer``.
    If the residue field has a generator, that is the residue of ``residue_generator``.

    EXAMPLES::

        sage: import tropical_native as tn
        sage: sorted(tn.describe_valuation("QQ[i]/(i^2 + 1)", 2).items())
        [('ramification', 2), ('residue_field', 'GF(2)'), ('residue_generator', None),
         ('uniformizer', 'i + 1'), ('valuation', '(2, i + 1)')]
    """
    return text_ring(["_"], field).valuation(settings(valuation).get("valuation"))
