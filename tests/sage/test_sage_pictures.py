"""What a picture of a complex must show."""

import itertools
import math
import re

import pytest
from sage.all import QQ, Graphics, graphs

import ideals
import tropical_native as tn
from support import python

x, y = ideals.variables(2)


def curve(f):
    return tn.tropical_variety([f], valuation=2)


def segments(picture):
    return [list(zip(part.xdata, part.ydata)) for part in picture if type(part).__name__ == "Line"]


def labels(picture):
    return [part for part in picture if hasattr(part, "string")]


def frame(picture):
    return [picture._extra_kwds[key] for key in ("xmin", "xmax", "ymin", "ymax")]


def test_lines_that_meet_are_drawn_through_their_common_point():
    lines = curve(x + y + 1), curve(1024 * x + y + 32)
    (a, b), = tn.stable_intersection(*lines).vertices()
    through = [(p, q) for p, q in segments(tn.plot(*lines))
               if math.isclose(math.dist(p, (a, b)) + math.dist((a, b), q), math.dist(p, q))]
    assert len(through) == 2


def test_labels_stay_in_a_zoomed_frame():
    picture = curve(x ** 2 + y ** 2 + 4).plot(box=[(1.5, 3), (0, 2)])
    assert [(1.5 < label.x < 3, 0 < label.y < 2) for label in labels(picture)] == [(True, True)]


def test_the_frame_fits_close_vertices_and_leaves_out_a_far_one():
    close = tn.tropical_hypersurface({(0, 0): 0, (1, 0): 0, (0, 1): 0, (1, 1): QQ(1) / 50})
    left, right, *_ = frame(close.plot())
    assert 0.02 < right - left < 0.05
    far = tn.tropical_hypersurface({(0, 0): 0, (1, 0): 0, (0, 1): 0, (1, 1): 1, (2, 0): 3000})
    left, right, *_ = frame(far.plot())
    assert right - left < 10 and far.plot()._extra_kwds["title"].endswith("frame: 1")


def test_the_labels_of_crowded_points_do_not_overprint():
    picture = tn.plot_tropical_points({(0, 0): 5, (1, 0): 2, (1000, 500): 3, (1, 1): 4})
    places = [(label.x / 1000, label.y / 500) for label in labels(picture)]
    assert len(places) == 4
    assert all(math.dist(p, q) > 0.03 for p, q in itertools.combinations(places, 2))


def test_a_tree_has_legs_of_its_own_and_one_layout():
    tree = tn.tropical_variety(ideals.named("linear-3-5"), valuation=2)
    edges = segments(tree.plot())
    assert edges == segments(tree.plot())
    assert len({end for edge in edges for end in edge}) == len(edges) + 1


def test_other_kinds_of_picture(tmp_path):
    f = x ** 2 + x * y + 4 * y ** 2 + 2
    both = tn.plot(curve(f), tn.dual_subdivision(f, valuation=2))
    assert len(both) == 2 and isinstance(both[0], Graphics)
    both.save(str(tmp_path / "both.png"))
    plane = curve(sum(ideals.variables(3)) + 1)
    assert "<html" in plane.plot(three_d=True)._rich_repr_threejs(online=True).html.get_str()
    with pytest.raises(tn.InputError, match="box needs"):
        plane.plot(box=[(0, 1)])


def test_matplotlib_draws_where_there_is_no_sage(tmp_path):
    printed = python(f"""
        import sys
        sys.modules["sage"] = None
        import tropical_native as tn
        for text, names, solid in ("x + y + 2", "x, y", False), ("x + y + z + 2", "x, y, z", True):
            figure = tn.tropical_variety(text, variables=names, valuation=2).plot(three_d=solid)
            figure.savefig("{tmp_path}/picture.png")
            print(len(figure.axes[0].lines))""")
    assert printed.split() == ["3", "4"]


def honeycomb(points):
    return sum(2 ** (i * i + i * j + j * j) * x ** i * y ** j for i, j in points)


