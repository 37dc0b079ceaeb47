/* Tropical Groebner bases. C99 and C++; docs/reference/c-library.md is the manual.
 *
 * Status     Every call that can fail returns a status. After a failure its outputs are zero and
 *            tropical_last_error() names the cause.
 * Ownership  A handle that a call hands out is the caller's, until tropical_release. Handles are
 *            independent: release them in any order. All but a search are immutable. Text and arrays that
 *            a call hands out are the caller's, until tropical_free. The library keeps no pointer that it is given.
 * Threads    Any thread may call at any time, also with the same handles.
 * Text       is UTF-8 and ends with a zero byte. A rational as text is "-3" or "-3/4"; one that is passed in may
 *            also have hexadecimal digits after 0x, as in "-0x1f/0x20".
 */
#ifndef TROPICAL_H
#define TROPICAL_H

#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

typedef enum tropical_status {
    TROPICAL_OK = 0,
    TROPICAL_INPUT_ERROR = 1,     /* malformed or unsuitable input, or a null pointer */
    TROPICAL_PRECISION_ERROR = 2, /* the known digits do not decide the result */
    TROPICAL_LIMIT_ERROR = 3,     /* a documented limit, or out of memory */
    TROPICAL_TIMEOUT = 4,
    TROPICAL_CANCELLED = 5,
    TROPICAL_HANDLE_ERROR = 6,    /* a null or released handle, or one of another kind */
    TROPICAL_FORK_ERROR = 7,      /* this process was forked while other threads used the library */
    TROPICAL_INTERNAL_ERROR = 8
} tropical_status;

typedef struct tropical_ring tropical_ring;
typedef struct tropical_polynomials tropical_polynomials; /* a list */
typedef struct tropical_basis tropical_basis;

/* ---- Options ---- */

typedef enum tropical_log_level {
    TROPICAL_LOG_TRACE = 0,
    TROPICAL_LOG_DEBUG = 1,
    TROPICAL_LOG_INFO = 2,
    TROPICAL_LOG_WARNING = 3
} tropical_log_level;

typedef struct tropical_log_record {
    void *context;
    const char *message;
    int32_t level;
} tropical_log_record;

typedef struct tropical_progress {
    void *context;
    const char *phase;
    int64_t done;
    int64_t total; /* 0 when not known */
    double seconds;
} tropical_progress;

/* Start from TROPICAL_OPTIONS_INIT: zero means the default in every field. A null pointer to options
 * means all defaults. Every call heeds the limits and callbacks, and ignores what does not concern it.
 * Callbacks run on the calling thread, may call the library, and must not leave by longjmp or throw. */
typedef struct tropical_options {
    size_t size; /* sizeof(tropical_options), so that the struct can grow */

    /* A prime, an ideal such as "(5, a + 2)", a place such as "t", "t^2 + 1" or "1/t", or "trivial". */
    const char *valuation;      /* default: the field's own */
    const char *const *weights; /* rationals such as "-1/2"; default: zero */
    size_t weight_count;
    const char *const *omega;   /* Weyl algebras only */
    size_t omega_count;
    const char *tiebreak;       /* "degrevlex" (default), or a global order as in docs/reference/options.md */
    const char *convention;     /* "min" (default) or "max" */
    const char *algorithm;      /* "auto" (default), or a name from docs/reference/options.md */
    const char *const *hilbert_numerator; /* finite precision only: integers, the constant term first */
    size_t hilbert_numerator_count;
    int32_t has_degree_bound;
    int32_t degree_bound;
    int32_t proof;
    int32_t assume_zero;        /* finite precision only */
    int32_t has_precision;
    int32_t precision;          /* for parsing: the absolute precision of coefficients without O(...) */

    int32_t threads;            /* default: one per processor */
    int32_t log_level;          /* the least tropical_log_level that reaches the log callback */
    double timeout;             /* seconds */
    uint64_t memory_limit;      /* bytes */
    void *context;              /* passed to the callbacks */
    int (*cancel)(void *context); /* polled about 50 times a second; non-zero stops the call */
    void (*progress)(const tropical_progress *progress);
    void (*log)(const tropical_log_record *record);

    char **stats;               /* receives, for tropical_free, the JSON statistics of a call on an ideal. Any other call
                                 * sets it to null, unless it holds statistics that have not been freed */
    int64_t laurent;            /* for text and files: monomials may divide, and each polynomial is then multiplied
                                 * by the least monomial that clears its denominators */
    const char *const *grading; /* the variables' degrees: positive integers; default: all 1 */
    size_t grading_count;
    const char *structure;      /* of a variety: "groebner" (default), or "coarse" for whatever cells come fastest */
} tropical_options;

#define TROPICAL_OPTIONS_INIT \
    { sizeof(tropical_options), 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0.0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0 }

/* ---- The library ---- */

const char *tropical_version(void);
/* "baseline", "avx2" or "avx512": the build that was loaded. */
const char *tropical_isa(void);
/* The message of this thread's last failure. It stays valid until the thread's next call. */
const char *tropical_last_error(void);
tropical_status tropical_release(const void *handle);
void tropical_free(void *memory);
tropical_status tropical_live_handles(size_t *count);
/* For a forked child that will load another copy of the library: gives this copy's heap back to the system.
 * Later calls to this copy return TROPICAL_FORK_ERROR. It does nothing in a parent, or inside a callback. */
void tropical_abandon(void);

/* ---- Rings and polynomials ---- */

