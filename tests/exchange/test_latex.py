"""LaTeX compiles each kind of picture as it is. It is too heavy for CI."""

import subprocess

import pytest

import tropical_native as tn

CUBIC = "min(3x + 1, 3y + 1, x + y, 1)"


@pytest.mark.parametrize("things, options", [
    ([tn.tropical_hypersurface(CUBIC), tn.dual_subdivision(CUBIC)], {"labels": True}),
    ([tn.tropical_hypersurface(CUBIC)], {"labels": ["#$%&_{}^~\\", "<é|Ω>", "λ1"], "title": "a_b"}),
    ([tn.tropical_hypersurface(CUBIC).skeleton()], {"edge_lengths": True, "linestyle": "-."}),
    ([tn.tropical_hypersurface("min(x, y, z, 0)")], {"color": "teal", "thickness": 2}),
    ([tn.tropical_hypersurface("min(x + 10^9, y, x + y + 10^12, 0)")], {"edge_lengths": True}),
    ([{(0, 0): 2}], {})])
def test_a_picture_compiles(things, options, tmp_path):
    (tmp_path / "a.tex").write_text(tn.plot(*things, backend="tikz", **options), encoding="utf-8")
    done = subprocess.run(["pdflatex", "-halt-on-error", "a.tex"], cwd=tmp_path, check=True,
                          stdin=subprocess.DEVNULL, capture_output=True, timeout=120)
    assert b"(1 page" in done.stdout and b"Overfull" not in done.stdout
