#!/usr/bin/env bash
# Builds, tests or times the project: in the active conda environment, or else with the system's tools. On Debian it
# installs the packages that are missing. Elsewhere it names them.
set -euo pipefail
cd "$(dirname "$0")"
export PYTHONDONTWRITEBYTECODE=1 DOTNET_NOLOGO=1 MSBUILDDISABLENODEREUSE=1

if [[ $OSTYPE != linux* ]]; then
    cat native-exports/linux-only.txt >&2
    exit 1
fi

# What each job needs. A row has a command, Python module or header; Debian's packages; and conda-forge's.
BUILD=("cc build-essential c-compiler" "make make make" "cmake cmake cmake" "gmp.h libgmp-dev gmp"
       "python:pip python3,python3-pip pip")
TEST=("sage sagemath sage" "python:Cython cython3,python3-dev cython" "python:pytest python3-pytest pytest"
      "python:sympy python3-sympy sympy" "python:ensurepip python3-venv python" "c++ g++ cxx-compiler"
      "python:distributed python3-distributed distributed" "python:matplotlib python3-matplotlib matplotlib-base"
      "python:networkx python3-networkx networkx"
      "pkg-config pkg-config pkg-config" "git git git" "gfan gfan gfan" "objdump binutils binutils")
ARM=("aarch64-linux-gnu-g++ g++-aarch64-linux-gnu,libc6-dev-arm64-cross -" "qemu-aarch64 qemu-user -"
     "pkg-config pkg-config pkg-config")

if [ -n "${CONDA_PREFIX:-}" ]; then
    PYTHON=$CONDA_PREFIX/bin/python CMAKE_FOLDER=build/cmake-$(basename "$CONDA_PREFIX")
else
    PYTHON=/usr/bin/python3 CMAKE_FOLDER=build/cmake # The system's Python, on which its Sage runs.
fi

fail() {
    printf '%s\n' "$@" >&2
    exit 1
}

has() {
    case $1 in
    python:*) "$PYTHON" -c "import importlib.util as u, sys; sys.exit(not u.find_spec('${1#python:}'))" ;;
    *.h) echo "#include <$1>" | cc -E -I"${CONDA_PREFIX:-/usr}/include" - ;;
    *) command -v "$1" ;;
    esac >/dev/null 2>&1
}

install_on_debian() {
    local missing=() root=() row packages package
    for row in "$@"; do
        read -r _ packages _ <<<"$row"
        for package in ${packages//,/ }; do
            dpkg-query -W -f='${Status}' "$package" 2>/dev/null | grep -q 'ok installed' || missing+=("$package")
        done
    done
    [ ${#missing[@]} -gt 0 ] || return 0
    [ "$(id -u)" = 0 ] || root=(sudo)
    # Two jobs may install side by side, and apt would refuse the second.
    flock build.sh "${root[@]}" apt-get update -q
    flock build.sh "${root[@]}" env DEBIAN_FRONTEND=noninteractive apt-get install -q -y --no-install-recommends "${missing[@]}"
}

require() {
    local things=() on_debian=() on_conda=() row thing debian conda
    for row in "$@"; do
        read -r thing debian conda <<<"$row"
        has "$thing" || things+=("${thing#python:}") on_debian+=("${debian//,/ }") on_conda+=("$conda")
    done
    [ ${#things[@]} = 0 ] || fail "These are missing: ${things[*]}" \
        "On conda-forge the packages are: ${on_conda[*]}" "On Debian they are: ${on_debian[*]}" \
        "To get all at once: micromamba create -f environment.yml && micromamba activate tropical"
}

setup() {
    if [ -z "${CONDA_PREFIX:-}" ] && has apt-get && has dotnet; then
        install_on_debian "${BUILD[@]}" "$@"
    else
        require "dotnet dotnet-sdk-10.0(Microsoft's) dotnet-sdk" "${BUILD[@]}" "$@"
    fi
}

# Compiles on every core. The options are those of the Python backend, which shares the folder.
compile() {
    rm -f "$CMAKE_FOLDER/CMakeCache.txt"
    xargs cmake -S . -B "$CMAKE_FOLDER" --log-level=WARNING "-DCMAKE_C_FLAGS=${CFLAGS:-}" <<<"${CMAKE_ARGS:-}"
    cmake --build "$CMAKE_FOLDER" --parallel "${CMAKE_BUILD_PARALLEL_LEVEL:-$(nproc)}" "$@"
}

# Makes the Python package in a folder, with the libraries that a CMake folder has so far.
package() {
    rm -rf "$1"
    mkdir -p "$1"
    cp -r sage-binding/tropical_native "$1"
    cp -r "$2/lib" "$1/tropical_native"
}

# Installs the C library under build/prefix and the Python package under build/site.
build() {
    compile
    rm -rf build/prefix build/site
    cmake --install "$CMAKE_FOLDER" --prefix "$PWD/build/prefix" >/dev/null
    "$PYTHON" -m pip install --quiet --no-index --root-user-action=ignore --target build/site .
    export PYTHONPATH=$PWD/build/site
}

# Newer launchers have neither -pip nor -python, but all have -c.
sage_python() {
    has sage || fail "sage is not on PATH. For plain Python, run: pip install ."
    "$(sage -c 'import sys; print(sys.executable)' | tail -n 1)" "$@"
}

make_environment() {
    has micromamba || fail "This needs micromamba. In an active conda environment, run ./build.sh test instead."
    local verb=create
    [ ! -d build/environment/conda-meta ] || verb=install
    micromamba $verb --yes --quiet --prefix "$PWD/build/environment" --file environment.yml
}

# Runs the command in the first argument beside that in the rest, since most tests keep only one core busy.
side_by_side() {
    local log status=0
    log=$(mktemp)
    # Without job control a background command ignores Ctrl-C, which the tests send.
    set -m
    $1 </dev/null >"$log" 2>&1 &
    local first=$!
    set +m
    trap "kill -- -$first 2>/dev/null || true" EXIT
    "${@:2}" || status=$?
    wait "$first" || status=$?
    trap - EXIT
    cat "$log"
    rm "$log"
    return "$status"
}

command=${1:-help}
shift || true
case $command in
setup)
    setup
    ;;
build)
    setup
    build
    ;;
install)
    setup
    sage_python -m pip install "$@" .
    ;;
demo)
    setup
    # This copy stays on this machine, so one level is enough. A later build keeps it, and adds the others.
    level=$("$PYTHON" sage-binding/tropical_native/_native/processor.py)
    TROPICAL_ISAS='' compile --target "tropical_$level"
    package build/demo "$CMAKE_FOLDER"
    PYTHONPATH=build/demo "$PYTHON" sage-binding/examples/demo.py
    ;;
test)
    setup "${TEST[@]}"
    build
    dotnet test tests/Tropical.Tests --configuration Release --disable-build-servers
    side_by_side "sage_python -m pytest tests/sage tests/c" "$PYTHON" -m pytest tests/python
    ;;
