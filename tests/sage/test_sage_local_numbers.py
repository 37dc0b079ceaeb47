"""The way from the engine's solutions into Sage's fields, and Sage's arithmetic on them."""

import random

import pytest
from sage.all import (GF, QQ, ZZ, LaurentSeriesRing, NumberField, PuiseuxSeriesRing, Qp, Qq,
                      QuadraticField, dumps, infinity, loads)

import tropical_native as tn
from support import python


def functions(order):
    """The variables, and t."""
    field = (GF(order, "a") if order else QQ)["t"].fraction_field()
    return *field["x,y"].gens(), field.gen()


def is_zero(value):
    return not any(value.list()) if hasattr(value.parent(), "cover_ring") else not value


@pytest.mark.parametrize("modulus, p", [([1, 0, 1], 2), ([-2, 0, 1], 2), ([1, 0, 1], 5),
                                        ([1, 0, 1], 3), ([-2, 0, 0, 1], 3), ([1, 1, 4], 2)])
def test_every_digit_over_a_number_field_is_that_of_the_known_root(modulus, p):
    field, rng = NumberField(QQ["a"](modulus), "a"), random.Random(p)
    x = field["x"].gen()
    for prime in field.primes_above(p):
        for root in [-field.gen() - 1, *(field([QQ(rng.randint(-40, 40)) / rng.choice([1, 1, p])
                                               for _ in modulus[1:]]) or 1 for _ in range(8))]:
            s, = tn.solve([x - root], valuation=prime, digits=rng.choice([1, 3, 20]))
            assert not QQ["a"](modulus)(s["a"]) and all(
                g.lift()(s["a"]).valuation() > 0 for g in prime.gens_two() if g)
            exact = field(root).lift()(s["a"])
            assert s[x] == exact and s[x].precision_absolute() < exact.precision_absolute()


def test_each_prime_has_its_own_embedding():
    field = QuadraticField(-1, "i")
    i, x = field.gen(), field["x"].gen()
    found = [tn.solve([x - i], valuation=field.ideal(2 + sign * i))[0] for sign in (1, -1)]
    assert [s[x].residue() for s in found] == [3, 2]
    assert all(s[x] - i == 0 and (s[x] * i).parent() is s.field for s in found)


@pytest.mark.parametrize("order, system", [
    (2, lambda x, y, t: [x ** 2 + t * x + t, y - 1 - t ** 2 * x]),
    (3, lambda x, y, t: [x ** 2 + 1, y ** 3 + t * y + t]),
    (3, lambda x, y, t: [x ** 2 + 1 + t, y - 1]),
    (0, lambda x, y, t: [x ** 2 + 1, y - 1 / t]),
    (0, lambda x, y, t: [x ** 2 + 1, y ** 2 - 2 * t / (1 + t)]),
    (32003, lambda x, y, t: [x ** 2 - 2 * t, y - 1]),
    (32003, lambda x, y, t: [x ** 3 - 11 * x - t ** 2, y - 1]),
    (4, lambda x, y, t: [x ** 3 + x + 1, y ** 3 - t * x * t.base_ring().gen()]),
    (4, lambda x, y, t: [x ** 2 + t * x + t * t.base_ring().gen(), y ** 3 + y + 1])])
def test_series_substitute_to_zero_and_come_back_the_same(order, system):
    x, y, t = functions(order)
    found = tn.solve(system(x, y, t), extensions=True, digits=2)
    assert found
    for s in found:
        assert all(is_zero(f.subs(s)) for f in system(x, y, t))
        assert all(f.subs(s) == 0 for f in system(x, y, t))
        assert str(s.field.coerce(t)) == "t" and s.field.is_field() and s[x].is_unit()
        assert (s[x].valuation(), s[y].valuation()) == s.valuations
        assert repr(loads(dumps(s))) == repr(s) and loads(dumps(s[y])) == s[y]


def test_u_is_a_root_of_its_modulus_in_every_process():
    x, y, t = functions(3)
    s, = tn.solve([x ** 2 + 1 + t, y - 1], extensions=True, digits=3)
    u = s.field.base_ring().gen()
    assert str(s.moduli[0]) == "u^2 + 1" and u ** 2 + 1 == 0 and s.generators[0] == u
    assert python(f"""
        from sage.all import loads
        print(loads({dumps(s)!r}), loads({dumps(s[x])!r}))""") == f"{s} {s[x]}"


def test_a_wild_extension_claims_only_the_digits_that_it_has():
    x, y, t = functions(2)
    (few,), (many,) = (tn.solve([x ** 2 + t * x + t, y - 1 - t ** 2 * x], extensions=True,
                                digits=digits) for digits in (2, 30))
    assert few[y].list()[1].prec() == 2 and str(few[y]) == "(O(t^2))*pi + 1 + O(t^2)"
    for value in (lambda s: -s[y], lambda s: s[y] ** 2 + s[x], lambda s: s[x] * s[y] * t - 1,
                  lambda s: 1 / s[y], lambda s: s[y] / s[x], lambda s: (s[y] - 1) * s[x]):
        assert value(few).list() == value(many).list()
        assert all(c.prec() < infinity for c in value(few).list())
    assert many[y] / many[x] * many[x] == many[y]
    with pytest.raises(ZeroDivisionError):
        1 / (few[y] - 1)


def test_substitution_over_series_and_extensions_of_qp():
    series = LaurentSeriesRing(QQ, "t")
    x, y = series["x,y"].gens()
    cases = [[x ** 2 - series.gen(), y - x - 1]]
    for field in (Qq(ZZ(9), 10, names="a"), Qq(ZZ(8), 10, names="a")):
        (x, y), z, a = field["x,y"].gens(), field["z"].gen(), field.gen()
        cases += [[x - a, y - 1], [x ** 2 - a * field.prime(), y ** 2 - y - a], [z ** 2 - z - a]]
    for ideal in cases:
        found = tn.solve(ideal, extensions=True)
        assert found and all(f.subs(s).parent() is s.field and not f.subs(s)
                             for s in found for f in ideal)


def test_the_callers_own_arithmetic_stays_as_it_is():
    code = """
        from sage.all import *
        import tropical_native as tn
        field, rings = QuadraticField(-1, "i"), [k["t"].fraction_field() for k in (QQ, GF(3))]
        if {solves}:
            tn.solve([field["x"].gen() - field.gen()], valuation=field.ideal(2 + field.gen()))
            for ring in rings:
                x, t = ring["x"].gen(), ring.gen()
                tn.solve([(x - t) * (x ** 2 - t) * (x ** 2 + 1) * (x ** 3 + t * x + t)],
                         extensions=True)
        print([[series(k, "t").coerce_map_from(ring) for k in (ring.base_ring(), GF(9, "u"))]
               for ring in rings for series in (LaurentSeriesRing, PuiseuxSeriesRing)],
              any(Qp(5, cap).has_coerce_map_from(field) for cap in range(1, 200)))"""
    assert python(code.format(solves=True)) == python(code.format(solves=False))


def test_a_solution_lies_in_the_callers_own_field_where_it_can():
    for field in (LaurentSeriesRing(QQ, "t", default_prec=7), PuiseuxSeriesRing(GF(5), "t"),
                  Qp(5, 9, print_mode="terse")):
        s, = tn.solve([field["x"].gen() - field.gen() - 1])
        assert s.field is field