/* field is "QQ", "GF(7)" or another name from docs/reference/fields.md. The largest variable comes first. */
tropical_status tropical_ring_new(const char *field, const char *const *variables, size_t count, tropical_ring **ring);
/* A Weyl algebra over an exact field of characteristic 0, whose variables are each x and its derivation dx.
 * If homogenized, it has one more, last variable h. Text multiplies in the order written; in arrays a monomial
 * is the operator with every x left of every dx. Ideals are left ideals. */
tropical_status tropical_weyl_ring_new(const char *field, const char *const *variables, size_t count,
                                       int32_t homogenized, tropical_ring **ring);
/* The field's name in full, with the modulus that was chosen for GF(p^k). */
tropical_status tropical_ring_field(const tropical_ring *ring, char **name);
/* The options' valuation as a JSON object, with the keys of describe_valuation in docs/reference/fields.md. */
tropical_status tropical_ring_valuation(const tropical_ring *ring, const tropical_options *options, char **json);
/* The variables, largest first, separated by single spaces. A space after a comma is part of a name. */
tropical_status tropical_ring_variables(const tropical_ring *ring, char **names);

/* Integers are in GMP's layout: sizes[i] is the number of limbs of integer i, with its sign, and the
 * limbs of all the integers follow one another, each least significant first. Over QQ a coefficient
 * is two integers, numerator and denominator; docs/reference/fields.md gives the other fields. */
typedef struct tropical_arrays {
    size_t size; /* sizeof(tropical_arrays) */
    size_t polynomial_count;
    const int32_t *term_counts;
    size_t exponent_count; /* all the terms, times the variables */
    const int32_t *exponents;
    size_t integer_count;
    const int32_t *sizes;
    size_t limb_count;
    const uint64_t *limbs;
} tropical_arrays;

/* One text that holds a list, separated by commas, semicolons or line breaks. */
tropical_status tropical_parse(const tropical_ring *ring, const char *text, const tropical_options *options,
                               tropical_polynomials **result);
/* Several texts, in which a line break is only a space. */
tropical_status tropical_parse_each(const tropical_ring *ring, const char *const *texts, size_t count,
                                    const tropical_options *options, tropical_polynomials **result);
/* Rational functions, separated as in tropical_parse: the numerator and then the denominator of each. */
tropical_status tropical_parse_fractions(const tropical_ring *ring, const char *text, const tropical_options *options,
                                         tropical_polynomials **result);
/* A file as gfan, msolve, PHCpack or OSCAR store it, or a plain list; tropical_ring_of gives the result's ring.
 * format ("gfan", "msolve", "phcpack", "mrdi" or "plain"), field and variables may be null, for what the file shows.
 * Decimal and complex numbers lie in "RR" and "CC". Only tropical_mixed_volume takes those, and under the trivial
 * valuation tropical_tropicalization and the prevarieties. */
tropical_status tropical_read(const char *path, const char *format, const char *field, const char *const *variables,
                              size_t count, const tropical_options *options, tropical_polynomials **result);
tropical_status tropical_from_arrays(const tropical_ring *ring, const tropical_arrays *arrays,
                                     const tropical_options *options, tropical_polynomials **result);
/* The struct and its arrays are one block for tropical_free. */
tropical_status tropical_to_arrays(const tropical_polynomials *polynomials, const tropical_options *options,
                                   tropical_arrays **result);
tropical_status tropical_ring_of(const tropical_polynomials *polynomials, tropical_ring **ring);
tropical_status tropical_count(const tropical_polynomials *polynomials, size_t *count);
/* Whether the option laurent cleared a denominator when they were read. Cells are then those of their saturation. */
tropical_status tropical_is_laurent(const tropical_polynomials *polynomials, int32_t *result);
/* The same polynomials, for which that holds. */
tropical_status tropical_as_laurent(const tropical_polynomials *polynomials, tropical_polynomials **result);
tropical_status tropical_to_text(const tropical_polynomials *polynomials, size_t index,
                                 const tropical_options *options, char **text);
tropical_status tropical_to_latex(const tropical_polynomials *polynomials, size_t index,
                                  const tropical_options *options, char **text);

/* ---- Bases ---- */

tropical_status tropical_groebner_basis(const tropical_polynomials *generators, const tropical_options *options,
                                        tropical_basis **result);
/* Without the cost of the basis's coefficients. */
tropical_status tropical_leading_monomials(const tropical_polynomials *generators, const tropical_options *options,
                                           tropical_polynomials **result);
/* The answer is proved. */
tropical_status tropical_is_groebner_basis(const tropical_polynomials *polynomials, const tropical_options *options,
                                           int32_t *result);
/* Takes stored elements, in the order and with the options that they came with, for a basis. It trusts them. */
tropical_status tropical_basis_restore(const tropical_polynomials *elements, const tropical_polynomials *generators,
                                       int32_t complete, const tropical_options *options, tropical_basis **result);

/* By increasing leading term, each with its leading term first. */
tropical_status tropical_basis_elements(const tropical_basis *basis, tropical_polynomials **result);
tropical_status tropical_basis_generators(const tropical_basis *basis, tropical_polynomials **result);
tropical_status tropical_basis_leading_monomials(const tropical_basis *basis, tropical_polynomials **result);
/* A JSON object; docs/reference/options.md lists its keys. */
tropical_status tropical_basis_stats(const tropical_basis *basis, char **json);
/* -1 for the unit ideal. */
tropical_status tropical_basis_dimension(const tropical_basis *basis, const tropical_options *options, int32_t *result);
/* In decimal, since it may not fit a word. */
tropical_status tropical_basis_degree(const tropical_basis *basis, const tropical_options *options, char **result);
/* In increasing order, up to the options' degree bound. Without one they must be finitely many. */
tropical_status tropical_basis_standard_monomials(const tropical_basis *basis, const tropical_options *options,
                                                  tropical_polynomials **result);
