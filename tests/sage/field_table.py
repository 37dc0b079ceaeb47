"""Every kind of field, in Sage and as text, and seeded systems over it in both forms."""

import functools
import random
from typing import Any, NamedTuple

from sage.all import (GF, QQ, RR, ZZ, FunctionField, LaurentSeriesRing, NumberField, PolynomialRing,
                      PowerSeriesRing, PuiseuxSeriesRing, Qp, Qq, Zp, sage_eval)

PRECISION = 12


class Field(NamedTuple):
    base: Any
    text: str
    uniformizer: str
    unit: str = "1"
    """A constant outside the prime field, if there is one."""
    valuation: Any = ...
    """Left out, it is the field's own."""
    is_exact: bool = True

    @property
    def names(self):
        """What the symbols of its text stand for."""
        rings = {"t": self.base, "a": self.base}
        if "t" in self.text:
            rings["a"] = getattr(self.base, "constant_base_field", self.base.base_ring)()
        return {name: self.base(ring.gen()) for name, ring in rings.items() if name in self.text}

    def number(self, text):
        value = self.base(sage_eval(text, self.names))
        return value if self.is_exact else value.add_bigoh(PRECISION)

    def number_text(self, text):
        return f"({text})" if self.is_exact else f"({text} + O({self.uniformizer}^{PRECISION}))"


@functools.cache
def fields():
    z = QQ["z"].gen()
    gauss, cubic = NumberField(z ** 2 + 1, "a"), NumberField(z ** 3 - 2, "a")
    small, large = (GF(p ** 2, "a", modulus=[1, 0, 1]) for p in (43, 1019))

    def functions(constants, text, unit="1", place=...):
        return Field(constants["t"].fraction_field(), text + "(t)", "t" if place is ... else place,
                     unit, place)

    return {
        "QQ at 2": Field(QQ, "QQ", "2", valuation=2),
        "ZZ at 3": Field(ZZ, "QQ", "3", valuation=3),
        "QQ": Field(QQ, "QQ", "2", valuation=None),
        "GF(7)": Field(GF(7), "GF(7)", "3", valuation=None),
        "GF(43^2)": Field(small, "GF(43^2, a^2 + 1)", "2", "a", None),
        "ramified": Field(gauss, "QQ[a]/(a^2 + 1)", "(a + 1)", "a", "a + 1"),
        "inert": Field(gauss, "QQ[a]/(a^2 + 1)", "3", "a", 3),
        "split": Field(gauss, "QQ[a]/(a^2 + 1)", "(a + 2)", "a", "a + 2"),
        "cubic": Field(cubic, "QQ[a]/(a^3 - 2)", "5", "a", "a^2 - 2*a - 1"),
        "QQ(t)": functions(QQ, "QQ"),
        "GF(2)(t)": functions(GF(2), "GF(2)"),
        "GF(3)(t)": functions(GF(3), "GF(3)"),
        "GF(43^2)(t)": functions(small, "GF(43^2, a^2 + 1)", "a"),
        "GF(32003)(t)": functions(GF(32003), "GF(32003)"),
        "QQ(a)(t)": functions(gauss, "QQ[a]/(a^2 + 1)", "a"),
        "QQ(t) at 2": functions(QQ, "QQ", "t", "t - 2"),
        "QQ(t) at infinity": functions(QQ, "QQ", "(1 + 1/t)", "1/t"),
        "QQ(t) at two roots": functions(QQ, "QQ", "t", "t^2 + 2"),
        "QQ(a)(t) at two roots": functions(gauss, "QQ[a]/(a^2 + 1)", "a", "t^2 - 3"),
        "GF(2)(t) at two roots": functions(GF(2), "GF(2)", "t", "t^2 + t + 1"),
        "GF(43^2)(t) at a": functions(small, "GF(43^2, a^2 + 1)", "a", "t - a"),
        "function field at infinity": Field(FunctionField(GF(5), "t"), "GF(5)(t)", "1/t", "2",
                                            "1/t"),
        "QQ[t]": Field(QQ["t"], "QQ(t)", "t"),
        "function field": Field(FunctionField(GF(5), "t"), "GF(5)(t)", "t"),
        "exact Laurent series": Field(LaurentSeriesRing(QQ, "t"), "QQ(t)", "t"),
        "exact power series": Field(PowerSeriesRing(GF(3), "t"), "GF(3)(t)", "t"),
        "QQ{t}": Field(PuiseuxSeriesRing(QQ, "t"), "QQ{t}", "t^(1/2)"),
        "GF(2){t}": Field(PuiseuxSeriesRing(GF(2), "t"), "GF(2){t}", "t^(1/3)"),
        "QQ((t))": Field(LaurentSeriesRing(QQ, "t"), "QQ((t))", "t", is_exact=False),
        "QQ(a){t}": Field(PuiseuxSeriesRing(gauss, "t"), "QQ[a]/(a^2 + 1){t}", "t^(1/2)", "a"),
        "QQ(a)((t))": Field(LaurentSeriesRing(gauss, "t"), "QQ[a]/(a^2 + 1)((t))", "t", "a",
                            is_exact=False),
        "GF(2)((t))": Field(LaurentSeriesRing(GF(2), "t"), "GF(2)((t))", "t", is_exact=False),
        "GF(1019^2){{t}}": Field(PuiseuxSeriesRing(large, "t"), "GF(1019^2, a^2 + 1){{t}}", "t",
                                 "a", is_exact=False),
        "Qp(2)": Field(Qp(2, 30), "Qp(2)", "2", is_exact=False),
        "Zp(7)": Field(Zp(7, 30), "Qp(7)", "7", is_exact=False),
        "Qq(9)": Field(Qq(ZZ(9), 30, names="a"), "Qp(3)[a]/(a^2 + 2*a + 2)", "3", "a",
                       is_exact=False),
        "Eisenstein": Field(Qp(3, 30).extension(z ** 2 - 3, names="a"), "Qp(3)[a]/(a^2 - 3)", "a",
                            is_exact=False),
        "RR": Field(RR, "RR", "2.5", valuation=None),
    }


