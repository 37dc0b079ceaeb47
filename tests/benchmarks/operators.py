"""The left ideals of the Weyl benchmark, homogenized, with every x written left of every dx."""

import random


def order(names):
    """The setting of the Weyl paper's Table 1."""
    n = len(names)
    return {"variables": [*names, *("d" + x for x in names)], "valuation": 3,
            "weights": [1] * n + [2] * n, "omega": [-1] * n + [1] * n, "tiebreak": "deglex",
            "homogenized": True}


def sparse(seed, degrees, terms):
    """Random operators in three variables, with coefficients that are rich in powers of 3."""
    rng, options = random.Random(seed), order(["x", "y", "z"])
    symbols = [*options["variables"], "h"]

    def term(degree):
        factors = sorted(int(rng.random() * len(symbols)) for _ in range(degree))
        coefficient = (1, 2, 3, 4, 6, 9, -1, -2, -3)[int(rng.random() * 9)]
        return f"{coefficient:+}*" + "*".join(symbols[i] for i in factors)

    return ["".join(term(d) for _ in range(terms)).lstrip("+") for d in degrees], options


def gkz(points, beta):
    """The A-hypergeometric system of a curve: A has a row of ones and a row of the points."""
    n = len(points)
    options = order([f"x{i}" for i in range(n)])
    euler = ["+".join(f"{a}*x{i}*dx{i}" for i, a in enumerate(row) if a) + f"-{b}*h^2"
             for row, b in zip(([1] * n, points), beta)]
    pairs = [(i, j) for i in range(n) for j in range(i, n)]
    toric = [f"dx{i}*dx{j}-dx{k}*dx{m}" for i, j in pairs for k, m in pairs
             if i < k and points[i] + points[j] == points[k] + points[m]]
    return euler + toric, options