tropical_status tropical_basis_normal_forms(const tropical_basis *basis, const tropical_polynomials *polynomials,
                                            const tropical_options *options, tropical_polynomials **result);
/* Whether every one of the polynomials lies in the ideal. */
tropical_status tropical_basis_contains(const tropical_basis *basis, const tropical_polynomials *polynomials,
                                        const tropical_options *options, int32_t *result);
/* The basis of the ideal with more generators, by incremental F5 from this one. */
tropical_status tropical_basis_add_generators(const tropical_basis *basis, const tropical_polynomials *generators,
                                              const tropical_options *options, tropical_basis **result);

/* ---- Changes of order ---- */

/* The columns of a variable's multiplication matrix: polynomial j is the normal form of the variable
 * times standard monomial j. Variable -1 gives all the matrices, one after another. */
tropical_status tropical_basis_multiplications(const tropical_basis *basis, int32_t variable,
                                               const tropical_options *options, tropical_polynomials **result);
/* What the options leave out of the order stays as it is. The algorithm is "auto" or "fglm". */
tropical_status tropical_basis_change_order(const tropical_basis *basis, const tropical_options *options,
                                            tropical_basis **result);
/* order is any global order. To restore the result, name the tie-break "classical " and then that order;
 * "plex" is short for "classical lex". */
tropical_status tropical_basis_to_classical(const tropical_basis *basis, const char *order,
                                            const tropical_options *options, tropical_basis **result);
tropical_status tropical_basis_shape_position(const tropical_basis *basis, const tropical_options *options,
                                              tropical_basis **result);
/* The most generic leading ideal among *trials random changes of variables, and in *agreeing how many
 * gave it. If *trials is 0, it is chosen by the size of the residue field. */
tropical_status tropical_generic_initial_ideal(const tropical_polynomials *generators, int32_t seed, int32_t *trials,
                                               int32_t *agreeing, const tropical_options *options,
                                               tropical_polynomials **result);
tropical_status tropical_is_semi_stable(const tropical_polynomials *monomials, const tropical_options *options,
                                        int32_t *result);
tropical_status tropical_is_borel_fixed(const tropical_polynomials *monomials, const tropical_options *options,
                                        int32_t *result);

/* ---- Tropical geometry ---- */

/* Rationals as text, row by row. The struct and its texts are one block for tropical_free. */
typedef struct tropical_table {
    size_t rows;
    size_t columns;
    const char *const *entries;
} tropical_table;

/* These two results lie over the residue field; tropical_ring_of gives their ring. The initial ideal of
 * operators is commutative: by default, their characteristic ideal. */
tropical_status tropical_initial_forms(const tropical_polynomials *polynomials, const tropical_options *options,
                                       tropical_polynomials **result);
tropical_status tropical_initial_ideal(const tropical_polynomials *generators, const tropical_options *options,
                                       tropical_polynomials **result);
/* The point is the options' weights. */
tropical_status tropical_in_tropical_variety(const tropical_polynomials *generators, const tropical_options *options,
                                             int32_t *result);
/* One element of the ideal whose initial form is a monomial, or none if the point is on the variety. */
tropical_status tropical_witness(const tropical_polynomials *generators, const tropical_options *options,
                                 tropical_polynomials **result);
/* Generators of the polynomials in the Laurent ideal that the given ones generate. A lone generator, and those
 * at finite precision, stay as they are. */
tropical_status tropical_saturation(const tropical_polynomials *generators, const tropical_options *options,
                                    tropical_polynomials **result);
/* A row holds the valuations of a solution in the torus, and then their multiplicity. */
tropical_status tropical_points(const tropical_polynomials *generators, const tropical_options *options,
                                tropical_table **result);
/* In decimal. The polynomials must be as many as the variables. */
tropical_status tropical_mixed_volume(const tropical_polynomials *polynomials, const tropical_options *options,
                                      char **result);
/* A row holds the number of a polytope, and then one of the points whose hull it is. The result may be a fraction. */
tropical_status tropical_mixed_volume_of_points(const tropical_table *points, const tropical_options *options,
                                                char **result);
/* In decimal: the solutions in the torus, for generic values of the variables with these numbers. */
tropical_status tropical_generic_root_count(const tropical_polynomials *polynomials, const int32_t *parameters,
                                            size_t count, const tropical_options *options, char **result);
/* A row (e, b, a...) says that b + a.w is zero if e is 1, and at least zero if e is 0. */
tropical_status tropical_groebner_polyhedron(const tropical_polynomials *generators, const tropical_options *options,
                                             tropical_table **result);
/* As tropical_groebner_basis, but the generators' handle remembers the results, and one is reused
 * while the weights stay in its cell. */
tropical_status tropical_sweep_basis(const tropical_polynomials *generators, const tropical_options *options,
                                     tropical_basis **result);

/* Sends variable i to signs[i] times variable images[i]. Each array has one entry for each variable.
 * If signs is NULL, they are found. */
typedef struct tropical_symmetry {
    const int32_t *images;
    const int32_t *signs;
} tropical_symmetry;

/* The hull of members[first] to members[first + count - 1], plus the lineality space. */
typedef struct tropical_cell {
    int64_t dimension;
    int64_t orbit;        /* -1 unless the cell is maximal */
    int64_t multiplicity; /* 0 unless it is a maximal cell of a complex with multiplicities */
    int64_t first;
    int64_t count;
} tropical_cell;

/* One block, for tropical_free. The coordinates are rationals as text, row after row: a basis of the
 * lineality space, the vertices, and the rays. A member counts from the first vertex. Cells come
 * by increasing dimension; an empty complex has none. Only tropical_search_finish and
 * tropical_complex_orbits leave any out. */
