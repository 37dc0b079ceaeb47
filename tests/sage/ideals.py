"""Sparse ideals and families with a parameter, named as in docs/reference/benchmarks.md."""

import itertools
import random

from sage.all import (QQ, ZZ, Graph, IntegerVectors, LaurentPolynomialRing, Permutation,
                      PolynomialRing, matrix, prod, vector)

UNITS = [1, -1, 5, -5, 7, 11, -13]


def variables(count, field=QQ):
    return PolynomialRing(field, count, "x").gens()


def distinct(polynomials):
    return sorted({f / f.lc() for f in polynomials if f})


def pluecker(sizes, n):
    """The relations between the coordinates of a flag of subspaces with these dimensions."""
    subsets = [s for k in sizes for s in itertools.combinations(range(n), k)]
    x = variables(len(subsets))

    def coordinate(*indices):
        if len(set(indices)) < len(indices):
            return 0
        ordered = sorted(indices)
        sign = Permutation([ordered.index(i) + 1 for i in indices]).sign()
        return sign * x[subsets.index(tuple(ordered))]

    def exchange(short, long):
        return sum((-1) ** place * coordinate(*short, moved)
                   * coordinate(*[i for i in long if i != moved])
                   for place, moved in enumerate(long))

    return distinct(exchange(short, long)
                    for low, high in itertools.combinations_with_replacement(sizes, 2)
                    for short in itertools.combinations(range(n), low - 1)
                    for long in itertools.combinations(range(n), high + 1))


def grassmannian(k, n):
    return pluecker([k], n)


def flag(n):
    return pluecker(range(1, n), n)


def dressian(k, n):
    return [f for f in grassmannian(k, n) if len(f.monomials()) == 3]


def dihedral(k, n):
    """The symmetries of an n-gon, on the Plücker coordinates."""
    subsets = [*itertools.combinations(range(n), k)]
    return [[subsets.index(tuple(sorted(move(i) for i in subset))) for subset in subsets]
            for move in (lambda i: (i + 1) % n, lambda i: n - 1 - i)]


def g2():
    """The lines of Gr(2,7) that a general three-form annihilates."""
    p = dict(zip((10 * i + j for i, j in itertools.combinations(range(1, 8), 2)), variables(21)))
    pairs = [(23, 47, 1), (57, 13, -1), (12, 67, 1), (56, 17, -1), (46, 27, 1), (45, 37, -1)]
    return [*(p[a] + sign * p[b] for a, b, sign in pairs), p[14] + p[25] + p[36],
            *grassmannian(2, 7)]


def mukai():
    return g2() + forms(21, [1] * 4, ZZ(2))


LINES = [*itertools.combinations(range(6), 2), *itertools.product(range(6), "a"),
         *itertools.product(range(6), "b")]
"""The 27 lines of a cubic surface, in Schläfli's notation."""


def cayley():
    x = dict(zip(LINES, variables(27)))
    upper = matrix(6, 6, lambda i, j: x.get((i, j), 0))
    skew = upper - upper.T
    a, b = (vector(x[i, side] for i in range(6)) for side in "ab")
    return list((skew.pfaffian() + a * skew * b).gradient())


def minors(size, rows, columns):
    return distinct(matrix(rows, columns, variables(rows * columns)).minors(size))


def symmetric(size, n):
    upper = list(itertools.combinations_with_replacement(range(n), 2))
    entry = dict(zip(upper, variables(len(upper))))
    rows = [[entry[min(i, j), max(i, j)] for j in range(n)] for i in range(n)]
    return distinct(matrix(rows).minors(size))


def hankel(size, rows, columns):
    x = variables(rows + columns - 1)
    return distinct(matrix(rows, columns, lambda i, j: x[i + j]).minors(size))


def cyclic(n):
    x = variables(n)
    sums = [sum(prod((2 * x)[i:i + k]) for i in range(n)) for k in range(1, n)]
    return [*sums, prod(x) - 1]


def adjacent(columns):
    entries = matrix(2, columns, variables(2 * columns))
    return [entries[:, j:j + 2].det() for j in range(columns - 1)]


def commuting(n):
    x = variables(2 * n * n)
    return matrix(n, n, x[:n * n]).commutator(matrix(n, n, x[n * n:])).list()


def noon(n):
    x = variables(n)
    squares = sum(a ** 2 for a in x)
    return [10 * a * (squares - a ** 2) - 11 * a + 10 for a in x]


def henon(n):
    """The points of period n of a Hénon map. Some are multiple for n = 6 and 7."""
    x = variables(n)
    return [a ** 2 + 1 - before - after
            for a, before, after in zip(x, x[-1:] + x[:-1], x[1:] + x[:1])]


def torsion(m):
    """The m-torsion of an elliptic curve with bad reduction at 3, for odd m."""
    from sage.all import EllipticCurve
    x, y = variables(2)
    return [y ** 2 + y - x ** 3 + 7, EllipticCurve([0, 0, 1, 0, -7]).division_polynomial(m)(x)]


def fat():
    """108 solutions, of which the origin counts 16 times."""
    a, b, c, d = variables(4)
    return [(a + b + 2 * c) ** 3 + a * b - d ** 2, (b - c + 3 * d) ** 3 + b * c - 2 * a ** 2,
            (2 * c + d - a) ** 3 + c * d + b ** 2, (d + 3 * a - b) ** 4 + a * d + c ** 2]


