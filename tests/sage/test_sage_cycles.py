"""The calculus of cycles, judged by definitions. TROPICAL_SYSTEMS sets the number of seeds."""

import itertools
import math
import os
import random

import pytest
from sage.all import (GF, QQ, ZZ, EllipticCurve, LaurentPolynomialRing, Polyhedron,
                      PolynomialRing, TropicalSemiring, dumps, graphs, infinity, loads, matrix,
                      prod, var, vector)

import ideals
import tropical_native as tn

SEEDS = range(int(os.environ.get("TROPICAL_SYSTEMS", 6)))
LINE = "min(x, y, 0)"


def polynomial(rng, ring, terms=4, degree=2):
    f = ring.zero()
    while len(f.dict()) < 2:
        f = sum(rng.choice([1, -1, 3, 5]) * 2 ** rng.randrange(5) * prod(
            x ** rng.randint(0, degree) for x in ring.gens()) for _ in range(terms))
    return f


def variety(*generators, **options):
    return tn.tropicalize(list(generators), **{"valuation": 2, **options})


def same(first, second):
    """Both must have multiplicities, or only the sets would be compared."""
    assert all(cell.multiplicity() for T in (first, second) for cell in T.maximal_cells())
    return first.is_equivalent(second)


def total(points):
    return sum(cell.multiplicity() for cell in points.maximal_cells())


def touching(polytope):
    return polytope - vector(map(min, zip(*polytope.vertices_list())))


def space(n):
    return PolynomialRing(QQ, n, list("xyzw"[:n]))


@pytest.mark.parametrize("seed", SEEDS)
@pytest.mark.parametrize("convention", ["min", "max"])
def test_each_motion_is_a_substitution(seed, convention):
    rng, ring = random.Random(seed), space(3)
    x, y, z = ring.gens()
    F = [polynomial(rng, ring) for _ in range(1 + seed % 2)]
    T = tn.tropical_variety(F, valuation=2, convention=convention)
    sign = 1 if convention == "min" else -1

    def after(*images):
        return variety(*(ring.fraction_field()(f(*images)).numerator() for f in F),
                       convention=convention)

    assert same(-T, after(1 / x, 1 / y, 1 / z)) and -(-T) == T
    assert same(T.translate([sign, 0, -3 * sign]), after(x / 2, y, 8 * z))
    assert same(T.preimage([[1, 1, 0], [0, 2, 0], [-1, 0, 3]]), after(x * y, y ** 2, z ** 3 / x))
    assert same(T.recession_fan(), variety(*F, valuation=None, convention=convention))
    assert (-T).convention() == convention and (-T).ideal() is None and T.ideal() == ring.ideal(F)


@pytest.mark.parametrize("seed", SEEDS)
def test_charts_products_and_sums_agree_with_ideals(seed):
    rng, plane = random.Random(seed), space(2)
    f, g = polynomial(rng, plane), polynomial(rng, plane)
    x, y, z, w = space(4).gens()
    projective = tn.tropical_variety([f.homogenize()], valuation=2)
    if not f.is_homogeneous():
        assert same(projective.dehomogenize(), variety(f))
        assert projective.dehomogenize(0).variables() == projective.dehomogenize(-3).variables()
        assert projective.degree() == variety(f).degree() == (f / f.gcd(
            prod(plane.gens()) ** 9)).numerator().degree()
    product = variety(f).product(variety(g))
    assert same(product, variety(f(x, y), g(z, w)))
    curves = [variety(f(x, y), z - 2 * x, w - y - 1), variety(g(z, w), x - z - 4, y - w * z)]
    assert same(curves[0].minkowski_sum(curves[1]), curves[0].product(curves[1]).image(
        matrix.identity(4).augment(matrix.identity(4))))


