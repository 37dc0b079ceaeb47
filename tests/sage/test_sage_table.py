"""Every function over every kind of field, in Sage and as text.

Both must give the same digits, or the same error, and that error must be true. TROPICAL_SYSTEMS
sets the number of seeds.
"""

import inspect
import os
import re
from collections.abc import Mapping

import pytest
from sage.all import (QQ, DifferentialWeylAlgebra, Polyhedron, dumps, infinity, loads, matrix,
                      sage_eval)

import tropical_native as tn
from field_table import SHAPES, fields, system

SEEDS = range(int(os.environ.get("TROPICAL_SYSTEMS", 1)))
WITHOUT_A_FIELD = {"available_isas", "discriminant_polytope", "isa", "plot", "plot_staircase",
                   "plot_tropical_points", "polyhedral_complex", "read_complex"}
OF_THE_IDEAL = {"groebner_basis", "initial_ideal", "tropical_points", "tropical_variety",
                "tropicalize"}


def without(options, *keys):
    return {key: value for key, value in options.items() if key not in keys}


def calls(case, is_text, folder):
    """Each public function, and each member of a basis that takes or gives coefficients."""
    ideal, options = case.as_text if is_text else case.in_sage, case.options(is_text)
    names, ring_only = case.ring.variable_names(), without(options, "valuation")
    f, w, n = ideal[-1], [1, 0, 2][:len(names)], len(names)
    entries = [[case.field.unit, "1", case.field.uniformizer], ["1", "-1", "11"]]

    def basis():
        return tn.groebner_basis(ideal, weights=w, **options)

    def point():
        return [*tn.tropical_variety(ideal, **options).vertices(), w][0]

    def linear_space(columns):
        rows = [row[:columns] for row in entries]
        if is_text:
            return tn.tropical_linear_space([[*map(case.field.number_text, row)] for row in rows],
                                            **without(options, "variables"))
        return tn.tropical_linear_space(
            matrix(case.field.base, [[*map(case.field.number, row)] for row in rows]), **options)

    def weyl():
        c = case.field.uniformizer
        if is_text:
            return tn.weyl_groebner_basis([f"{case.field.number_text(c)}*x*dx + 1", "x^2"],
                                          **{**options, "variables": "x, dx"}).degree()
        x, dx = DifferentialWeylAlgebra(case.field.base, names=("x",)).gens()
        return tn.weyl_groebner_basis([x * dx * case.field.number(c) + 1, x ** 2],
                                      **options).degree()

    def of_operator(function, *arguments):
        c = case.field.uniformizer
        if is_text:
            return function(f"{case.field.number_text(c)}*x*dx + 1", *arguments,
                            **{**ring_only, "variables": "x, dx"})
        x, dx = DifferentialWeylAlgebra(case.field.base, names=("x",)).gens()
        return function(x * dx * case.field.number(c) + 1, *arguments)

    def read():
        (folder / "system").write_text(",\n".join(case.as_text))
        found = tn.read(folder / "system", variables=names, field=case.field.text)
        return tn.groebner_basis(found if is_text else ideal, **without(options, *ring_only))

    def of_ideal(function, *arguments, **more):
        return lambda: function(ideal, *arguments, **more, **options)

    return {
        "b_function": lambda: of_operator(tn.b_function, [2]),
        "bernstein_sato": lambda: tn.bernstein_sato(
            f"{case.field.number_text(case.field.uniformizer)}*x^2" if is_text
            else case.ring({(2, *[0] * (n - 1)) if n > 1 else 2:
                            case.field.number(case.field.uniformizer)}), **ring_only),
        "describe_valuation": lambda: tn.describe_valuation(
            case.field.text if is_text else case.field.base,
            **without(options, *ring_only))["ramification"],
        "dual_subdivision": lambda: tn.dual_subdivision(f, **options),
        "generic_initial_ideal": of_ideal(tn.generic_initial_ideal, seed=1, trials=2),
        "generic_root_count": lambda: tn.generic_root_count(ideal, parameters=names[len(ideal):],
                                                            **ring_only),
        "groebner_bases": lambda: [G if isinstance(G, list) else throw(G)
                                   for G in tn.groebner_bases(ideal, [w, [0] * n], **options)],
        "groebner_basis": basis,
        "groebner_complex": of_ideal(tn.groebner_complex),
        "groebner_polyhedron": of_ideal(tn.groebner_polyhedron, weights=[-1, -2, -3][:n]),
        "holonomic_rank": lambda: of_operator(tn.holonomic_rank),
        "indicial_ideal": lambda: Supports.of(of_operator(tn.indicial_ideal, [1])),
        "in_tropical_variety": lambda: tn.in_tropical_variety(ideal, w, witness=True, **options),
        "initial_form": lambda: Supports([tn.initial_form(f, weights=w, **options)]),
        "initial_ideal": lambda: Supports.of(tn.initial_ideal(ideal, weights=w, **options)),
        "intersection_number": lambda: tn.intersection_number(*[f] * n, **options),
        "is_borel_fixed": lambda: tn.is_borel_fixed(basis()),
        "is_groebner_basis": of_ideal(tn.is_groebner_basis, weights=w),
        "is_semi_stable": lambda: tn.is_semi_stable(basis()),
        "is_tropical_basis": of_ideal(tn.is_tropical_basis, witness=True),
        "leading_monomials": of_ideal(tn.leading_monomials, weights=w),
        "lift_point": lambda: tn.lift_point(ideal, point(), digits=3, **options),
        "mixed_volume": lambda: tn.mixed_volume(ideal, **ring_only),
        "read": read,
        "solve": of_ideal(tn.solve, digits=2, extensions=True),
        "solve, in the torus": of_ideal(tn.solve, in_torus=True),
        "solve, in a region": of_ideal(tn.solve, digits=2, region="integral", partial=True),
        "tate_groebner_basis": lambda: staircase(tn.tate_groebner_basis(ideal, **options)),
        "stable_intersection": lambda: tn.stable_intersection(*ideal, **options),
        "tropical_basis": of_ideal(tn.tropical_basis),
        "tropical_hypersurface": lambda: tn.tropical_hypersurface(f, **options),
        "tropical_image": lambda: tn.tropical_image(
            [*(names if is_text else case.ring.gens())][:-1] + [f], ideal[:-1], **options),
        "tropical_linear_space": lambda: [linear_space(3), linear_space(2)],
        "tropical_points": of_ideal(tn.tropical_points),
        "tropical_prevariety": of_ideal(tn.tropical_prevariety),
        "tropical_points, real": of_ideal(tn.tropical_points, signs="real"),
        "tropical_prevariety, signed": of_ideal(tn.tropical_prevariety, signs=[-1] * n),
        "tropical_variety": of_ideal(tn.tropical_variety),
        "variety.positive_part": lambda: tn.tropical_variety(ideal, **options).positive_part(
            partial=True),
        "tropicalize": of_ideal(tn.tropicalize),
        "weyl_groebner_basis": weyl,
        "basis.add_generators": lambda: tn.groebner_basis(ideal[-1:], **options).add_generators(
            ideal[:-1]),
        "basis.change_order": lambda: basis().change_order(weights=[0] * n),
        "basis.contains": lambda: basis().contains(f),
        "basis.multiplication_matrices": lambda: basis().multiplication_matrices(),
        "basis.normal_form": lambda: basis().normal_form(
            case.field.number_text("1") + "*x^3" if is_text
            else case.ring({(3, *[0] * (n - 1)) if n > 1 else 3: case.field.number("1")})),
        "basis.solve": lambda: basis().solve(digits=2),
        "basis.to_classical": lambda: basis().to_classical("lex"),
    }