def forms(n, degrees, u, seed=1):
    """Every coefficient is a small unit times a power of u."""
    draw, ring = random.Random(seed), variables(n, u.parent().fraction_field())[0].parent()
    return [ring({tuple(e): draw.choice(UNITS) * u ** draw.randrange(8)
                  for e in IntegerVectors(degree, n)}) for degree in degrees]


def smooth(n, degrees, u, seed=1):
    """Valuations near a paraboloid, so that every term shows."""
    draw, ring = random.Random(seed), variables(n, u.parent().fraction_field())[0].parent()

    def coefficient(e):
        return draw.choice([1, -1, 5, 7]) * u ** (3 * vector(e) * vector(e) + draw.randrange(3))

    return [ring({tuple(e): coefficient(e) for e in IntegerVectors(d, n)}) for d in degrees]


def affine(n, degrees, u):
    x = variables(n, u.parent().fraction_field())
    return [f(*x, 1) for f in forms(n + 1, degrees, u)]


def lines(seed, u):
    """The lines (1, s, a + bs, c + ds) on a cubic surface, with their last Plücker coordinate."""
    a, b, c, d, last = variables(5, u.parent().fraction_field())
    s = a.parent()["s"].gen()
    cubic, = forms(4, [3], u, seed)
    return [*cubic(1, s, a + b * s, c + d * s), last - a * d + b * c]


def bodies(valuations, u):
    """Planar central configurations with the masses u^v, as Jensen and Leykin pose them."""
    n, pairs = len(valuations), list(itertools.combinations(range(len(valuations)), 2))
    ring = LaurentPolynomialRing(u.parent().fraction_field(), len(pairs), "x")
    r, plain = matrix(ring, n), matrix(variables(len(pairs))[0].parent(), n)
    for k, (i, j) in enumerate(pairs):
        r[i, j] = r[j, i] = ring.gen(k)
        plain[i, j] = plain[j, i] = plain.base_ring().gen(k) ** 2
    g = {(i, j): sum(u ** v * (r[i, k] ** -3 - 1) * (r[j, k] ** 2 - r[i, k] ** 2 - r[i, j] ** 2)
                     for k, v in enumerate(valuations) if k != i)
         for i, j in itertools.permutations(range(n), 2)}
    planar = [ring(matrix([[0, 1, 1, 1, 1], *([1, *row] for row in plain[four, four])])
                   .det().dict()) for four in itertools.combinations(range(n), 4)]
    return [f._fraction_pair()[0]
            for f in (*g.values(), *(g[i, j] + g[j, i] for i, j in pairs), *planar)]


def named(name, u=ZZ(2)):
    family, *parts = name.split("-")
    if family in ("forms", "affine", "smooth"):
        return globals()[family](int(parts[0]), [int(d) for d in parts[1].split(".")], u)
    sizes = [int(part) for part in parts]
    if family == "linear":
        return forms(sizes[1], [1] * sizes[0], u)
    return lines(*sizes, u) if family == "lines" else globals()[family](*sizes)


def weyl_group(permutations):
    """The images of the 27 lines under permutations of six points, and under a Cremona map."""
    cremona = {}
    for triple, side in ({0, 1, 2}, "a"), ({3, 4, 5}, "b"):
        for i in triple:
            pair = tuple(sorted(triple - {i}))
            cremona[i, side], cremona[pair] = pair, (i, side)
    for g in permutations:
        yield [tuple(sorted((g[i], g[j]))) if j in range(6) else (g[i], j) for i, j in LINES]
    yield [cremona.get(line, line) for line in LINES]


def symmetries(name, chosen=None):
    """What permuting the indices does, as (images, signs)."""
    def moves(n):
        return chosen or [[1, 0, *range(2, n)], [*range(1, n), 0]]

    family, *parts = name.split("-")
    if family == "cayley":
        return [([LINES.index(line) for line in images], None) for images in weyl_group(moves(6))]
    *_, rows, columns = [0, *map(int, parts)]
    if family == "cyclic":
        return [([*range(1, columns), 0], None), ([*reversed(range(columns))], None)]
    if family == "minors":
        places = [(i, j) for i in range(rows) for j in range(columns)]
        return [(images, [1] * len(places)) for images in (
            *([g[i] * columns + j for i, j in places] for g in moves(rows)),
            *([i * columns + g[j] for i, j in places] for g in moves(columns)))]
    sizes = range(1, columns) if family == "flag" else [rows]
    subsets = [s for k in sizes for s in itertools.combinations(range(columns), k)]
    return [([subsets.index(tuple(sorted(g[i] for i in s))) for s in subsets],
             [(-1) ** sum(g[i] > g[j] for i, j in itertools.combinations(s, 2)) for s in subsets])
            for g in moves(columns)]


def weights(n, seed=3):
    draw = random.Random(seed)
    return [draw.randint(-20, 20) for _ in range(n)]


def sage_drops_terms():
    """Where val(x) >= -1, the term 5x is not O(5). Older versions of Sage say that it is."""
    from sage.all import Qp, TateAlgebra
    return not (5 * TateAlgebra(Qp(5), names="x", log_radii=1).gen()).add_bigoh(1).dict()


def laman(n):
    """The Laman graph with the most realizations (Capco et al.), from its adjacency matrix."""
    code = {6: 7916, 7: 1269995, 8: 170989214, 9: 11177989553, 10: 4778440734593,
            11: 18120782205838348, 12: 252590061719913632}[n]
    pairs = reversed([*itertools.combinations(range(n), 2)])
    return Graph([pair for k, pair in enumerate(pairs) if code >> k & 1])