@pytest.mark.parametrize("seed", SEEDS)
def test_sets_hold_the_points_that_their_cells_hold(seed):
    rng, ring = random.Random(seed), space(3)
    f, g = polynomial(rng, ring, 6), polynomial(rng, ring)
    surface, curve = variety(f), variety(f, g)
    assert curve.is_subset(surface) and not surface.is_subset(curve)
    for d in range(3):
        for cell in surface.cells(d):
            assert surface.cell_containing(cell.interior_point()) == cell
    bounded = surface.bounded_complex()
    assert {c for d in range(3) for c in bounded.cells(d)} == {
        c for d in range(3) for c in surface.cells(d) if not c.rays()}
    M = matrix([[1, 0, seed % 3], [0, 1, -1]])
    for T in (surface, curve, bounded):
        shadow = T.projection(M)
        parts = [Polyhedron([M * vector(v) for v in c.vertices()],
                            [*filter(None, (M * vector(r) for r in c.rays()))],
                            [*filter(None, (M * vector(r) for r in T.lineality()))])
                 for c in T.maximal_cells()]
        probes = [*itertools.product(range(-4, 5, 2), repeat=2),
                  *(part.representative_point() for part in parts)]
        assert all(shadow.contains(p) == any(p in part for part in parts) for p in probes)


def test_motions_keep_the_symmetry_that_survives():
    T = tn.tropical_variety(ideals.grassmannian(2, 5), valuation=None)
    x, y, z = space(3).gens()
    S = tn.tropical_variety([x + y + z + 1], valuation=2, symmetry=[[y, z, x], [y, x, z]])
    assert [len(U.orbits()) for U in (S, -S, S.translate([1, 1, 1]), S.translate([1, 1, 0]))] == [
        2, 2, 2, 4]
    assert (-T).f_vector() == (1, 10, 15) and (-T).stats["proved"] == T.stats["proved"]
    assert loads(dumps(S.product(-S))) == S.product(-S)


@pytest.mark.parametrize("seed", SEEDS)
@pytest.mark.parametrize("convention", ["min", "max"])
def test_a_divisor_is_a_stable_intersection(seed, convention):
    rng, ring = random.Random(seed), space(3)
    f, g, h = (polynomial(rng, ring, 5) for _ in range(3))
    T, G, H = (tn.tropical_variety([p], valuation=2, convention=convention) for p in (f, g, h))
    curve = T.divisor(g)
    # As plain cells, the hypersurfaces are met cell by cell.
    plain = [tn.polyhedral_complex(S) for S in (T, G, H)]
    assert same(curve, tn.stable_intersection(*plain[:2]))
    assert same(T.divisor((g * h, h)), curve) and T.divisor((g, g)).dimension() == -1
    number = tn.mixed_volume([f, g, h])
    assert total(curve.divisor(h, valuation=2)) == number == tn.intersection_number(T, G, H)
    assert tn.intersection_number(*plain) == number
    difference = T.divisor((g, h))
    assert difference.is_balanced()
    assert difference.degree() == curve.degree() - T.divisor(h).degree()
    assert loads(dumps(difference)) == difference


@pytest.mark.parametrize("seed", SEEDS)
def test_the_projection_formula(seed):
    rng = random.Random(seed)
    curve = variety(polynomial(rng, space(3)), polynomial(rng, space(3)))
    M = matrix([[1, rng.randint(-2, 2), 2], [0, 1, rng.randint(1, 3)]])
    D = variety(polynomial(rng, space(2)))
    pulled = tn.stable_intersection(curve, D.preimage(M))
    assert same(pulled.image(M), tn.stable_intersection(curve.image(M), D))


@pytest.mark.parametrize("seed", SEEDS)
@pytest.mark.parametrize("convention", ["min", "max"])
def test_a_hypersurface_gives_back_its_newton_polytope(seed, convention):
    f = polynomial(random.Random(seed), space(2 + seed % 3), 3 + seed % 7, 3)
    H = variety(f, convention=convention)
    assert H.newton_polytope() == touching(f.newton_polytope())
    assert tn.polyhedral_complex(H).newton_polytope() == touching(f.newton_polytope())


def implicit(functions, equations=()):
    """The ideal of the image, by Singular."""
    source, n = functions[0].numerator().parent(), len(functions)
    ring = PolynomialRing(source.base_ring(), [*source.variable_names(), "v",
                                               *(f"x{i}" for i in range(n))])
    *old, v = ring.gens()[:-n]
    graph = [y * ring(f.denominator()) - ring(f.numerator())
             for y, f in zip(ring.gens()[-n:], functions)]
    units = prod(old if equations else []) * prod(ring(f.denominator()) for f in functions)
    ideal = ring.ideal([*graph, *map(ring, equations), v * units - 1])
    found = ring.ideal(ideal.groebner_basis()).elimination_ideal([*old, v])
    return [*map(PolynomialRing(source.base_ring(), n, "x"), found.gens())]


