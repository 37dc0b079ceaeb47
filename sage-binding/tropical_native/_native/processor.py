"""Which instruction-set levels the processor runs."""

from __future__ import annotations

import ctypes
import os
import platform

# For each flag: glibc's number of its CPUID leaf, the register, and the bit.
_AVX2 = {"fma": (0, 2, 12), "movbe": (0, 2, 22), "avx": (0, 2, 28), "f16c": (0, 2, 29),
         "bmi1": (1, 1, 3), "avx2": (1, 1, 5), "bmi2": (1, 1, 8), "abm": (2, 2, 5)}
_AVX512 = {**_AVX2, "avx512f": (1, 1, 16), "avx512dq": (1, 1, 17), "avx512cd": (1, 1, 28),
           "avx512bw": (1, 1, 30), "avx512vl": (1, 1, 31)}


def levels() -> list[str]:
    """The best comes last."""
    flags = _flags() if platform.machine() == "x86_64" else set()
    needs: dict[str, set[str]] = {"baseline": set(), "avx2": set(_AVX2), "avx512": set(_AVX512)}
    return [level for level, needed in needs.items() if needed <= flags]


def _flags() -> set[str]:
    # The C loader goes by glibc too. Some virtual machines leave flags out of /proc/cpuinfo.
    leaf = getattr(ctypes.CDLL(None), "__x86_get_cpuid_feature_leaf", None)
    if leaf:
        # Four registers as the processor reports them, then four with what can be used.
        leaf.restype = ctypes.POINTER(ctypes.c_uint32 * 8)
        return {flag for flag, (number, register, bit) in _AVX512.items()
                if leaf(number).contents[4 + register] >> bit & 1}
    if not os.path.exists("/proc/cpuinfo"):
        return set()
    with open("/proc/cpuinfo", encoding="ascii", errors="replace") as info:
        return next((set(line.split()) for line in info if line.startswith("flags")), set())


if __name__ == "__main__":
    print(levels()[-1])