def crossings(picture):
    def side(a, b, c):
        return (b[0] - a[0]) * (c[1] - a[1]) - (b[1] - a[1]) * (c[0] - a[0])

    pieces = [pair for path in segments(picture) for pair in zip(path, path[1:])]
    return sum(side(a, b, c) * side(a, b, d) < -1e-12 and side(c, d, a) * side(c, d, b) < -1e-12
               for (a, b), (c, d) in itertools.combinations(pieces, 2))


def test_a_planar_graph_has_no_crossing():
    theta = curve(honeycomb(itertools.product(range(4), range(3))))
    in_space = theta.image([[1, 0], [0, 1], [1, 1], [1, -1]])
    solids = [graphs.TetrahedralGraph(), graphs.CubeGraph(3), graphs.DodecahedralGraph(),
              graphs.IcosahedralGraph(), graphs.CompleteBipartiteGraph(2, 5)]
    assert [crossings(tn.plot(thing)) for thing in (in_space, theta.skeleton(), *solids)] == [0] * 7
    assert crossings(tn.plot(graphs.CompleteGraph(5))) > 0


def test_a_subdivision_shows_all_lattice_points_and_no_label_hides_one():
    picture = tn.dual_subdivision(x ** 4 + y ** 4 + 1 + x * y / 4, valuation=2).plot(labels=True)
    points = [p for part in picture if type(part).__name__ == "Point"
              for p in zip(part.xdata, part.ydata)]
    assert sorted(points) == [(i, j) for i in range(5) for j in range(5 - i)]
    assert picture._extra_kwds["ticks"] == [[0, 1, 2, 3, 4]] * 2 and len(labels(picture)) == 4
    assert all(math.dist((label.x, label.y), p) > 0.15 for label in labels(picture) for p in points)


def test_lengths_labels_and_styles_are_drawn():
    def texts(picture):
        return sorted(label.string for label in labels(picture))

    cubic = curve(2 * x ** 3 + 2 * y ** 3 + x * y + 2)
    assert texts(cubic.plot(edge_lengths=True)) == ["1"] * 3 + ["3"] * 3
    assert texts(cubic.plot(edge_lengths=True, labels=False)) == ["1"] * 3
    assert texts(cubic.plot(labels={1: "$P$"})) == ["3", "3", "3", r"\$P\$"]
    assert texts(tn.plot(cubic.skeleton(), edge_lengths=True)) == ["3"]
    plain, bold = (curve(x + y + 1).plot(**options)[-1].options()
                   for options in ({}, {"thickness": 2, "linestyle": "--"}))
    assert (bold["thickness"], bold["linestyle"]) == (2 * plain["thickness"], "dashed")
    source = cubic.tikz(labels=[r"\input{a}", "50%", "α"], linestyle=":", document=False)
    assert source.startswith(r"\begin{tikzpicture}") and source.count("dotted") == 6
    assert all(text in source for text in (r"\textbackslash{}input\{a\}", r"50\%", r"$\alpha$"))
    for options in ({"thickness": 0}, {"linestyle": "wavy"}, {"labels": ["P"]}, {"figsize": 3}):
        with pytest.raises(tn.InputError, match=next(iter(options))):
            cubic.tikz(**options)


def test_far_ticks_differ_and_an_empty_part_spoils_no_picture():
    line = curve(x + y + 1)
    ticks = re.findall(r"node\[below\] \{\$(.*)\$\}", line.translate([10 ** 6, 0]).tikz())
    assert ticks == ["999999", "999999.5", "1000000", "1000000.5", "1000001"]
    assert len(segments(tn.plot(line, line.skeleton(), line.divisor((x + 1, x + 1))))) == 3
    plane = tn.tropical_hypersurface("min(x, y, z, 0)")
    assert "3" in [label.string for label in labels(tn.plot(
        plane, plane.divisor("min(x, y + 3, z + 3, 0)").divisor("min(0)"),
        tn.polyhedral_complex([([[0, 0, 0], [3, 0, 0]], [])]), edge_lengths=True))]