@pytest.mark.parametrize("seed", SEEDS)
def test_an_image_is_the_variety_of_an_elimination(seed):
    rng, count = random.Random(seed), 1 + seed % 2
    ring = PolynomialRing(QQ, count, list("st"[:count]))
    F = [polynomial(rng, ring, 3, 3 - count) / (polynomial(rng, ring, 2, 1) if i == seed % 4 else 4)
         for i in range(3)]
    convention = rng.choice(["min", "max"])
    expected = variety(*implicit(F), convention=convention)
    for proof in (False, True):
        T = tn.tropical_image(F, valuation=2, proof=proof, convention=convention)
        assert same(T, expected) and T.stats["proved"] == proof
    # A cover of the source changes nothing.
    squared = [f(*(s ** 2 + 2 * s for s in ring.gens())) for f in F]
    assert same(tn.tropical_image(squared, valuation=2, convention=convention), expected)
    assert same(tn.tropical_image([*map(str, F)], variables=ring.variable_names(), valuation=2,
                                  convention=convention), expected)


def test_images_of_varieties_and_of_maps_with_fibres():
    x, y, z = space(3).gens()
    for F, equations in [([x + y, x * y + z, z / (x + 2)], [x ** 2 + y ** 2 - 4 * z - 2]),
                         ([x + y + z, (x + y + z) ** 2 + 2], []),
                         ([x * y, 2 * x * y + 4, z], []),
                         ([x ** 2, y + 0 * z], [(x ** 2 - 4) * (y - x - 8), z - 1]),
                         ([x / y, 2 * y / x], [])]:
        T = tn.tropical_image(F, equations or None, valuation=2)
        assert same(T, variety(*implicit(F, equations)))
    s, = PolynomialRing(GF(2), 1, ["s"]).gens()
    F = [s ** 2 + s ** 4, s ** 6 + 1]
    assert same(tn.tropical_image(F, valuation=None), variety(*implicit(F), valuation=None))


def test_fractions_vectors_constants_and_variables_are_read():
    u, (x, y) = GF(5)["u"].gen(), space(2).gens()
    assert same(tn.tropical_image([u, 1 / (u + 1)], valuation=None), variety(x * y + y + 1))
    assert tn.discriminant_polytope(Polyhedron([[0], [2]]).integral_points()).n_vertices() == 2
    conic = variety(x ** 2 + y + 2)
    assert conic.divisor((x + 2) / (y + 4)) == conic.divisor((x + 2, y + 4))
    assert total(conic.divisor((0, "min(x, 1)"))) == -1
    assert variety(x + 2 * y).dehomogenize(x).vertices() == ((-1,),)


def test_functions_are_read_in_every_form():
    u, = LaurentPolynomialRing(QQ, "u").gens()
    s, t = QQ["s"].gen(), var("t")
    expected = tn.tropical_image([(s ** 2 + 2) / s, s / (s + 4)], valuation=2)
    for F, names in [([t + 2 / t, 1 / (1 + 4 / t)], None), ([(s ** 2 + 2, s), (s, s + 4)], None),
                     ("s + 2s^-1, 1/(1 + 4/s)", "s"), ([("s^2 + 2", "s"), "s/(s + 4)"], "s"),
                     ([u + 2 / u, u / (u + 4)], None)]:
        assert same(tn.tropical_image(F, valuation=2, variables=names), expected)


@pytest.mark.parametrize("degree", [2, 3, 4, 5])
def test_the_discriminant_of_one_variable(degree):
    ring = PolynomialRing(QQ, degree + 1, "c")
    expected = ring["x"](list(ring.gens())).discriminant().newton_polytope()
    assert tn.discriminant_polytope([*map(ZZ, range(degree + 1))]) == expected


def test_published_discriminants():
    def faces(points):
        return tuple(Polyhedron(tn.discriminant_polytope(points)).f_vector()[1:-1])

    assert faces([*itertools.product(range(2), repeat=3)]) == (6, 14, 16, 8)
    assert faces([*itertools.product(range(3), repeat=2)]) == (108, 350, 458, 304, 105, 17)
    # The determinant of a conic, and a lattice of index two.
    a, b, c, d, e, f = PolynomialRing(QQ, 6, "c").gens()
    conic = matrix([[2 * a, b, d], [b, 2 * c, e], [d, e, 2 * f]]).det().newton_polytope()
    assert Polyhedron(tn.discriminant_polytope(
        [(0, 0), (1, 0), (2, 0), (0, 1), (1, 1), (0, 2)])) == conic
    assert tn.discriminant_polytope([0, 2, 4]) == ((0, 2, 0), (1, 0, 1))