def staircase(basis):
    return len(basis), basis.dimension(), basis.degree()


def throw(error):
    raise error


class Supports(list):
    """Polynomials over the residue field, whose generator and uniformizer each dialect chooses."""

    @classmethod
    def of(cls, ideal):
        return cls(ideal.gens() if hasattr(ideal, "gens") else ideal)


def terms_of(f):
    return {tuple(e) if hasattr(e, "__len__") else (e,): c for e, c in f.dict().items()}


def parts_of(text, names):
    """The value of a number's known digits, and the argument of its O(...), if it has one."""
    errors = []
    centre = sage_eval(str(text), {**names, "O": lambda size: errors.append(size) or 0})
    return centre, errors[0] if errors else None


def precision_of(value):
    return value.precision_absolute() if hasattr(value, "precision_absolute") else infinity


def assert_same_number(value, text, field):
    parent = value.parent()
    centre, error = parts_of(text, {name: parent(g) for name, g in field.names.items()})
    assert value == parent(centre), text
    # Sage's p-adic numbers have a cap on their digits.
    most = precision_of(parent(centre) or value)
    assert error is None or precision_of(value) == min(parent(error).valuation(), most), text


def assert_same_solution(s, text, case):
    assert (s.degree, s.multiplicity) == (text.degree, text.multiplicity)
    assert [*map(float, s.valuations)] == [*map(float, text.valuations)]
    assert s.moduli == text.moduli and all(value.parent() is s.field for value in s.values())
    is_wild, (u, pi) = hasattr(s.field, "cover_ring"), s.generators
    ground = s.field.base_ring() if is_wild else s.field
    names = {name: ground.coerce(g) for name, g in case.field.names.items()}
    if isinstance(case.field.valuation, str) and "t" in names:
        place = tn.describe_valuation(case.field.text, case.field.valuation)
        names["s"] = ground.gen()
        if generator := re.search(r"\w*tbar", place["residue_field"]):
            names[generator[0]] = ground(ground.coerce(
                case.field.number(place["residue_generator"])).coefficients()[0])

    def is_zero(value):
        return not any(value.list()) if is_wild else not value

    def known_digits(f):
        return sum((parts_of(c, names)[0] * u ** i * pi ** j for (i, j), c in f.terms().items()),
                   s.field(0))

    assert all(is_zero(known_digits(modulus)) for modulus in s.moduli)
    for x, f in zip(case.ring.gens(), text.values()):
        errors = [(ground(size), j) for (_, j), c in f.terms().items()
                  if (size := parts_of(c, names)[1]) is not None]
        assert is_zero(s[x] - known_digits(f))
        if is_wild:
            assert [c.prec() for c in s[x].list()] == [
                min([infinity, *(size.valuation() for size, k in errors if k == j)])
                for j in range(s.field.degree())]
        elif errors:
            assert precision_of(s[x]) == min(size.valuation() + j * pi.valuation()
                                             for size, j in errors)
    assert all(is_zero(s.field.coerce(f.subs(s))) for f in case.in_sage)
    copy = loads(dumps(s))
    assert repr(copy) == repr(s) and copy == s


