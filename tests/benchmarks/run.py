"""Runs the named sets of the benchmark, or the quick ones. See docs/reference/benchmarks.md."""

import sys

import building
import classical
import cycles
import default_call
import dmodules
import features
import kernel
import local
import number_fields
import operations
import overview
import polyhedral
import precision
import prevarieties
import solutions
import sparse
import speed
import turns
import varieties
import weyl

QUICK = {
    "peers": speed.tropical_peers, "floor": speed.floor, "phases": speed.phases,
    "skewed": speed.skewed, "unlisted": speed.unlisted, "threads": speed.threads,
    "small": speed.small_calls, "proof": speed.proof, "kernel": kernel.elimination_kernel,
    "algorithms": features.algorithms, "functions": features.function_fields,
    "orders": features.changes_of_order, "points": features.points,
    "precision": precision.speed, "sparse": sparse.sparse_ideals, "shapes": sparse.shapes,
    "parameter": sparse.parameter, "number-fields": number_fields.speed,
}
LONG = {
    "weyl": weyl.weyl_algebras, "reach": speed.reach, "no-coefficients": speed.no_coefficients,
    "peers-large": speed.tropical_peers_large, "digits": precision.digits_lost,
    "series": precision.digits_lost_in_series, "varieties": varieties.traversals,
    "prevarieties": prevarieties.prevarieties, "large-varieties": varieties.reach,
    "scaling": varieties.scaling, "orbits": varieties.memory, "record": varieties.record,
    "extensions": number_fields.digits_lost, "members": varieties.members,
    "few-terms": polyhedral.few_terms, "mixed-volumes": polyhedral.mixed_volumes,
    "stalls": polyhedral.stalls, "overview": overview.overview,
    "default": default_call.default_call, "other-weights": default_call.other_weights,
    "high-degrees": default_call.high_degrees, "solutions": solutions.solutions,
    "operations": operations.operations, "open-problems": prevarieties.open_problems,
    "six-bodies": prevarieties.six_bodies, "dense-bases": default_call.dense_bases,
    "with-parameter": default_call.with_parameter, "tropicalize": polyhedral.tropicalizations,
    "turns": turns.turns, "local": local.local, "msolve": classical.against_msolve,
    "cycles": cycles.cycles, "dmodules": dmodules.bernstein_sato,
    "signs": prevarieties.signs, "building": building.first_build,
}

if __name__ == "__main__":
    sets = {**QUICK, **LONG}
    sparse.FILES.extend(word for word in sys.argv[1:] if word.endswith(".ms"))
    names = [word for word in sys.argv[1:] if word not in sparse.FILES]
    chosen = list(sets) if names == ["all"] else names or list(QUICK)
    if unknown := [name for name in chosen if name not in sets]:
        sys.exit(f"Unknown set {unknown[0]}. Choose from: all, {', '.join(sets)}.")
    for name in chosen:
        sets[name]()
