"""polymake reads what complexes write, and counts the same faces. It is too heavy for CI."""

import subprocess

import pytest

import tropical_native as tn


@pytest.mark.parametrize("ideal, names, valuation", [
    ("a*f - b*e + c*d", "a, b, c, d, e, f", None),
    ("x^2 + y^2*z + z + 1", "x, y, z", None),
    ("x + y + z + 4, x*y - 2z", "x, y, z", 2),
    ("2x^2 + x*y + 2y^2 + x*z + y*z + 2z^2", "x, y, z", 2)])
def test_polymake_finds_the_same_faces(ideal, names, valuation, tmp_path):
    variety = tn.tropical_variety(ideal, variables=names, valuation=valuation)
    variety.write(tmp_path / "variety.json", "polymake")
    (tmp_path / "count.pl").write_text('''
        use application "fan";
        my $complex = load("variety.json");
        print $complex->F_VECTOR, "\\n", $complex->LINEALITY_DIM, "\\n";
        print $complex->get_attachment("MULTIPLICITIES"), "\\n";''')
    printed = subprocess.run(["polymake", "--no-config", "--script", "count.pl"], cwd=tmp_path,
                             check=True, capture_output=True, text=True, timeout=600).stdout
    faces, lines, multiplicities = ([int(word) for word in line.split()]
                                    for line in printed.splitlines())
    # polymake leaves out the apex of a fan, and counts a curve's rays as vertices at infinity.
    first, *rest = variety.f_vector()
    assert faces == (rest if valuation is None else [first + len(variety.rays()), *rest])
    assert lines == [len(variety.lineality())]
    assert multiplicities == [cell.multiplicity() for cell in variety.maximal_cells()]


@pytest.mark.parametrize("name", ["min", "max"])
def test_polymake_finds_the_same_divisor_and_degrees(name, tmp_path):
    surface = tn.tropical_hypersurface(f"{name}(2x + 1, y + z, y - 3, 0)")
    surface.write(tmp_path / "surface.json", "cycle")
    (tmp_path / "divide.pl").write_text(f"""
        use application "tropical";
        my $surface = load("surface.json");
        my $f = new TropicalRationalFunction<{name.title()}>(
            NUMERATOR => toTropicalPolynomial("{name}(2x1 + 1, 2x2, x0 + x3 + 2)", qw(x0 x1 x2 x3)),
            DENOMINATOR => toTropicalPolynomial("{name}(2x0, x0 + x2 + 5)", qw(x0 x1 x2 x3)));
        my $divisor = divisor($surface, $f);
        print is_balanced($surface) + 0, " ", degree($surface), " ", degree($divisor);
        save($divisor, "divisor.json");""")
    printed = subprocess.run(["polymake", "--no-config", "--script", "divide.pl"], cwd=tmp_path,
                             check=True, capture_output=True, text=True, timeout=600).stdout
    divisor = surface.divisor((f"{name}(2x + 1, 2y, z + 2)", f"{name}(0, y + 5)"))
    assert [*map(int, printed.split())] == [1, surface.degree(), divisor.degree()]
    assert tn.read_complex(tmp_path / "divisor.json").dehomogenize(0).is_equivalent(divisor)
