"""The dense elimination kernel at each instruction-set level, beside FLINT."""

import subprocess

import tropical_native as tn
from report import HERE, row, table

SIZES = ["128", "256", "512"]
BUILD = HERE.parents[1] / "build" / "kernel"


def rates(program):
    printed = subprocess.run([program, *SIZES], check=True, capture_output=True, text=True).stdout
    return [float(rate) / 1e9 for rate in printed.split()]


def elimination_kernel():
    table("LU modulo 29-bit primes on one thread, in 10^9 multiply-adds per second", "Kernel",
          *[f"n = {size}" for size in SIZES])
    for isa in tn.available_isas():
        subprocess.run(["dotnet", "publish", HERE / "Kernel", "--disable-build-servers",
                        f"-p:TropicalIsa={isa}", "--artifacts-path", BUILD / isa,
                        "--output", BUILD / isa / "out"], check=True, stdout=subprocess.DEVNULL)
        row(isa, *rates(BUILD / isa / "out" / "Tropical.Kernel"))
    subprocess.run(["cc", "-O2", "-Wall", "-Wextra", "-Werror", HERE / "flint_lu.c", "-lflint",
                    "-lgmp", "-o", BUILD / "flint_lu"], check=True)
    row("FLINT `nmod_mat_lu`", *rates(BUILD / "flint_lu"))