typedef struct tropical_complex {
    size_t ambient_dimension;
    size_t line_count;
    size_t vertex_count;
    size_t ray_count;
    const char *const *coordinates;
    size_t cell_count;
    const tropical_cell *cells;
    size_t member_count;
    const int32_t *members;
    const int64_t *images; /* for each cell, the number of cells that it stands for */
} tropical_complex;

/* All of Trop(I). With assume_prime, cells of an ideal that is not prime may be missing.
 * The options have no weights. */
tropical_status tropical_variety(const tropical_polynomials *generators, const tropical_symmetry *symmetries,
                                 size_t symmetry_count, int32_t assume_prime, const tropical_options *options,
                                 tropical_complex **result);
/* For an ideal that is homogeneous for some positive grading; or any ideal, under the trivial valuation. */
tropical_status tropical_groebner_complex(const tropical_polynomials *generators, const tropical_symmetry *symmetries,
                                          size_t symmetry_count, const tropical_options *options,
                                          tropical_complex **result);
/* The common refinement of the polynomials' tropical hypersurfaces. */
tropical_status tropical_prevariety(const tropical_polynomials *polynomials, const tropical_options *options,
                                    tropical_complex **result);
/* A tropical basis: the generators, and then elements that cut their prevariety down to the variety. */
tropical_status tropical_basis_of_variety(const tropical_polynomials *generators, const tropical_options *options,
                                          tropical_polynomials **result);
/* One point of the prevariety that is off the variety, or no row if the generators are a tropical basis. */
tropical_status tropical_point_off_variety(const tropical_polynomials *generators, const tropical_options *options,
                                           tropical_table **result);
/* The same two with symmetries of the ideal. Only one cell of each orbit is tested. */
tropical_status tropical_basis_by_orbits(const tropical_polynomials *generators, const tropical_symmetry *symmetries,
                                         size_t symmetry_count, const tropical_options *options,
                                         tropical_polynomials **result);
tropical_status tropical_point_off_by_orbits(const tropical_polynomials *generators,
                                             const tropical_symmetry *symmetries, size_t symmetry_count,
                                             const tropical_options *options, tropical_table **result);
/* A row (e, v...) of either table is a line if e is 1, and a ray if e is 0. For a cell, give (1, 0, line...),
 * (0, 1, vertex...) and (0, 0, ray...), and read the result as that of tropical_groebner_polyhedron. */
tropical_status tropical_dual_cone(const tropical_table *cone, const tropical_options *options,
                                   tropical_table **result);
/* For a maximal cone of an inhomogeneous ideal's Groebner fan, as rows (1, line...) and (0, ray...): the rows of an order
 * under which tropical_basis_to_classical gives the cone's basis. There is no row if the ideal's complex is graded. */
tropical_status tropical_global_order(const tropical_polynomials *generators, const tropical_table *cone,
                                      const tropical_options *options, tropical_table **result);

/* ---- A search in steps, to spread over processes, or to save and resume ---- */

/* Unlike other handles it changes. Take its steps one at a time; only tropical_search_expand may run beside
 * others. A step that fails or is stopped loses nothing. Later steps heed only the limits and callbacks. */
typedef struct tropical_search tropical_search;

tropical_status tropical_search_variety(const tropical_polynomials *generators, const tropical_symmetry *symmetries,
                                        size_t symmetry_count, int32_t assume_prime, const tropical_options *options,
                                        tropical_search **result);
tropical_status tropical_search_groebner_complex(const tropical_polynomials *generators,
                                                 const tropical_symmetry *symmetries, size_t symmetry_count,
                                                 const tropical_options *options, tropical_search **result);
/* Goes on in this process for about so long. *whole becomes 1 when all cells are found. */
tropical_status tropical_search_advance(tropical_search *search, double seconds, const tropical_options *options,
                                        int32_t *whole);
/* The open ridges of at most so many cells, and of at most 1/shares of those that wait. *batch is NULL if there
 * are none: then merge the batches that are out, or else all cells are found. */
tropical_status tropical_search_take(tropical_search *search, size_t most, size_t shares,
                                     const tropical_options *options, char **batch);
/* Any search for the same problem will do, in any process. Its own cells do not change, but it keeps the bases
 * of those that it has lately found for others. */
tropical_status tropical_search_expand(const tropical_search *search, const char *batch,
                                       const tropical_options *options, char **answer);
/* Answers may come in any order, and more than once. */
tropical_status tropical_search_merge(tropical_search *search, const char *answer, const tropical_options *options);
/* The same two steps, for a caller that chooses where a batch goes, and numbers its workers from 1. A worker then gets
 * the cells that it found, and need not compute their bases again. A wrong number costs only time. */
tropical_status tropical_search_take_for(tropical_search *search, int32_t worker, size_t most, size_t shares,
                                         const tropical_options *options, char **batch);
tropical_status tropical_search_merge_from(tropical_search *search, int32_t worker, const char *answer,
                                           const tropical_options *options);
/* Replaces the file atomically, or not at all. Batches that are out count as not yet taken. */
tropical_status tropical_search_save(tropical_search *search, const char *path, const tropical_options *options);
/* *found is 0 if there is no such file. A damaged one, or one of another problem, is an input error. */
tropical_status tropical_search_resume(tropical_search *search, const char *path, const tropical_options *options,
                                       int32_t *found);
/* For a caller that waits for answers: heeds the limits and callbacks, as a step would, and does nothing else. */
tropical_status tropical_search_poll(tropical_search *search, const tropical_options *options);
/* The orbits of maximal cells so far. */
tropical_status tropical_search_count(const tropical_search *search, size_t *orbits);
/* Does what is left in this process, unanswered batches too, and checks the whole. The result has one cell of
 * each orbit, and the vertices and rays of those alone. */