SHAPES = ["points", "points, redundant", "points, zero", "curve", "curve, redundant",
          "one variable", "forms"]


class System(NamedTuple):
    field: Field
    ring: Any
    in_sage: list
    as_text: list

    def options(self, is_text):
        valuation = self.field.valuation
        if isinstance(valuation, str) and not is_text:
            valuation = self.field.number(valuation)
            valuation = valuation if "t" in self.field.text else self.field.base.ideal(valuation)
        return {**({} if valuation is ... else {"valuation": valuation}),
                **({"variables": self.ring.variable_names(), "field": self.field.text}
                   if is_text else {})}


def system(name, shape, seed):
    """The variants of a shape have its ideal."""
    field, (kind, _, variant) = fields()[name], shape.partition(", ")
    rng = random.Random(f"{name} {kind} {seed}")
    degree = rng.choice([2, 2, 3])
    supports = {
        "points": [[(2, 0), (1, 0), (0, 1), (0, 0)], [(0, rng.choice([1, 2])), (1, 0), (0, 0)]],
        "curve": [[(degree, 0), (1, 1), (0, 1), (0, 0)]],
        "one variable": [[(degree + 1,), (1,), (0,)]],
        "forms": [[(1, 0, 0), (0, 1, 0), (0, 0, 1)], [(2, 0, 0), (0, 1, 1), (0, 0, 2)]]}[kind]
    polynomials = [{e: f"{rng.choice(['1', '-1', '11', field.unit])}"
                       f"*({field.uniformizer})^{rng.choice([0, 0, 1, 2]) if i else 0}"
                    for i, e in enumerate(support)} for support in supports]
    if variant == "redundant":
        polynomials.append({(i + 1, j): c for (i, j), c in polynomials[0].items()})
    if variant == "zero":
        polynomials.insert(0, {})
    names = "xyz"[:len(supports[0][0])]
    ring = PolynomialRing(field.base, ",".join(names))
    in_sage = [ring({e if len(e) > 1 else e[0]: field.number(c) for e, c in f.items()})
               for f in polynomials]
    as_text = [" + ".join(field.number_text(c) + "".join(f"*{x}^{k}" for x, k in zip(names, e))
                          for e, c in f.items()) or "0" for f in polynomials]
    return System(field, ring, in_sage, as_text)
