"""The benchmark systems, named as in docs/reference/benchmarks.md."""

import itertools
import random
import re
from collections import Counter


def katsura(n):
    def u(k):
        return abs(k) if abs(k) < n else None

    indices = range(-n + 1, n)
    linear = Counter((u(k),) for k in indices)
    linear[()] = -1
    yield linear
    for m in range(n - 1):
        quadric = Counter(tuple(sorted([u(k), u(m - k)])) for k in indices if u(m - k) is not None)
        quadric[(m,)] = -1
        yield quadric


def cyclic(n):
    twice = list(range(n)) * 2
    for length in range(1, n):
        yield {tuple(sorted(twice[start:start + length])): 1 for start in range(n)}
    yield {tuple(range(n)): 1, (): -1}


def dense(n):
    draw = random.Random(n).random
    for _ in range(n):
        yield {term: int(199 * draw()) - 99 for degree in (2, 1, 0)
               for term in itertools.combinations_with_replacement(range(n), degree)}


def system(name):
    """The generators as text, and the keyword arguments of groebner_basis."""
    family, size, shape, prime, weights = name.split("-")
    n = int(size)
    variables = [f"x{i}" for i in range(n + 1 if shape == "h" else n)]
    generators = []
    for terms in {"katsura": katsura, "cyclic": cyclic, "dense": dense}[family](n):
        top = max(len(term) for term in terms)
        text = ""
        for term, c in terms.items():
            factors = list(term) + ([n] * (top - len(term)) if shape == "h" else [])
            if c:
                text += f"{c:+}" + "".join("*" + variables[i] for i in factors)
        generators.append(text.lstrip("+"))
    count = range(len(variables))
    vector = {"w0": [0 for _ in count], "w1": [(i + 1) * (-1) ** i for i in count],
              "w2": [(-2) ** i for i in count]}[weights]
    return generators, {"variables": variables, "valuation": int(prime[1:]), "weights": vector}


def with_parameter(name):
    """The system over QQ(t), with t for each coefficient 2."""
    generators, options = system(name)
    return ([re.sub(r"(^|\+)2\*", r"\1t*", f) for f in generators],
            {**options, "field": "QQ(t)", "valuation": "t"})
