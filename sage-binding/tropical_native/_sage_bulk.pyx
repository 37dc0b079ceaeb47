# cython: language_level=3
"""Copies limbs between the engine's arrays and Sage's rationals, with no Python integer between."""

import ctypes

import sage.rings.rational

from libc.string cimport memcpy
from sage.libs.gmp.mpq cimport mpq_denref, mpq_numref
from sage.libs.gmp.types cimport mp_limb_t, mp_size_t, mpz_ptr
from sage.rings.rational cimport Rational

cdef extern from "Python.h":
    char *PyByteArray_AS_STRING(object)
    int PyByteArray_Resize(object, Py_ssize_t) except -1

cdef extern from "gmp.h":
    ctypedef struct Limbs "__mpz_struct":
        int allocated "_mp_alloc"
        int size "_mp_size"
        mp_limb_t *start "_mp_d"

# The module links no GMP. It takes its one function from the copy that owns Sage's integers.
ctypedef void *(*Reallocation)(mpz_ptr, mp_size_t) noexcept
cdef Reallocation reallocate = <Reallocation><size_t>ctypes.cast(
    ctypes.CDLL(sage.rings.rational.__file__)["__gmpz_realloc"], ctypes.c_void_p).value


cdef const char *read(mpz_ptr target, int size, const char *limbs):
    if (<Limbs *>target).allocated < abs(size):
        reallocate(target, abs(size))
    memcpy((<Limbs *>target).start, limbs, 8 * abs(size))
    (<Limbs *>target).size = size
    return limbs + 8 * abs(size)


cdef append(bytearray target, const void *source, Py_ssize_t size):
    cdef Py_ssize_t end = len(target)
    PyByteArray_Resize(target, end + size)
    memcpy(PyByteArray_AS_STRING(target) + end, source, size)


cdef append_int(bytearray target, int value):
    append(target, &value, sizeof(int))


cdef write(mpz_ptr source, bytearray sizes, bytearray limbs):
    append_int(sizes, (<Limbs *>source).size)
    append(limbs, (<Limbs *>source).start, 8 * abs((<Limbs *>source).size))


def rationals(bytes sizes, bytes limbs):
    """The rationals in the engine's arrays, which are in lowest terms."""
    cdef const int *size = <const int *><const char *>sizes
    cdef const char *limb = limbs
    cdef Py_ssize_t i, count = len(sizes) // 8, total = 0
    cdef Rational value
    for i in range(2 * count):
        total += abs(size[i])
    if 8 * total != len(limbs):
        raise ValueError("the sizes do not match the limbs")
    values = []
    for i in range(count):
        value = Rational.__new__(Rational)
        limb = read(mpq_numref(value.value), size[2 * i], limb)
        limb = read(mpq_denref(value.value), size[2 * i + 1], limb)
        values.append(value)
    return values


def pack(list polynomials):
    """The four arrays of a list of ``{exponents: Rational}``."""
    cdef Rational value
    cdef bytearray counts = bytearray(), exponents = bytearray()
    cdef bytearray sizes = bytearray(), limbs = bytearray()
    for terms in polynomials:
        append_int(counts, len(terms))
        for exponent, value in (<dict?>terms).items():
            for power in exponent:
                append_int(exponents, power)
            write(mpq_numref(value.value), sizes, limbs)
            write(mpq_denref(value.value), sizes, limbs)
    return bytes(counts), bytes(exponents), bytes(sizes), bytes(limbs)
