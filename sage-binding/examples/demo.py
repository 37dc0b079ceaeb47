"""Computes and prints the 2-adic basis of the Katsura system in four variables."""

import tropical_native as tn

KATSURA = """
    a + 2b + 2c + 2d = 1
    a^2 + 2b^2 + 2c^2 + 2d^2 = a
    2ab + 2bc + 2cd = b
    b^2 + 2ac + 2bd = c
"""

basis = tn.groebner_basis(KATSURA, variables=["a", "b", "c", "d"], valuation=2,
                          weights=[1, -2, 3, -4], proof=True)
print(*basis, sep="\n")
print(f"\n{basis.degree()} solutions; proved in {basis.stats['seconds']:.3f} s ({tn.isa()})")