tropical_status tropical_search_finish(tropical_search *search, const tropical_options *options,
                                       tropical_complex **result);
/* From that result to all cells. The symmetries must generate the same group. */
tropical_status tropical_complex_images(const tropical_complex *orbits, const tropical_symmetry *symmetries,
                                        size_t symmetry_count, const tropical_options *options,
                                        tropical_complex **result);

/* ---- A weighted complex behind a handle ---- */

/* It keeps its group and one cell of each orbit, and need not come from an ideal. */
typedef struct tropical_weighted_complex tropical_weighted_complex;

typedef enum tropical_convention {
    TROPICAL_CONVENTION_UNKNOWN = 0, /* of a file or of cells, where the options name none */
    TROPICAL_CONVENTION_MIN = 1,
    TROPICAL_CONVENTION_MAX = 2
} tropical_convention;

/* Trop(I) as a weighted set, in whatever cells come fastest. The options have no weights; their structure is not read. */
tropical_status tropical_tropicalize(const tropical_polynomials *generators, const tropical_symmetry *symmetries,
                                     size_t symmetry_count, const tropical_options *options,
                                     tropical_weighted_complex **result);
/* As tropical_search_finish and tropical_prevariety, with a handle for the result. */
tropical_status tropical_search_complex(tropical_search *search, const tropical_options *options,
                                        tropical_weighted_complex **result);
tropical_status tropical_prevariety_complex(const tropical_polynomials *polynomials, const tropical_options *options,
                                            tropical_weighted_complex **result);
/* The complex of some polyhedra and their images. Of each cell only first, count and multiplicity are read, and
 * images is not read. Faces may be listed too, with the multiplicity 0, as tropical_variety lists them. If all
 * multiplicities are 0, each maximal cell gets 1. With check, cells that do not meet in common faces are an input error. */
tropical_status tropical_complex_new(const tropical_complex *cells, const tropical_symmetry *symmetries,
                                     size_t symmetry_count, int32_t check, const tropical_options *options,
                                     tropical_weighted_complex **result);
/* Takes back what tropical_complex_orbits and tropical_complex_symmetries gave. It trusts them. */
tropical_status tropical_complex_restore(const tropical_complex *orbits, const tropical_symmetry *symmetries,
                                         size_t symmetry_count, const tropical_options *options,
                                         tropical_weighted_complex **result);
/* format is "gfan", "polymake", "mrdi", or null for what the file shows. gfan's fans have the max
 * convention, and "min" negates their points. With cone, a fan's first coordinate is a denominator. */
tropical_status tropical_complex_read(const char *path, const char *format, int32_t cone, int32_t check,
                                      const tropical_options *options, tropical_weighted_complex **result);
/* format is "gfan", "polymake", or "cycle" for a Cycle of polymake. The file is replaced atomically, or not at all. A
 * pipe, a device or a descriptor such as /dev/stdout is written into. */
tropical_status tropical_complex_write(const tropical_weighted_complex *weighted, const char *path, const char *format,
                                       const tropical_options *options);
/* A complex finds its faces, and some find their maximal cells too, in the first call that needs them, under that
 * call's limits. These four need no faces. The dimension of the empty complex is -1, and the table is a basis of the
 * lineality space. */
tropical_status tropical_complex_ambient_dimension(const tropical_weighted_complex *weighted, int32_t *result);
tropical_status tropical_complex_dimension(const tropical_weighted_complex *weighted, const tropical_options *options,
                                           int32_t *result);
tropical_status tropical_complex_lineality(const tropical_weighted_complex *weighted, const tropical_options *options,
                                           tropical_table **result);
tropical_status tropical_complex_has_faces(const tropical_weighted_complex *weighted, int32_t *result);
/* One cell of each orbit, and the vertices and rays of those alone. */
tropical_status tropical_complex_orbits(const tropical_weighted_complex *weighted, const tropical_options *options,
                                        tropical_complex **result);
/* All cells up to a dimension, with all vertices and rays. */
tropical_status tropical_complex_cells(const tropical_weighted_complex *weighted, int32_t most_dimension,
                                       const tropical_options *options, tropical_complex **result);
/* A row for each generator of the group: the images of the coordinates. */
tropical_status tropical_complex_symmetries(const tropical_weighted_complex *weighted, tropical_table **result);
/* A tropical_convention. */
tropical_status tropical_complex_convention(const tropical_weighted_complex *weighted, int32_t *result);
/* How sure it is, as "proved" and "check" say in statistics. The result of an operation is no surer than its operands. */
tropical_status tropical_complex_is_proved(const tropical_weighted_complex *weighted, int32_t *result);
tropical_status tropical_complex_check(const tropical_weighted_complex *weighted, char **result);
/* The same cells with those two as they were stored. A restored complex is otherwise not proved. */
tropical_status tropical_complex_assured(const tropical_weighted_complex *weighted, int32_t proved, const char *check,
                                         tropical_weighted_complex **result);
/* The same cells, as no surer than another complex from whose cells they were made. */
tropical_status tropical_complex_resting_on(const tropical_weighted_complex *weighted,
                                            const tropical_weighted_complex *operand,
                                            tropical_weighted_complex **result);
/* The point's coordinates are rationals as text. */
tropical_status tropical_complex_contains(const tropical_weighted_complex *weighted, const char *const *point,
                                          size_t count, const tropical_options *options, int32_t *result);
/* Of the cells of the largest dimension. Without multiplicities each has 1, and a warning is logged. That holds for
 * stable intersections and images too. */
