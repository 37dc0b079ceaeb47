"""Times one call in a process of its own, then checks its result. Reads and prints JSON."""

import json
import pickle
import random
import re
import statistics
import sys
import time
from pathlib import Path

import operators
import tropical_native as tn
from systems import system, with_parameter


def materialized(polynomials):
    """A result counts as delivered when its coefficients are Python numbers."""
    for f in polynomials:
        f.terms()
    return polynomials


def timed(call):
    """The result, and the median of up to five runs within two seconds."""
    tn.groebner_basis("x", variables="x", valuation=2)
    times, result = [], None
    while len(times) < 5 and sum(times) < 2:
        result = None
        started = time.perf_counter()
        result = call()
        times.append(time.perf_counter() - started)
    # getrusage would report the peak of the process that started this one.
    peak = int(re.search(r"VmHWM:\s*(\d+)", Path("/proc/self/status").read_text())[1]) / 1024
    return result, {"seconds": statistics.median_low(times), "peak": peak}


def summary(result):
    bits = sum(c.numerator.bit_length() + c.denominator.bit_length()
               for g in result for c in g.terms().values())
    return {"megabytes": bits / 8e6, "elements": len(result), "stats": dict(result.stats)}


def basis(name, **more):
    generators, options = system(name)
    options.update(more)
    result, figures = timed(lambda: materialized(tn.groebner_basis(generators, **options)))
    import verify
    verify.basis(generators, options, result)
    return {**figures, **summary(result)}


def modular(generators, options):
    result, figures = timed(
        lambda: materialized(tn.groebner_basis(generators, **options, valuation=None)))
    import verify
    verify.modular(generators, options, result)
    return figures["seconds"]


def classical(generators, options):
    result, figures = timed(
        lambda: materialized(tn.groebner_basis(generators, **options, valuation=None)))
    import verify
    verify.hilbert_series(generators, options, [next(iter(g.terms())) for g in result])
    verify.membership(generators, options, result)
    return figures["seconds"]


def probing(generators, options):
    """The time of one F4 run inside a call over Q. The call's check is a second such run."""
    times = []

    def call():
        stats = {}
        found = tn.leading_monomials(generators, **options, valuation=None, stats=stats)
        times.append(stats["phases"]["f4"])
        return found

    import verify
    verify.hilbert_series(generators, options, [next(iter(m.terms())) for m in timed(call)[0]])
    return statistics.median_low(times)


def threads(name):
    """The best of seven calls on one and on two threads, taken in turn so that both meet the same
    load; and the share of processor time that a virtual machine's host withheld meanwhile."""
    def ticks():
        return [int(word) for word in Path("/proc/stat").read_text().split()[1:9]]

    generators, options = system(name)
    times, results, before = {1: [], 2: []}, [], ticks()
    for count in [1, 2] * 7:
        started = time.perf_counter()
        result = materialized(tn.groebner_basis(generators, **options, threads=count))
        times[count].append(time.perf_counter() - started)
        results = [*results[:1], result]
        assert result == results[0]
    user, nice, kernel, _, _, _, _, stolen = (now - then for now, then in zip(ticks(), before))
    import verify
    verify.basis(generators, options, result)
    return {"seconds": [min(times[1]), min(times[2])],
            "stolen": stolen / (user + nice + kernel + stolen)}


def without_coefficients(function, name, timeout, **more):
    generators, options = system(name)
    options.update(more)
    try:
        result, figures = timed(
            lambda: materialized(function(generators, **options, threads=2, timeout=timeout)))
    except tn.TimeoutError:
        return None
    import verify
    verify.hilbert_series(generators, options, [next(iter(f.terms())) for f in result])
    return figures


def leading_monomials(**request):
    return without_coefficients(tn.leading_monomials, **request)


def initial_ideal(**request):
    return without_coefficients(tn.initial_ideal, **request)


def over_functions(name):
    generators, options = with_parameter(name)
    result, figures = timed(
        lambda: materialized(tn.groebner_basis(generators, **options, threads=2)))
    import verify
    verify.specialization(generators, options, result)
    return figures


def algebraic(name, modulus, prime):
    """With the generator in place of one coefficient 2 of the second equation."""
    generators, options = system(name)
    generators[1] = re.sub(r"(^|\+)2\*", r"\1a*", generators[1], count=1)
    options.update(field=f"QQ[a]/({modulus})", valuation=prime)
    result, figures = timed(
        lambda: materialized(tn.groebner_basis(generators, **options, threads=2)))
    import verify
    verify.algebraic(generators, options, modulus, result)
    bits = sum(n.bit_length() for n in result._elements.arrays().integers())
    return {**figures, "megabytes": bits / 8e6}


def lex(name):
    # A stored basis has nothing but its tropical elements to start from.
    generators, options = system(name)
    stored = pickle.dumps(tn.groebner_basis(generators, **options))
    result, figures = timed(lambda: materialized(pickle.loads(stored).to_classical(threads=2)))
    import verify
    verify.shape_position(generators, options, result)
    return figures