@pytest.mark.parametrize("n, number", [(6, 24), (7, 56), (8, 136)])
def test_laman_numbers(n, number):
    B = tn.tropical_linear_space(ideals.laman(n))
    assert tn.intersection_number(B, -B) == number


@pytest.mark.parametrize("seed", SEEDS)
def test_linear_spaces_meet_as_their_cells_do(seed):
    rng = random.Random(seed)
    A, B = (tn.tropical_linear_space([[rng.choice([0, 1, 2, -4, 3]) for _ in range(5)]
                                      for _ in range(2)] + [[1] * 5], valuation=2) for _ in "AB")
    if A.dimension() + B.dimension() == 6:
        plain = [tn.polyhedral_complex(S) for S in (A, -B)]
        assert tn.intersection_number(A, -B) == total(tn.stable_intersection(*plain))
    assert A.degree() == tn.polyhedral_complex(A).degree() == 1


def test_a_tropical_matrix_gives_the_space_of_a_generic_lift():
    rows, semiring = [[0, 1, infinity, 3], [2, 0, 0, 1]], TropicalSemiring(QQ)
    lift = tn.tropical_linear_space([[1, 5, 0, 250], [75, 2, 4, 5]], valuation=5)
    assert same(tn.tropical_linear_space(rows, tropical=True), lift)
    assert same(tn.tropical_linear_space(
        [[semiring(e) if e in QQ else semiring.zero() for e in row] for row in rows]), lift)
    negated = [[-e for e in row] for row in rows]
    assert same(tn.tropical_linear_space(negated, tropical=True, convention="max"), -lift)


def test_text_is_a_tropical_polynomial():
    terms = {(2, 0): 1, (0, 1): QQ((-1, 2)), (-1, 1): 0}
    for name in ("min", "max"):
        H = tn.tropical_hypersurface(f"{name}(2x + 1, y - 1/2, y - x)")
        assert H == tn.tropical_hypersurface(terms, convention=name) and H.convention() == name
    assert tn.tropical_hypersurface("min(y, 0)", variables="x, y").lineality() == ((1, 0),)
    assert tn.intersection_number("min(2x, 0)", "min(3y, 1)") == 6


@pytest.mark.parametrize("a, b", [(1, 2), (3, 5), (4, 1)])
def test_the_cycle_of_a_cubic_has_the_length_of_its_j_invariant(a, b):
    x, y = space(2).gens()
    E = EllipticCurve([1, 0, 0, 7 ** (2 * a + b), 7 ** (3 * a + b)])
    C = tn.tropical_variety([y ** 2 + x * y - x ** 3 - E.a4() * x - E.a6()], valuation=7)
    (start, end, length), = C.skeleton().edges(sort=False)
    assert start == end and length == -E.j_invariant().valuation(7)


def test_a_skeleton_of_genus_two():
    x, y = space(2).gens()
    C = variety(sum(2 ** (i * i + i * j + j * j) * x ** i * y ** j
                    for i in range(4) for j in range(3)))
    # Two hexagons with sides of length 1 share one of them.
    assert sorted(C.skeleton().edge_labels()) == [1, 5, 5] and C.skeleton().order() == 2
    assert variety(x + y + 1).skeleton().size() == 0


def test_newton_okounkov_bodies_have_the_degree_as_volume():
    ideal = ideals.grassmannian(2, 5)
    for cell in tn.tropical_variety(ideal, valuation=None).maximal_cells()[:3]:
        body = cell.newton_okounkov_body()
        assert body.dim() == body.ambient_dim() == 6 and body.volume() * math.factorial(6) == 5


@pytest.mark.parametrize("convention", ["min", "max"])
def test_each_cell_lifts(convention):
    x, y, z = space(3).gens()
    F = [x + y + z + 9, x * y - 3 * z + 1]
    T = tn.tropical_variety(F, valuation=3, convention=convention)
    for cell in (*T.cells(0), *T.cells(1)):
        s = cell.lift(digits=8)
        assert T.cell_containing(s.valuations) == cell and all(f.subs(s) == 0 for f in F)