setup-tests)
    setup "${TEST[@]}"
    make_environment
    ;;
test-conda)
    make_environment
    # The other levels differ only in what the .NET compiler does, which the environment does not change.
    TROPICAL_ISAS=baseline micromamba run --prefix "$PWD/build/environment" ./build.sh test-installed
    ;;
test-installed)
    setup "${TEST[@]}"
    build
    unset PYTHONPATH
    ./build.sh install
    side_by_side "sage_python -m pytest tests/sage" \
        sage_python -m pytest tests/c tests/python/test_*searches.py tests/python/test_install.py::test_from_a_wheel
    ;;
test-arm)
    has apt-get && [ -z "${CONDA_PREFIX:-}" ] || fail "This needs Debian, outside a conda environment. On Arm itself, run ./build.sh test."
    setup "${ARM[@]}"
    source tests/arm/emulation.sh
    CMAKE_FOLDER=build/cmake-arm CMAKE_ARGS=$CROSS_OPTIONS compile
    cmake --install build/cmake-arm --prefix "$TROPICAL_PREFIX" >/dev/null
    package build/arm/site build/cmake-arm
    side_by_side "tests/arm/python -m pytest tests/c" tests/arm/python -m pytest tests/python/test_cases.py
    ;;
fuzz)
    setup "${TEST[@]}"
    build
    export TROPICAL_FUZZ=${1:-200000} TROPICAL_SYSTEMS=10000
    dotnet test tests/Tropical.Tests --configuration Release --disable-build-servers \
        --filter 'FullyQualifiedName~FuzzTests|Name~AgreeWithPlainElimination'
    "$PYTHON" -m pytest tests/c -k fuzzed
    ;;
lint)
    has dotnet || setup
    # The C sources are compiled with -Wall -Wextra -Werror wherever they are built.
    dotnet build Tropical.Native.sln --configuration Release --disable-build-servers --verbosity quiet
    dotnet format Tropical.Native.sln --verify-no-changes --no-restore
    setup "python:flake8 flake8 flake8" "python:mypy mypy mypy"
    "$PYTHON" -m flake8 sage-binding tests
    "$PYTHON" -m mypy --cache-dir build/mypy
    ;;
exchange)
    setup "${TEST[@]}" "polymake polymake polymake" "pdflatex texlive-latex-base,texlive-pictures texlive-core"
    build
    sage_python -m pytest tests/exchange
    ;;
bench)
    setup "${TEST[@]}" "giac xcas giac" "flint/flint.h libflint-dev libflint"
    build
    sage_python tests/benchmarks/run.py "$@"
    ;;
*)
    echo "usage: ./build.sh setup | build | install [PIP OPTION...] | demo | setup-tests | test | test-conda | test-arm | lint | fuzz [INPUTS] | exchange | bench [SET...]" >&2
    exit 2
    ;;
esac