def change(start, end):
    (generators, first), (_, second) = system(start), system(end)
    source = tn.groebner_basis(generators, **first)
    result, figures = timed(lambda: materialized(source.change_order(
        valuation=second["valuation"], weights=second["weights"], threads=2)))
    import verify
    verify.basis(generators, second, result)
    return figures


def points(name):
    generators, options = system(name)
    result, figures = timed(lambda: tn.tropical_points(generators, **options, threads=2))
    del options["weights"]
    assert result and all(tn.in_tropical_variety(generators, w, **options) for w in result)
    return figures


def sweep(name, count):
    from sage.all import QQ, PolynomialRing
    from judge import certify
    texts, options = system(name)
    ring, rng = PolynomialRing(QQ, options["variables"]), random.Random(0)
    ideal = [ring(f) for f in texts]
    weights = [[rng.randint(-9, 9) for _ in ring.gens()] for _ in range(count)]
    calls = {
        "sweep": lambda: [list(basis) for basis in tn.groebner_bases(ideal, weights, valuation=2)],
        "single": lambda: [list(tn.groebner_basis(ideal, weights=w, valuation=2)) for w in weights],
        "sage": lambda: [ring.ideal(ideal).groebner_basis() for _ in weights],
    }
    runs = {key: timed(call) for key, call in calls.items()}
    assert runs["sweep"][0] == runs["single"][0]
    for w, found in zip(weights, runs["sweep"][0]):
        certify(ideal, found, 2, w)
    return {key: 1000 * figures["seconds"] / count for key, (_, figures) in runs.items()}


def inexact(name, digits):
    generators, options = system(name)
    field = {"field": f"Qp({options['valuation']})", "precision": digits}
    result, figures = timed(
        lambda: materialized(tn.groebner_basis(generators, **options, **field, threads=2)))
    import verify
    exact = tn.groebner_basis(generators, **options)
    verify.basis(generators, options, exact)
    verify.digits(result, exact, options["valuation"])
    return {**figures, "loss": "{mean_loss:.2f} / {max_loss}".format(**result.stats)}


def weyl(family, arguments, **more):
    texts, options = getattr(operators, family)(*arguments)
    try:
        result, figures = timed(
            lambda: materialized(tn.weyl_groebner_basis(texts, **options, **more, threads=2)))
    except tn.TimeoutError:
        return None
    if more["algorithm"] == "auto":
        import verify
        verify.operators(texts, options, result)
    else:
        assert result == tn.weyl_groebner_basis(texts, **options)
    return {**figures, "pairs": result.stats["pairs"], "zeros": result.stats["zero_reductions"]}


def given(function, generators, options):
    """A call on polynomials as text. Its answer is checked by the function of the same name."""
    import certificates
    call = getattr(tn, function)
    deliver = materialized if function in certificates.POLYNOMIALS else lambda answer: answer
    result, figures = timed(lambda: deliver(call(generators, **options, threads=2)))
    getattr(certificates, function)(generators, options, result)
    if function == "groebner_basis":
        integers = result._elements.arrays().integers()
        figures["megabytes"] = sum(n.bit_length() for n in integers) / 8e6
    return figures


def whole(function, generators, options, threads=2):
    """Through to the f-vector, or None at a timeout."""
    def call():
        found = getattr(tn, function)(generators, **options, threads=threads)
        return found, found.f_vector()

    try:
        (found, f_vector), figures = timed(call)
    except tn.TimeoutError:
        return None
    import certificates
    certificates.whole(function, generators, options, found)
    return {**figures, "f_vector": f_vector, "orbits": len(found.orbits())}


def counted(function, generators, options):
    """A call whose answer is a number, or tropical points. The caller checks the total."""
    result, figures = timed(lambda: getattr(tn, function)(generators, **options))
    if function == "tropical_points":
        assert all(tn.in_tropical_variety(generators, w, **options) for w in [*result][:3])
        result = sum(result.values())
    return {**figures, "count": result}


def answered(function, generators, options):
    """The seconds of a call whose answer has points, of which three are tested."""
    found, figures = timed(lambda: getattr(tn, function)(generators, **options))
    points = ([cell.interior_point() for cell in found.maximal_cells()] if function == "tropicalize"
              else [*found] if function == "tropical_points"
              else [s.valuations for s in (found if function == "solve" else [found])])
    ring = {key: options[key] for key in ("variables", "field", "valuation")}
    assert points and all(tn.in_tropical_variety(generators, w, **ring) for w in points[:3])
    return figures["seconds"]