def assert_same(value, text, case):
    if isinstance(text, tn.Solution):
        assert_same_solution(value, text, case)
    elif isinstance(text, Supports):
        assert [{*terms_of(f)} for f in value if f] == [{*f.terms()} for f in text if f]
    elif isinstance(text, tn.Polynomial):
        terms = terms_of(value)
        assert {*terms} <= {*text.terms()}
        for e, c in text.terms().items():
            if e in terms:
                assert_same_number(terms[e], c, case.field)
            else:
                assert not parts_of(c, case.field.names)[0]
    elif isinstance(text, tn.Cell):
        assert value == Polyhedron(eqns=text.equations, base_ring=QQ,
                                   ieqs=[*text.inequalities, [1] + [0] * case.ring.ngens()])
    elif isinstance(text, Mapping):
        assert_same([*value.items()], [*text.items()], case)
    elif hasattr(value, "nrows"):
        for entry, c in zip(value.list(), sum(text, []), strict=True):
            assert_same_number(entry, c, case.field)
    elif isinstance(text, (list, tuple)):
        for pair in zip(value, text, strict=True):
            assert_same(*pair, case)
    else:
        assert value == text or str(value) == str(text) and not isinstance(text, tn.Complex)


def truths(case, shape):
    """The errors that may come, each with whether it is true of this system."""
    field, kind = case.field, shape.partition(", ")[0]
    inexact, count = not field.is_exact, len(case.in_sage)
    has_points = kind in ("points", "one variable")
    return {
        "floating-point": field.text == "RR",
        "Under the trivial valuation (there is no completion|a Tate algebra)":
            field.valuation is None,
        "infinitely many|not finite in number|has dimension [1-9]": not has_points,
        "as many (polytopes|equations) as": count != case.ring.ngens(),
        "polynomial 0 has an empty|one polynomial that is not zero|denominator that is zero":
            "zero" in shape,
        "homogeneous": kind != "forms",
        "needs an exact field of characteristic 0": inexact or "GF" in field.text,
        "needs an exact field, not": inexact,
        "need an ordered field": not re.fullmatch("QQ[({]*t?[)}]*", field.text)
        or field.valuation not in (..., None, "t - 2", "1/t"),
        "digit|expected Hilbert series": inexact,
    }


