"""C programs against the copy that cmake --install put under build/prefix."""

import json
import os
import re
import shlex
import subprocess
from pathlib import Path

import pytest

import tropical_native as tn

HERE = Path(__file__).parent
ROOT = HERE.parents[1]
PREFIX = Path(os.environ.get("TROPICAL_PREFIX", ROOT / "build" / "prefix"))
EMULATOR = os.environ.get("TROPICAL_EMULATOR", "").split()
CC, CXX = os.environ.get("CC", "cc"), os.environ.get("CXX", "c++")
LIBRARY = next(PREFIX.glob("lib*/libtropical.so"))
EXAMPLES = ROOT / "native-exports" / "examples"
CALL = r"\b(tropical_\w+)\((?!\*)"


def run(*command, **environment):
    """A path is a program that was built here, and a text is one of the system's tools."""
    command = [*EMULATOR, *command] if isinstance(command[0], Path) else command
    done = subprocess.run([str(word) for word in command], capture_output=True, text=True,
                          env={**os.environ, **environment}, timeout=3000)
    assert done.returncode == 0, done.stdout + done.stderr
    return done


def compiled(source, folder, compiler=(CC, "-std=c11"), packages=()):
    flags = run("pkg-config", "--cflags", "--libs", "tropical", *packages,
                PKG_CONFIG_PATH=str(LIBRARY.parent / "pkgconfig")).stdout.split()
    run(*compiler, "-Wall", "-Wextra", "-Werror", "-pthread", source, *flags,
        *shlex.split(os.environ.get("TROPICAL_CFLAGS", "")),
        f"-Wl,-rpath,{LIBRARY.parent}", "-o", folder / "program")
    return folder / "program"


@pytest.fixture(scope="module")
def examples(tmp_path_factory):
    folder = tmp_path_factory.mktemp("examples")
    run("cmake", "-S", EXAMPLES, "-B", folder, f"-DCMAKE_PREFIX_PATH={PREFIX}")
    run("cmake", "--build", folder)
    return folder


def test_basis_example(examples):
    # x = -2y, so y^2 = 8yz and x^2 = 32yz.
    assert run(examples / "basis").stdout == "x + 2*y\ny^2 - 8*y*z\n32*y*z\n"


def test_arrays_example(examples):
    done = run(examples / "arrays")
    assert done.stdout == "x^0 y^1: 1 / 1\nx^1 y^0: 0 1 / 3\n"
    assert "log: auto: 1 generators in 2 variables over QQ" in done.stderr


def test_header_serves_cpp(tmp_path):
    program = compiled(EXAMPLES / "basis.c", tmp_path, (CXX, "-x", "c++", "-pedantic"))
    assert run(program).stdout.startswith("x + 2*y\n")


def test_misuse_gets_statuses_in_the_build_that_the_loader_picks(tmp_path):
    program = compiled(HERE / "misuse.c", tmp_path)
    assert run(program).stdout.strip() == tn.available_isas()[-1]
    without_avx2 = run(program, GLIBC_TUNABLES="glibc.cpu.hwcaps=-AVX2,-AVX512F")
    assert without_avx2.stdout.strip() == "baseline"


def test_library_is_versioned_and_self_contained():
    dynamic = run("readelf", "-d", LIBRARY).stdout
    needed = {line.split("[")[1].split(".")[0]
              for line in dynamic.splitlines() if "NEEDED" in line}
    assert "[libtropical.so.0]" in dynamic and "NODELETE" in dynamic
    # An old glibc comes in more parts.
    glibc = {"libc", "libm", "libdl", "libpthread", "librt"}
    beside = {path.name.split(".")[0] for path in LIBRARY.parent.glob("libtropical-gmp.*")}
    assert {name for name in needed if not name.startswith("ld-linux")} <= glibc | beside


def test_the_allocator_of_the_hosts_gmp_is_never_entered(tmp_path):
    program = compiled(HERE / "allocator.c", tmp_path, packages=["gmp"])
    assert run(program).stdout == "library: 0\nhost: 1\n"


def test_curve_example(examples):
    assert run(examples / "curve").stdout.splitlines() == [
        "dimension 0, orbit -1: vertex (3, 3)",
        "dimension 1, orbit 0: vertex (3, 3) ray (-1, -1)",
        "dimension 1, orbit 1: vertex (3, 3) ray (0, 1)",
        "dimension 1, orbit 1: vertex (3, 3) ray (1, 0)"]