def solved(generators, options):
    """Timed from text. The same call in Sage then gives numbers that can be substituted."""
    stats = {}
    found, figures = timed(lambda: tn.solve(generators, **options, stats=stats))
    from sage.all import QQ, PolynomialRing
    field = QQ["t"].fraction_field() if options.pop("field", "QQ") != "QQ" else QQ
    ideal = list(map(PolynomialRing(field, options.pop("variables")), generators))
    again = tn.solve(ideal, **options)
    assert len(again) == len(found) and not any(f.subs(s) for f in ideal for s in again)
    return {**figures, "degrees": [s.degree for s in found], "route": stats["route"],
            "count": sum(s.degree * s.multiplicity for s in found)}


def lex_from_generators(problem):
    generators, options = problem
    result, figures = timed(
        lambda: materialized(tn.groebner_basis(generators, **options).to_classical()))
    import verify
    verify.shape_position(generators, options, result)
    return figures


def members(generators, options):
    """The search for a variety, and then its balancing and twenty tests of membership."""
    found, figures = timed(lambda: tn.tropical_variety(generators, **options))
    points = [cell.interior_point() for cell, _ in found.orbits()[:10]]
    points += [(w[0] + 1, w[1] - 1000, *w[2:]) for w in points]
    started = time.perf_counter()
    answers = found.is_balanced(), [found.contains(w) for w in points]
    seconds = time.perf_counter() - started
    ring = {key: options[key] for key in ("variables", "valuation")}
    assert answers == (True, [tn.in_tropical_variety(generators, w, **ring) for w in points])
    return {**figures, "members": seconds}


def operations(generators, options, folder):
    """A fan with the hypersurface of a quadric. Both are written for gfan."""
    fan = tn.tropical_variety(generators, **options)
    names = options["variables"]
    other = tn.tropical_variety(" + ".join(f"{x}*{y}" for x, y in zip(names[:4], names[5::2])),
                                **options)
    fan.write(f"{folder}/fan", "gfan")
    other.write(f"{folder}/other", "gfan")
    runs = {"intersection": timed(lambda: fan.intersection(other)),
            "stable_intersection": timed(lambda: tn.stable_intersection(fan, other))}
    stable = runs["stable_intersection"][0]
    assert stable.is_balanced() and stable.dimension() == fan.dimension() - 1
    return {task: {**figures, "f_vector": found.f_vector()}
            for task, (found, figures) in runs.items()}


def coarsening(generators, options, folder):
    """A hypersurface that the Gröbner fan of an ideal has cut into many cones."""
    names = options["variables"]
    cubic = " + ".join(f"{x}^2*{y}" for x, y in zip(names, names[1:] + names))
    surface = tn.tropical_variety(cubic, **options)
    fine = tn.stable_intersection(surface, tn.groebner_complex(generators, **options))
    fine.write(f"{folder}/fan", "gfan")
    found, figures = timed(fine.coarsened)
    assert found == surface
    return {**figures, "f_vector": found.f_vector(), "cells": fine.f_vector()[-1]}


def prime_cones(generators, options):
    found, figures = timed(lambda: tn.tropical_variety(generators, **options))
    cells = [cell for cell, _ in found.orbits()]
    started = time.perf_counter()
    primes = [cell for cell in cells if cell.is_prime()]
    seconds = time.perf_counter() - started
    assert all(cell.multiplicity() == 1 for cell in primes)
    return {**figures, "primes": seconds}


def estimated(generators, options, seconds):
    """The last progress of a prevariety that is stopped, on one thread."""
    heard = []
    try:
        tn.tropical_prevariety(generators, **options, threads=1, timeout=seconds,
                               progress=heard.append)
    except tn.TimeoutError:
        return heard[-1]._asdict()
    sys.exit("The search ended, so its cost needs no estimate.")


def stalls(problems, structure, limit):
    """The seconds for each variety on one thread, or the limit."""
    times = []
    for generators, options in problems:
        started = time.perf_counter()
        try:
            found = tn.tropical_variety(generators, **options, structure=structure, threads=1,
                                        timeout=limit)
        except tn.TimeoutError:
            found = None
        times.append(time.perf_counter() - started)
        assert found is None or found.is_balanced()
    return times


def spread(generators, options):
    """A variety on one and two threads, and then on one and two Dask workers of one thread."""
    from distributed import Client, LocalCluster

    def call(**more):
        started = time.perf_counter()
        results.append(tn.tropical_variety(generators, **options, **more))
        return time.perf_counter() - started

    results = []
    seconds = [call(threads=1), call(threads=2)]
    for count in (1, 2):
        with LocalCluster(n_workers=count, threads_per_worker=1, host="127.0.0.1",
                          dashboard_address="127.0.0.1:0") as cluster, Client(cluster) as client:
            seconds.append(call(executor=client, threads=1))
    import certificates
    certificates.whole("tropical_variety", generators, options, results[0])
    assert all(other.orbits() == results[0].orbits() for other in results[1:])
    return {"seconds": seconds, "orbits": len(results[0].orbits()),
            "f_vector": results[0].f_vector()}


if __name__ == "__main__":
    request = json.load(sys.stdin)
    print(json.dumps(globals()[request.pop("task")](**request)))