tropical_status tropical_complex_is_balanced(const tropical_weighted_complex *weighted,
                                             const tropical_options *options, int32_t *result);
/* The same cells with the same multiplicities, whatever their groups. */
tropical_status tropical_complex_equals(const tropical_weighted_complex *first, const tropical_weighted_complex *second,
                                        const tropical_options *options, int32_t *result);
/* The same set, however each is cut into cells, with the same multiplicities if both have them. */
tropical_status tropical_complex_is_equivalent(const tropical_weighted_complex *first,
                                               const tropical_weighted_complex *second,
                                               const tropical_options *options, int32_t *result);
/* The coarsest cells on the same weighted set. It is an input error if there are none. */
tropical_status tropical_complex_coarsened(const tropical_weighted_complex *weighted, const tropical_options *options,
                                           tropical_weighted_complex **result);
/* With multiplicities. Both must be pure and balanced. */
tropical_status tropical_complex_stable_intersection(const tropical_weighted_complex *first,
                                                     const tropical_weighted_complex *second,
                                                     const tropical_options *options,
                                                     tropical_weighted_complex **result);
/* The common refinement, as sets. */
tropical_status tropical_complex_intersection(const tropical_weighted_complex *first,
                                              const tropical_weighted_complex *second, const tropical_options *options,
                                              tropical_weighted_complex **result);
/* The push-forward of a pure and balanced complex under an integer matrix. If the matrix lowers the dimension
 * of every cell, it is empty, and a warning is logged. */
tropical_status tropical_complex_image(const tropical_weighted_complex *weighted, const tropical_table *matrix,
                                       const tropical_options *options, tropical_weighted_complex **result);
/* The fan of directions at one of its points. */
tropical_status tropical_complex_star(const tropical_weighted_complex *weighted, const char *const *point, size_t count,
                                      const tropical_options *options, tropical_weighted_complex **result);
/* The connected components are found once, and kept with the handle. */
tropical_status tropical_complex_component_count(const tropical_weighted_complex *weighted,
                                                 const tropical_options *options, int32_t *result);
tropical_status tropical_complex_component(const tropical_weighted_complex *weighted, size_t index,
                                           const tropical_options *options, tropical_weighted_complex **result);
/* Whether the cone on all its rays and lines holds no line. */
tropical_status tropical_complex_is_pointed(const tropical_weighted_complex *weighted, const tropical_options *options,
                                            int32_t *result);
/* Of a curve modulo its lineality space: the first Betti number. */
tropical_status tropical_complex_genus(const tropical_weighted_complex *weighted, const tropical_options *options,
                                       int32_t *result);
/* Of such a curve, a row for each edge: its two members as tropical_complex_cells numbers them, its lattice
 * length or 0 for a leg, and its multiplicity or else 1. */
tropical_status tropical_complex_edges(const tropical_weighted_complex *weighted, const tropical_options *options,
                                       tropical_table **result);
/* The rows of a map from the integer vectors onto their quotient by the lineality space. */
tropical_status tropical_complex_quotient_map(const tropical_weighted_complex *weighted,
                                              const tropical_options *options, tropical_table **result);
/* The rows of the projection along that space which sets the last coordinates to 0, and omits them. Each row starts
 * with a 1 at the coordinate that it keeps. */
tropical_status tropical_complex_slice_map(const tropical_weighted_complex *weighted, const tropical_options *options,
                                           tropical_table **result);

/* ---- Cycles: complexes that are pure and balanced. Their multiplicities may be negative. ---- */

/* These four take any complexes, and keep their multiplicities. */
tropical_status tropical_complex_negated(const tropical_weighted_complex *weighted, const tropical_options *options,
                                         tropical_weighted_complex **result);
tropical_status tropical_complex_translated(const tropical_weighted_complex *weighted, const char *const *shift,
                                            size_t count, const tropical_options *options,
                                            tropical_weighted_complex **result);
tropical_status tropical_complex_product(const tropical_weighted_complex *first,
                                         const tropical_weighted_complex *second, const tropical_options *options,
                                         tropical_weighted_complex **result);
/* If the lineality space holds (1, ..., 1): the chart in which one coordinate is 0, without it. A negative number
 * counts from the end. */
tropical_status tropical_complex_dehomogenized(const tropical_weighted_complex *weighted, int32_t coordinate,
                                               const tropical_options *options, tropical_weighted_complex **result);
/* Of two cycles, with multiplicities. */
tropical_status tropical_complex_minkowski_sum(const tropical_weighted_complex *first,
                                               const tropical_weighted_complex *second, const tropical_options *options,
                                               tropical_weighted_complex **result);
/* The pull-back under an integer matrix. */
tropical_status tropical_complex_preimage(const tropical_weighted_complex *weighted, const tropical_table *matrix,
                                          const tropical_options *options, tropical_weighted_complex **result);
/* The image as a set. It has multiplicities if the fibres are finite modulo the lineality space. */
tropical_status tropical_complex_projection(const tropical_weighted_complex *weighted, const tropical_table *matrix,
                                            const tropical_options *options, tropical_weighted_complex **result);
tropical_status tropical_complex_recession_fan(const tropical_weighted_complex *weighted,
                                               const tropical_options *options, tropical_weighted_complex **result);
/* The cells that are bounded modulo the lineality space. */
tropical_status tropical_complex_bounded_complex(const tropical_weighted_complex *weighted,
                                                 const tropical_options *options, tropical_weighted_complex **result);
/* Whether the first lies in the second, as sets. */
tropical_status tropical_complex_is_subset(const tropical_weighted_complex *first,
                                           const tropical_weighted_complex *second, const tropical_options *options,
                                           int32_t *result);