def test_search_example(examples, tmp_path):
    # A generic plane has a cone for each set of at most two of its five coordinates.
    printed = [run(examples / "search", tmp_path / "saved").stdout for _ in range(2)]
    assert printed == ["new, with batches: 5 rays, 16 cells\n",
                       "resumed, no batch: 5 rays, 16 cells\n"]


def test_complex_example(examples, tmp_path):
    assert run(examples / "complex", tmp_path / "line.json").stdout == (
        "4 cells; holds (3, 7/2): 1, balanced: 1, read back: 1\n")


def test_sparse_example(examples):
    # The curve has a vertex where each trinomial has one, an edge between them, and four rays.
    assert run(examples / "sparse").stdout == (
        "mixed volume 6; 2 generic roots; a curve with 7 cells\n")


def test_operations_example(examples):
    assert run(examples / "operations").stdout == (
        "as sets: 1 vertices, 3 rays\nstably: 1 vertices, 0 rays\n"
        "up to symmetry: 1 vertices, 2 rays\n")


def test_solve_example(examples):
    # Modulo 49, 25 is a half and 48 is -1.
    assert run(examples / "solve").stdout == (
        "1 found; multiplicity 2, valuations (0, inf), x = 25 + O(7^2)\n"
        "1 found; multiplicity 1, valuations (0, 3), x = 48 + O(7^2)\n")


def test_polydisc_example(examples):
    # Modulo 49, the integral root of 7x^2 + x - 1 is -6.
    assert run(examples / "polydisc").stdout == (
        "a zero of valuation 0\nundecided, of radius 2\n(1 + O(7^2))*x + (6 + O(7^2))\n")


def test_fields_example(examples):
    element, place = run(examples / "fields").stdout.splitlines()
    assert element == "y + (i + 2)*x^2" and json.loads(place)["valuation"] == "(5, i + 2)"


def test_geometry_example(examples):
    assert run(examples / "geometry").stdout == "y^2 - 32\n(1/2, 5/2) with multiplicity 2\n"


@pytest.mark.parametrize("order, lead", [
    ("degrevlex", "x"), ("invlex", "z"), ("[[0,1,0],[1,0,0],[0,0,1]]", "y")])
def test_read_example(examples, tmp_path, order, lead):
    (tmp_path / "system").write_text("x, y, z\n0\nx + y + z\n", encoding="utf-16")
    done = run(examples / "read", tmp_path / "system", 2, order)
    assert done.stdout == f"variables: x y z\n{lead}\n"
    assert json.loads(done.stderr)["check"].startswith("Hilbert series")


def test_the_hosts_signals_and_random_numbers_are_left_alone(tmp_path):
    assert run(compiled(HERE / "manners.c", tmp_path)).stderr == ""


def test_a_host_with_threads_forks_and_callbacks(tmp_path):
    options = ["--emulated"] if EMULATOR else []
    assert run(compiled(HERE / "host.c", tmp_path), *options).stderr == ""


def test_fuzzed_arrays(tmp_path):
    inputs = int(os.environ.get("TROPICAL_FUZZ", 5000)) // 5
    assert run(compiled(HERE / "fuzz.c", tmp_path), inputs).stderr == ""


def test_no_symbol_is_lost_and_none_leaks():
    exported = {line.split()[-1]
                for line in run("nm", "-D", "--defined-only", LIBRARY).stdout.splitlines()}
    header = (PREFIX / "include" / "tropical.h").read_text()
    assert exported == set(re.findall(CALL, header))
    assert exported >= set((HERE / "released-symbols.txt").read_text().split())


@pytest.mark.parametrize("name, printed", [("algebra", tn.__version__), ("geometry", ""),
                                           ("cycles", ""), ("dmodules", ""), ("signs", "")])
def test_calls_on_small_examples(tmp_path, name, printed):
    assert run(compiled(HERE / f"{name}.c", tmp_path)).stdout.strip() == printed


def test_each_export_is_called_from_c():
    def called(*files):
        return {name for file in files for name in re.findall(CALL, file.read_text())}

    assert called(PREFIX / "include" / "tropical.h") == called(*HERE.glob("*.[ch]"),
                                                               *EXAMPLES.glob("*.c"))


def test_the_manuals_programs(tmp_path):
    pages = "".join(page.read_text() for page in [ROOT / "README.md", *ROOT.glob("docs/**/*.md")])
    programs = re.findall(r"^```c\n(.*?)^```", pages, re.S | re.M)
    assert programs
    for program in programs:
        (tmp_path / "main.c").write_text(program)
        printed = "".join(line + "\n" for line in re.findall(r"/\* prints (.*) \*/", program))
        assert run(compiled(tmp_path / "main.c", tmp_path)).stdout == printed
