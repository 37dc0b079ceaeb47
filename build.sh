#!/usr/bin/env bash
# Sets up a Debian machine that has the .NET 10 SDK, and builds, tests or times the project.
set -euo pipefail
cd "$(dirname "$0")"

PYTHON=/usr/bin/python3 # Debian's, on which Sage runs
BUILD_PACKAGES=(build-essential clang cmake zlib1g-dev libgmp-dev python3 python3-pip)
TEST_PACKAGES=(sagemath cython3 python3-dev python3-pytest python3-sympy python3-venv
               python3-distributed python3-matplotlib pkg-config git gfan binutils)
export PYTHONDONTWRITEBYTECODE=1 DOTNET_NOLOGO=1 MSBUILDDISABLENODEREUSE=1

install() {
    local missing=() root=()
    for package in "$@"; do
        dpkg-query -W -f='${Status}' "$package" 2>/dev/null | grep -q 'ok installed' || missing+=("$package")
    done
    [ ${#missing[@]} -gt 0 ] || return 0
    [ "$(id -u)" = 0 ] || root=(sudo)
    "${root[@]}" apt-get update -q
    "${root[@]}" env DEBIAN_FRONTEND=noninteractive apt-get install -q -y --no-install-recommends "${missing[@]}"
}

setup() {
    command -v dotnet >/dev/null || { echo "Install the .NET 10 SDK first: dotnet is not on PATH." >&2; exit 1; }
    install "${BUILD_PACKAGES[@]}" "$@"
}

# Installs the C library under build/prefix and the Python package under build/site.
build() {
    cmake -S . -B build/cmake --log-level=WARNING -UTROPICAL_ISAS
    cmake --build build/cmake --parallel 2
    rm -rf build/prefix build/site
    cmake --install build/cmake --prefix "$PWD/build/prefix" >/dev/null
    "$PYTHON" -m pip install --quiet --no-index --root-user-action=ignore --target build/site .
    export PYTHONPATH=$PWD/build/site
}

# Newer launchers have neither -pip nor -python, but all have -c.
sage_python() {
    command -v sage >/dev/null || { echo "sage is not on PATH. For plain Python, run: pip install ." >&2; exit 1; }
    "$(sage -c 'import sys; print(sys.executable)' | tail -n 1)" "$@"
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
    build
    "$PYTHON" sage-binding/examples/demo.py
    ;;
test)
    setup "${TEST_PACKAGES[@]}"
    build
    dotnet test tests/Tropical.Tests --configuration Release --disable-build-servers
    "$PYTHON" -m pytest tests/c tests/python
    sage_python -m pytest tests/sage
    ;;
fuzz)
    setup "${TEST_PACKAGES[@]}"
    build
    export TROPICAL_FUZZ=${1:-200000} TROPICAL_SYSTEMS=10000
    dotnet test tests/Tropical.Tests --configuration Release --disable-build-servers \
        --filter 'FullyQualifiedName~FuzzTests|Name~AgreeWithPlainElimination'
    "$PYTHON" -m pytest tests/c -k fuzzed
    ;;
lint)
    setup flake8 mypy
    # The C sources are compiled with -Wall -Wextra -Werror wherever they are built.
    dotnet build Tropical.Native.sln --configuration Release --disable-build-servers --verbosity quiet
    dotnet format Tropical.Native.sln --verify-no-changes --no-restore
    "$PYTHON" -m flake8 sage-binding tests
    "$PYTHON" -m mypy --cache-dir build/mypy
    ;;
exchange)
    setup "${TEST_PACKAGES[@]}" polymake
    build
    sage_python -m pytest tests/exchange
    ;;
bench)
    setup "${TEST_PACKAGES[@]}" xcas libflint-dev
    build
    sage_python tests/benchmarks/run.py "$@"
    ;;
*)
    echo "usage: ./build.sh setup | build | install [PIP OPTION...] | demo | test | lint | fuzz [INPUTS] | exchange | bench [SET...]" >&2
    exit 2
    ;;
esac