def test_faces_are_found_only_when_they_are_needed():
    ring = PolynomialRing(QQ, 41, "x")
    H = tn.tropical_hypersurface(sum(ring.gens()) + 2, valuation=2)
    assert (H.dimension(), H.degree(), H.lineality()) == (40, 1, ())
    assert "more faces than the limits allow" in repr(H)
    B = tn.tropical_linear_space(ideals.laman(7))
    with pytest.raises(tn.TimeoutError):
        tn.tropical_linear_space(ideals.laman(9)).f_vector(timeout=0.05)
    small = -tn.tropical_linear_space(graphs.CompleteGraph(4))
    if not (child := os.fork()):
        os._exit(small.f_vector() != (1, 10, 15) or tn.intersection_number(B, -B) != 56)
    assert os.waitpid(child, 0)[1] == 0


def test_a_long_chain_of_operations_does_not_overflow_the_stack():
    moved = line()
    for _ in range(20_000):
        moved = moved.translate([1, 0])
    assert moved.vertices() == ((20_000, 0),)


def test_the_rows_of_a_matrix_may_come_from_an_iterator():
    assert tn.tropical_linear_space(iter([[1, 0, 1], [0, 1, 1]]), valuation=2).f_vector() == (1, 3)


def test_a_cycle_is_read_back_from_its_file(tmp_path):
    for name in ("min", "max"):
        D = tn.tropical_hypersurface(f"{name}(x, y, z, 1)").divisor(
            (f"{name}(2x, y, 0)", f"{name}(z, 3)"))
        D.write(tmp_path / "cycle.json", "cycle")
        read = tn.read_complex(tmp_path / "cycle.json")
        assert read.convention() == name and same(read.dehomogenize(0), D)


def corner():
    return tn.polyhedral_complex([([[0, 0]], [[1, 0]]), ([[0, 0]], [[0, 1]])], variables="x, y")


def line():
    return tn.tropical_hypersurface(LINE)


@pytest.mark.parametrize("call, cause", [
    (lambda: corner().divisor(LINE), "not balanced"), (lambda: corner().degree(), "not balanced"),
    (lambda: corner().newton_polytope(), "not balanced"),
    (lambda: tn.intersection_number(corner(), line()), "not balanced"),
    (lambda: line().minkowski_sum(corner()), "not balanced"),
    (lambda: line().divisor(LINE).newton_polytope(), "codimension"),
    (lambda: line().dehomogenize(), "lineality space does not hold"),
    (lambda: tn.intersection_number(line()), "dimension"),
    (lambda: tn.intersection_number(line(), line(), line()), "dimension"),
    (lambda: tn.discriminant_polytope([(0, 0), (1, 0), (2, 0), (0, 1)]), "no hypersurface"),
    (lambda: tn.discriminant_polytope([0, 1, 1]), "distinct"),
    (lambda: line().divisor("max(x, 0)"), "convention"),
    (lambda: line().divisor("min(x*y, 0)"), "not linear"),
    (lambda: line().divisor("min(x/2, 0)"), "no integer"),
    (lambda: line().divisor("min(x, 0) + min(y, 0)"), "one minimum"),
    (lambda: line().divisor((LINE, LINE, LINE)), "numerator and a denominator"),
    (lambda: line().divisor(("x + 1", "0"), valuation=2), "zero"),
    (lambda: line().translate([1]), "2 entries"),
    (lambda: line().preimage([[1, 0]]), "rows"),
    (lambda: line().cell_containing([1, 2]), "does not lie"),
    (lambda: line().product(LINE), "Complex is needed"),
    (lambda: line().product(line()).skeleton(), "needs a curve"),
    (lambda: line().maximal_cells()[0].lift(), "no ideal"),
    (lambda: tn.polyhedral_complex([([[0]], [])], [0]), "above or below 0"),
    (lambda: tn.tropical_image("s, 1/(s/s - 1)", variables="s", valuation=2), "zero"),
    (lambda: tn.tropical_variety("x^2 + y^2 + z^2", variables="x, y, z", valuation=None)
     .maximal_cells()[0].newton_okounkov_body(), "prime cell"),
    (lambda: tn.tropical_variety("x + y + 1", variables="x, y", valuation=None)
     .maximal_cells()[0].newton_okounkov_body(), "homogeneous")])
def test_errors_name_their_cause(call, cause):
    with pytest.raises(tn.InputError, match=cause):
        call()
