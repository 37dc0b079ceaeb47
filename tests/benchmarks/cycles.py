"""The calculus of cycles, in one process. Y is gfan's time for the mixed volume of cyclic 12."""

import itertools
import tempfile

from measure import timed
from polyhedral import in_gfan
from report import row, table


def seconds(call, check):
    result, figures = timed(call)
    assert check(result)
    return figures["seconds"]


def within(task, taken, bound):
    row(task, taken, bound, taken <= bound)


def motions(tn, ideals):
    """Each with its faces."""
    for name in ("g2", "minors-3-3-5"):
        ideal = ideals.named(name)
        fan, making = timed(lambda: tn.tropical_variety(ideal, valuation=None))
        n = fan.ambient_dimension()
        shear = [[(i == j) + 3 * (j == i + 1) for j in range(n)] for i in range(n)]
        for task, call, expected in (
                ("-T", fan.__neg__, fan), ("translate", lambda: fan.translate(range(n)), fan),
                ("image", lambda: fan.image(shear), fan.coarsened())):
            within(f"{task} of {name}, against making it",
                   seconds(lambda: call().f_vector(), expected.f_vector().__eq__),
                   making["seconds"])


def checks(tn, ideals, y):
    def squares(side):
        cells = [([(i, j), (i + 1, j), (i, j + 1), (i + 1, j + 1)], [])
                 for i in range(side[0]) for j in range(side[1])]
        return seconds(lambda: tn.polyhedral_complex(cells).f_vector(),
                       lambda faces: faces[-1] == len(cells))

    within("10,000 cells with their check, against 20 times 1,000", squares((100, 100)),
           20 * squares((25, 40)))
    name = "grassmannian-3-7"
    fan = tn.tropical_variety(ideals.named(name), valuation=None, symmetry=ideals.symmetries(name))
    with tempfile.NamedTemporaryFile() as file:
        fan.write(file.name, "gfan")
        within("read_complex of Gr(3,7)", seconds(lambda: tn.read_complex(file.name).f_vector(),
                                                  fan.f_vector().__eq__), y / 3)


def cycles():
    y = in_gfan("cyclic-12")[0]
    import ideals
    import tropical_native as tn
    table(f"Cycles; Y is {y:.3g} s", "Task", "Ours, s", "Target, s", "Met")
    motions(tn, ideals)
    section = ideals.mukai()
    fan = tn.tropical_variety(section[:-4], valuation=None)
    within("g2 with four hyperplanes", seconds(
        lambda: tn.stable_intersection(fan, *section[-4:], valuation=2),
        lambda curve: curve.degree() == 18), y / 10)
    linear = ideals.named("linear-10-20")
    within("linear-10-20, without its faces", seconds(
        lambda: tn.tropical_variety(linear, valuation=2), lambda T: T.dimension() == 10), y / 10)
    for n, number, bound in ((8, 136, y / 50), (10, 880, y), (12, 6180, 30 * y)):
        def laman():
            fan = tn.tropical_linear_space(ideals.laman(n))
            return tn.intersection_number(fan, -fan)

        within(f"laman-{n}, from the graph", seconds(laman, number.__eq__), bound)
    grid = [*itertools.product(range(3), repeat=2)]
    cubic = [(i, j) for i in range(4) for j in range(4 - i)]
    for name, points, count in (("3 x 3 grid", grid, 108), ("ternary cubic", cubic, 133)):
        within(f"The discriminant of the {name}", seconds(
            lambda: tn.discriminant_polytope(points), lambda found: len(found) == count), y / 5)
    checks(tn, ideals, y)