/* The least cell that holds a point, by its place in tropical_complex_cells. A point outside is an input error. */
tropical_status tropical_complex_cell_containing(const tropical_weighted_complex *weighted, const char *const *point,
                                                 size_t count, const tropical_options *options, int32_t *result);
/* One row: a point with a small denominator in the relative interior of a cell. A row of the cell is 1, 0 and a line;
 * or 0, 1 and a vertex; or 0, 0 and a ray. */
tropical_status tropical_simple_point(const tropical_table *cell, const tropical_options *options,
                                      tropical_table **result);
/* On a cycle. The table of terms, as below, holds one tropical polynomial, or a numerator and a denominator. */
tropical_status tropical_complex_divisor(const tropical_weighted_complex *weighted, const tropical_table *terms,
                                         const tropical_options *options, tropical_weighted_complex **result);
/* In decimal: the degree of a cycle, and the intersection number of cycles whose stable intersection is finite modulo
 * their common lineality space. */
tropical_status tropical_complex_degree(const tropical_weighted_complex *weighted, const tropical_options *options,
                                        char **result);
tropical_status tropical_intersection_number(const tropical_weighted_complex *const *cycles, size_t count,
                                             const tropical_options *options, char **result);
/* Of a cycle of codimension one: the vertices of the polytope whose normal fan it has at infinity, moved to touch the
 * coordinate hyperplanes. */
tropical_status tropical_complex_newton_polytope(const tropical_weighted_complex *weighted,
                                                 const tropical_options *options, tropical_table **result);
/* The rows of tropical_complex_edges without legs, trees and vertices of valency two. The multiplicity is 0 where it
 * varies along an edge. */
tropical_status tropical_complex_skeleton(const tropical_weighted_complex *weighted, const tropical_options *options,
                                          tropical_table **result);
/* The tropical variety of the closure of an image. The list has the numerator and the denominator of so many functions,
 * and then the ideal of the source. With no ideal the source is the torus. */
tropical_status tropical_image(const tropical_polynomials *polynomials, size_t functions,
                               const tropical_options *options, tropical_weighted_complex **result);
/* The vertices of the Newton polytope of the A-discriminant. A row is a point of A. */
tropical_status tropical_discriminant_polytope(const tropical_table *points, const tropical_options *options,
                                               tropical_table **result);
/* For a homogeneous ideal with a toric initial ideal at the options' weights: the vertices of a polytope whose
 * normalized volume is its degree. */
tropical_status tropical_newton_okounkov_body(const tropical_polynomials *generators, const tropical_options *options,
                                              tropical_table **result);

/* ---- Tropical polynomials, linear spaces and degenerations ---- */

/* A table of terms holds tropical polynomials in the options' convention. A row has the number of a polynomial,
 * the value of one of its terms, and then that term's exponents. */

/* The terms of a text such as "min(2x + 1, y, 0)", which must have the options' convention. */
tropical_status tropical_parse_terms(const char *text, const char *const *variables, size_t count,
                                     const tropical_options *options, tropical_table **result);
/* The terms of those that are not zero. */
tropical_status tropical_tropicalization(const tropical_polynomials *polynomials, const tropical_options *options,
                                         tropical_table **result);
/* The search for their prevariety. Each symmetry must permute the hypersurfaces. Unless within is null, the search is
 * confined to that complex, which the symmetries must keep. */
tropical_status tropical_search_prevariety(const tropical_table *terms, const tropical_symmetry *symmetries,
                                           size_t symmetry_count, const tropical_weighted_complex *within,
                                           const tropical_options *options, tropical_search **result);
/* Of one tropical polynomial. */
tropical_status tropical_hypersurface(const tropical_table *terms, const tropical_options *options,
                                      tropical_weighted_complex **result);
/* The subdivision of its Newton polytope. */
tropical_status tropical_dual_subdivision(const tropical_table *terms, const tropical_options *options,
                                          tropical_weighted_complex **result);
/* Of a tropical Pluecker vector on so many elements. A row has a finite value, and then its subset, counted from 0. */
tropical_status tropical_linear_space(const tropical_table *coordinates, size_t size, const tropical_options *options,
                                      tropical_weighted_complex **result);
/* Of the maximal minors of a tropical matrix. Its entries come row by row, and null is the infinite one. */
tropical_status tropical_linear_space_of_minors(const char *const *entries, size_t rows, size_t columns,
                                                const tropical_options *options, tropical_weighted_complex **result);
/* For the rows of a matrix, as linear forms: the equations of its row space, for tropical_variety. */
tropical_status tropical_orthogonal_forms(const tropical_polynomials *rows, const tropical_options *options,
                                          tropical_polynomials **result);
/* Whether the initial ideal at the options' weights is binomial, and prime over the algebraic closure. */
tropical_status tropical_is_toric_degeneration(const tropical_polynomials *generators, const tropical_options *options,
                                               int32_t *result);

/* ---- Signs ---- */

/* These need QQ under the trivial valuation, or functions or series over QQ in a small positive parameter. signs is
 * "positive", or a sign for each variable, as in "1,-1". */

/* A table of terms with one more column: the sign, 1 or -1, that each term has in the orthant. */
tropical_status tropical_signed_terms(const tropical_polynomials *polynomials, const char *signs,
                                      const tropical_options *options, tropical_table **result);
/* For such a table: the search for the points at which each polynomial's best terms have both signs. The rest is as in
 * tropical_search_prevariety, and each symmetry must keep the signs. */