def outcome(call):
    try:
        return call()
    except (tn.InputError, tn.PrecisionError) as error:
        return error


def test_the_table_has_every_function(tmp_path):
    listed = calls(system("QQ", "curve", 0), True, tmp_path)
    assert {name for name in tn.__all__ if inspect.isfunction(getattr(tn, name))} == {
        name for name in listed if name.isidentifier()} | WITHOUT_A_FIELD


def assert_entry(value, text, function, case, shape):
    if not isinstance(text, tn.TropicalError):
        assert not isinstance(value, tn.TropicalError), value
        assert_same(value, text, case)
        return
    assert type(value) is type(text), (value, text)
    if "not on the tropical variety" in str(text):
        assert tn.tropical_variety(case.as_text, **case.options(True)).dimension() < 0
        return
    assert any(is_true and re.search(pattern, str(text))
               for pattern, is_true in truths(case, shape).items()), text
    if "assume_zero" in str(text):
        again = {"solve": tn.solve, "tate": tn.tate_groebner_basis}.get(
            re.match("[a-z]+", function)[0], tn.groebner_basis)
        advised = outcome(lambda: again(case.as_text, assume_zero=True, **case.options(True)))
        # Solutions may then still be undecided or endless, but not for want of that keyword.
        assert "assume_zero" not in str(advised) if again is tn.solve else not isinstance(
            advised, tn.TropicalError) and (advised or again is not tn.groebner_basis)


@pytest.mark.filterwarnings("ignore:.*weights failed")
@pytest.mark.parametrize("seed", SEEDS)
@pytest.mark.parametrize("name", fields())
def test_sage_agrees_with_text(name, seed, tmp_path):
    answers = {}
    for shape in SHAPES:
        case = system(name, shape, seed)
        in_sage, as_text = (calls(case, is_text, tmp_path) for is_text in (False, True))
        for function in in_sage:
            try:
                text = answers[shape, function] = outcome(as_text[function])
                assert_entry(outcome(in_sage[function]), text, function, case, shape)
                # A zero generator changes no answer about the ideal, nor does a redundant one.
                plain = answers[shape.partition(", ")[0], function]
                if function in OF_THE_IDEAL and (case.field.is_exact or "redundant" not in shape):
                    assert text == plain or repr(text) == repr(plain) and "Error" in repr(text)
            except Exception as error:
                raise AssertionError(f"{function} of {case.as_text}") from error