tropical_status tropical_search_signed_prevariety(const tropical_table *terms, const tropical_symmetry *symmetries,
                                                  size_t symmetry_count, const tropical_weighted_complex *within,
                                                  const tropical_options *options, tropical_search **result);
/* A row holds a tropical point, and then the number of distinct real solutions there in the orthant, which is positive.
 * Here signs may also be "real", for all orthants together. */
tropical_status tropical_signed_points(const tropical_polynomials *generators, const char *signs,
                                       const tropical_options *options, tropical_table **result);
/* The closure of the valuations of the real points in the orthant. variety must be that of the generators for the same
 * options, in the cells of the Groebner complex. An undecided cell is a precision error. If partial is not 0, it is
 * left out, and "undecided" in the statistics has an interior point of it, with spaces between the coordinates. */
tropical_status tropical_positive_part(const tropical_polynomials *generators, const tropical_weighted_complex *variety,
                                       const char *signs, int32_t partial, const tropical_options *options,
                                       tropical_weighted_complex **result);

/* ---- D-modules, under the trivial valuation ---- */

/* The operators lie in a Weyl algebra without h. A weight w has one rational for each x, in the ring's order. For
 * operators, tropical_initial_ideal also takes any weights with u + v >= 0 on each x and its dx, and
 * tropical_search_groebner_complex finds the small Groebner fan. */

/* Whether they lie in a Weyl algebra. An initial ideal does if some sum u + v is 0. */
tropical_status tropical_is_weyl(const tropical_polynomials *polynomials, int32_t *result);
/* In decimal, or "inf". */
tropical_status tropical_holonomic_rank(const tropical_polynomials *operators, const tropical_options *options,
                                        char **result);
/* For a generic w: its reduced basis, in a ring with a variable theta_x for each x. */
tropical_status tropical_indicial_ideal(const tropical_polynomials *operators, const char *const *w, size_t count,
                                        const tropical_options *options, tropical_polynomials **result);
/* One polynomial in s, which is monic or zero. */
tropical_status tropical_b_function(const tropical_polynomials *operators, const char *const *w, size_t count,
                                    const tropical_options *options, tropical_polynomials **result);
/* Of one commutative polynomial that is not constant: one monic polynomial in s. */
tropical_status tropical_bernstein_sato(const tropical_polynomials *polynomial, const tropical_options *options,
                                        tropical_polynomials **result);

/* ---- Solutions over a complete field ---- */

typedef struct tropical_solutions tropical_solutions; /* a list */

#define TROPICAL_SOLVE_EXTENSIONS 1 /* one from each class of conjugates, and not only those in the completion */
#define TROPICAL_SOLVE_IN_TORUS 2   /* only those without a zero coordinate */
/* At finite precision, what the digits decide. The solutions are followed by polydiscs that hold all others. Each is
 * listed with the multiplicity 0, its centre for values, and its radii for valuations; "-inf" is no bound. */
#define TROPICAL_SOLVE_PARTIAL 4
/* For tropical_solve_in: each polynomial begins a series. In the region its omitted terms have at least the valuation
 * to which its constant term is known, or the options' precision if that is less. */
#define TROPICAL_SOLVE_SERIES 8

/* Of a zero-dimensional ideal, each value to at least so many digits after its valuation. If point is not null,
 * only the solutions with these valuations, which are rationals as text. */
tropical_status tropical_solve(const tropical_polynomials *generators, const char *const *point, size_t count,
                               int32_t digits, int32_t flags, const tropical_options *options,
                               tropical_solutions **result);
/* The same in the polydisc val(x_i - centre_i) >= radii_i, whatever happens outside it. The centre is a list of
 * constants in the generators' ring, or null for the origin. */
tropical_status tropical_solve_in(const tropical_polynomials *generators, const tropical_polynomials *centre,
                                  const char *const *radii, size_t radii_count, const char *const *point, size_t count,
                                  int32_t digits, int32_t flags, const tropical_options *options,
                                  tropical_solutions **result);
/* For an ideal of any dimension: a list of one solution, with the multiplicity of its component. A point off the
 * variety is an input error. */
tropical_status tropical_lift_point(const tropical_polynomials *generators, const char *const *point, size_t count,
                                    int32_t digits, const tropical_options *options, tropical_solutions **result);
/* A row for each: its multiplicity, the number of its conjugates, and its valuations, with "inf" for a zero
 * ("-inf" in the max convention). */
tropical_status tropical_solutions_table(const tropical_solutions *solutions, tropical_table **result);
/* One value for each variable: a polynomial over the completion in u and pi, which generate the solution's field. */
tropical_status tropical_solution_values(const tropical_solutions *solutions, size_t index,
                                         tropical_polynomials **result);
/* In the same ring: the minimal polynomial of u, which is unramified, and the Eisenstein polynomial of pi. */
tropical_status tropical_solution_moduli(const tropical_solutions *solutions, size_t index,
                                         tropical_polynomials **result);

/* ---- Tate algebras: the series that converge where val(x_i) >= -log_radii_i ---- */

/* The reduced monic basis, for the options' tiebreak, in a ring over the completion. A series is a polynomial whose
 * least precise coefficient bounds its omitted terms too. Leading terms come first. Exact generators need the options'
 * precision, which counts the digits after each leading term. */
tropical_status tropical_tate_basis(const tropical_polynomials *generators, const char *const *log_radii, size_t count,
                                    const tropical_options *options, tropical_polynomials **result);
/* The remainders of some series in the ring of such a basis. */
tropical_status tropical_tate_normal_forms(const tropical_polynomials *basis, const tropical_polynomials *series,
                                           const char *const *log_radii, size_t count, const tropical_options *options,
                                           tropical_polynomials **result);

#ifdef __cplusplus
}
#endif

#endif
