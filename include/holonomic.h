/*
 * holonomic: exact Grothendieck residues, local cohomology classes and their annihilators, b-functions, and
 * integrals of D-modules.
 *
 * Generated from src/ffi by `make header`. Do not edit.
 *
 * Calls.    A function that can fail returns a holo_status, which is 0 for success. It writes its last argument only
 *           on success. After a failure holo_last_error gives the cause, and the arena and its handles are as before.
 *           A null pointer, or a stale, foreign or mistyped handle, is such a failure. Any other pointer must be valid
 *           for what it is said to hold, and an arena must not be used after its last reference is given up.
 * Memory.   An arena owns every object, and objects never change. A function that writes a handle makes a new one,
 *           except the holo_as_ functions. A handle lives until holo_release, holo_rewind or the end of its arena.
 *           The library copies what it is given, and the caller never frees what it returns.
 * Threads.  One thread at a time uses an arena, except for holo_release, holo_cancel, holo_arena_retain and
 *           holo_arena_free. Separate arenas are independent. The library installs no signal handler, prints nothing,
 *           and keeps no thread between calls.
 * Text.     UTF-8, ended by a zero byte. A term order is "grevlex", "deglex" or "lex", a side is "left" or "right",
 *           and a method is "auto" or one that the function names. NULL stands for the first of each.
 * Places.   A point is a list of numbers. A site is NULL for all zeros, or points to a point, or to a number: the index
 *           of a component, counted from 0 in the order in which results list them.
 * Results.  A job returns a record. Besides the fields named here, each has `variables`, the names in order, and
 *           `exact`, which is false if it was computed modulo random primes. Coefficients start at the constant term.
 */

#ifndef HOLONOMIC_H
#define HOLONOMIC_H

#include <stddef.h>
#include <stdint.h>

/* The version of this header. holo_version and holo_version_number give that of the library. */
#define HOLO_VERSION "0.2.0"
#define HOLO_VERSION_MAJOR 0
#define HOLO_VERSION_MINOR 2
#define HOLO_VERSION_PATCH 0
#define HOLO_VERSION_NUMBER (HOLO_VERSION_MAJOR * 1000000u + HOLO_VERSION_MINOR * 1000u + HOLO_VERSION_PATCH)

/**
 * What a call returns. Later releases may add statuses; all but `HOLO_OK` are failures.
 */
typedef enum holo_status {
  /**
   * Success.
   */
  HOLO_OK = 0,
  /**
   * Text is wrong or ambiguous. The message points at the place.
   */
  HOLO_PARSE = 1,
  /**
   * An argument does not fit the call, such as a null pointer or a wrong count of denominators.
   */
  HOLO_INVALID_ARGUMENT = 2,
  /**
   * A handle is stale, belongs to another arena, or names another type of object.
   */
  HOLO_INVALID_HANDLE = 3,
  /**
   * Undefined: the zeros in question are not isolated points.
   */
  HOLO_NOT_ISOLATED = 4,
  /**
   * Undefined: the numerator is infinite at a pole.
   */
  HOLO_NUMERATOR_POLE = 5,
  /**
   * A limit on size, memory or time was reached.
   */
  HOLO_LIMIT = 6,
  /**
   * The call was cancelled.
   */
  HOLO_CANCELLED = 7,
  /**
   * The chosen method cannot decide this input.
   */
  HOLO_INAPPLICABLE = 8,
  /**
   * A fault in the library. Please report it; the arena is still usable.
   */
  HOLO_INTERNAL = 9,
  /**
   * Undefined: the job needs a holonomic module.
   */
  HOLO_NOT_HOLONOMIC = 10,
} holo_status;

/**
 * What a value is. Later releases may add kinds.
 */
typedef enum holo_kind {
  /**
   * True or false: see `holo_as_count`.
   */
  HOLO_KIND_BOOL = 0,
  /**
   * A small natural number: see `holo_as_count`.
   */
  HOLO_KIND_COUNT = 1,
  /**
   * A rational number: see `holo_number_limbs`.
   */
  HOLO_KIND_NUMBER = 2,
  /**
   * A name: see `holo_to_text`.
   */
  HOLO_KIND_TEXT = 3,
  /**
   * See `holo_as_ring`.
   */
  HOLO_KIND_RING = 4,
  /**
   * See `holo_as_poly`.
   */
  HOLO_KIND_POLY = 5,
  /**
   * See `holo_as_ideal`.
   */
  HOLO_KIND_IDEAL = 6,
  /**
   * See `holo_length` and `holo_item`.
   */
  HOLO_KIND_LIST = 7,
  /**
   * See `holo_field`, or `holo_length`, `holo_field_name` and `holo_item`.
   */
  HOLO_KIND_RECORD = 8,
  /**
   * See `holo_as_operator`.
   */
  HOLO_KIND_OPERATOR = 9,
  /**
   * See `holo_as_class`.
   */
  HOLO_KIND_CLASS = 10,
  /**
   * See `holo_as_module`.
   */
  HOLO_KIND_MODULE = 11,
  /**
   * A small integer that may be negative: see `holo_as_integer`.
   */
  HOLO_KIND_INTEGER = 12,
  /**
   * A real or complex number, to some digits: see `holo_decimal_parts`.
   */
  HOLO_KIND_DECIMAL = 13,
} holo_kind;

/**
 * Owns every object, the settings, and the message of the last failure.
 */
typedef struct holo_arena holo_arena;

/**
 * A ring: some named variables over the rationals.
 */
typedef struct holo_ring {
  /**
   * What `holo_release` takes.
   */
  uint64_t id;
} holo_ring;

/**
 * Any object: a number, a list, a record such as the result of a job, or one of the types above.
 */
typedef struct holo_value {
  /**
   * What `holo_release` takes.
   */
  uint64_t id;
} holo_value;

/**
 * A polynomial, or a quotient of two in lowest terms.
 */
typedef struct holo_poly {
  /**
   * What `holo_release` takes.
   */
  uint64_t id;
} holo_poly;

/**
 * A local cohomology class at a point.
 */
typedef struct holo_class {
  /**
   * What `holo_release` takes.
   */
  uint64_t id;
} holo_class;

/**
 * Generators in a fixed order. An ideal keeps what has been computed about it, so further calls on it cost less.
 */
typedef struct holo_ideal {
  /**
   * What `holo_release` takes.
   */
  uint64_t id;
} holo_ideal;

/**
 * A linear differential operator with polynomial coefficients.
 */
typedef struct holo_operator {
  /**
   * What `holo_release` takes.
   */
  uint64_t id;
} holo_operator;

/**
 * A left module over the Weyl algebra of a ring: by generators and relations, or that which a function generates.
 */
typedef struct holo_module {
  /**
   * What `holo_release` takes.
   */
  uint64_t id;
} holo_module;

/**
 * An integer as a sign and digits in base 2^64, as GMP's `mpz_export` and `mpz_import` take them.
 */
typedef struct holo_integer {
  /**
   * The digits of the absolute value, least significant first.
   */
  const uint64_t *limbs;
  /**
   * Their number, which is 0 for zero.
   */
  size_t length;
  /**
   * Not 0 if the integer is negative.
   */
  int negative;
} holo_integer;

/**
 * A quotient of integers. The library writes it in lowest terms with a positive denominator, and reads it in any
 * form.
 */
typedef struct holo_rational {
  /**
   * The numerator.
   */
  struct holo_integer numerator;
  /**
   * The denominator, which is not zero.
   */
  struct holo_integer denominator;
} holo_rational;

/**
 * A polynomial as terms.
 */
typedef struct holo_terms {
  /**
   * The number of terms, which is 0 for zero.
   */
  size_t count;
  /**
   * For each term in turn, one exponent for each variable of the ring.
   */
  const uint32_t *exponents;
  /**
   * One for each term.
   */
  const struct holo_rational *coefficients;
} holo_terms;

/**
 * Hears of progress: the stage in a few words, valid during the callback, and the number of primes it has used.
 * A result other than 0 cancels the call. It must return normally: no longjmp, and no exception.
 */
typedef int (*holo_progress)(void *data, const char *stage, uint64_t primes);

#ifdef __cplusplus
extern "C" {
#endif // __cplusplus

/**
 * The version of the library, such as "0.1.0". The text is static.
 */
const char *holo_version(void);

/**
 * The version of the library as 1000000 major + 1000 minor + patch. The library has all that this header declares if
 * the result is at least `HOLO_VERSION_NUMBER`.
 */
uint32_t holo_version_number(void);

/**
 * Makes an empty arena, with one reference.
 */
struct holo_arena *holo_arena_new(void);

/**
 * Adds a reference, so that a wrapper of a handle can keep its arena alive. Any thread may call it.
 */
void holo_arena_retain(struct holo_arena *arena);

/**
 * Gives up a reference. With the last one go the arena and all its objects. Any thread may call it.
 */
void holo_arena_free(struct holo_arena *arena);

/**
 * The message of the last failure, or "" if there was none. It lives until the next failure or the end of the arena.
 */
const char *holo_last_error(const struct holo_arena *arena);

/**
 * Releases the handle with this `id`. Objects made from it stay valid, so the order never matters.
 *
 * Any thread may call it at any time, as finalizers do. It does not wait for a running call, and a failure leaves
 * `holo_last_error` unchanged.
 */
enum holo_status holo_release(struct holo_arena *arena, uint64_t id);

/**
 * Marks the present moment for `holo_rewind`.
 */
enum holo_status holo_mark(struct holo_arena *arena, uint64_t *mark);

/**
 * Releases every handle made since the mark. A mark can be used again.
 */
enum holo_status holo_rewind(struct holo_arena *arena, uint64_t mark);

/**
 * The number of live handles, for finding leaks.
 */
enum holo_status holo_live_handles(struct holo_arena *arena, size_t *count);

/**
 * The sum of some functions of a ring. Each is a number, a polynomial, a quotient, or the module of an integrand. The
 * result is a polynomial or a quotient if it is rational, and otherwise such a module. As a text does, it remembers
 * what was divided by, even if that cancels. Integrands can be added if they differ by rational factors.
 */
enum holo_status holo_function_sum(struct holo_arena *arena,
                                   struct holo_ring ring,
                                   const struct holo_value *terms,
                                   size_t count,
                                   struct holo_value *sum);

/**
 * The product of such functions.
 */
enum holo_status holo_function_product(struct holo_arena *arena,
                                       struct holo_ring ring,
                                       const struct holo_value *factors,
                                       size_t count,
                                       struct holo_value *product);

/**
 * A power of such a function. The exponent is a number, or a linear polynomial in the parameters.
 */
enum holo_status holo_function_power(struct holo_arena *arena,
                                     struct holo_ring ring,
                                     struct holo_value base,
                                     struct holo_value exponent,
                                     struct holo_value *power);

/**
 * The exponential of a rational function, as such a function.
 */
enum holo_status holo_function_exp(struct holo_arena *arena,
                                   struct holo_ring ring,
                                   struct holo_value argument,
                                   struct holo_value *exponential);

/**
 * The b-function of f, or its local one if `point` is not NULL. Methods: "elimination", "annihilator", "initial", and
 * "local" for isolated singularities. Fields: `roots`, pairs of a root and its multiplicity, from the largest down;
 * `polynomial`, monic in s; `lct`, the log canonical threshold, unless b is 1; `method`.
 */
enum holo_status holo_bfunction(struct holo_arena *arena,
                                struct holo_poly f,
                                const struct holo_value *point,
                                const char *method,
                                struct holo_value *result);

/**
 * The global b-function with one more field: `operator`, a P with P f^(s+1) = b(s) f^s. Its ring has s as a last
 * variable.
 */
enum holo_status holo_bfunction_operator(struct holo_arena *arena,
                                         struct holo_poly f,
                                         const char *method,
                                         struct holo_value *result);

/**
 * Tests one number as a root of the b-function, or of the local one. Fields: `root`; `multiplicity`, 0 if it is none.
 */
enum holo_status holo_bfunction_root(struct holo_arena *arena,
                                     struct holo_poly f,
                                     struct holo_value root,
                                     const struct holo_value *point,
                                     struct holo_value *result);

/**
 * The annihilator of f_1^s_1..f_k^s_k. Fields: `exponents`, the names of the s_j; `annihilator`, a module over the
 * ring that has those as last variables, which are central.
 */
enum holo_status holo_power_annihilator(struct holo_arena *arena,
                                        struct holo_ring ring,
                                        const struct holo_poly *factors,
                                        size_t count,
                                        struct holo_value *result);

/**
 * The module of the rational multiples of f_1^a_1..f_k^a_k with poles on the f_j; for one factor and the exponent -1
 * it is Q[x, 1/f]. `exponents` is a list of numbers. Fields: `exponents`, those of a generator; `module`.
 */
enum holo_status holo_localised_powers(struct holo_arena *arena,
                                       struct holo_ring ring,
                                       const struct holo_poly *factors,
                                       size_t count,
                                       struct holo_value exponents,
                                       struct holo_value *result);

/**
 * The de Rham cohomology of the complement of f_1..f_k = 0, twisted by f_1^a_1..f_k^a_k. Exponents 0 give the
 * ordinary one. Methods: "resolution", "graded". Fields: `betti`, from degree 0 up; `forms`, rational functions that
 * give a basis of the top group when they multiply that product and the volume form; `method`.
 */
enum holo_status holo_derham(struct holo_arena *arena,
                             struct holo_ring ring,
                             const struct holo_poly *factors,
                             size_t count,
                             struct holo_value exponents,
                             const char *method,
                             struct holo_value *result);

/**
 * Reads a class at a point: as fractions such as "[1/(x*y^2)] - 3*[1/(x^2*y)]", or as the polynomial of its terms.
 */
enum holo_status holo_class_parse(struct holo_arena *arena,
                                  struct holo_ring ring,
                                  struct holo_value point,
                                  const char *source,
                                  struct holo_class *result);

/**
 * Makes the class at a point in which each x^a of a polynomial stands for [1/(x - point)^(a+1)].
 */
enum holo_status holo_class_new(struct holo_arena *arena,
                                struct holo_value point,
                                struct holo_poly terms,
                                struct holo_class *result);

/**
 * That polynomial.
 */
enum holo_status holo_class_terms(struct holo_arena *arena, struct holo_class sigma, struct holo_poly *terms);

/**
 * The point of a class, as a list of numbers, or of polynomials in the parameters.
 */
enum holo_status holo_class_point(struct holo_arena *arena, struct holo_class sigma, struct holo_value *point);

/**
 * The sum of two classes at the same point.
 */
enum holo_status holo_class_add(struct holo_arena *arena,
                                struct holo_class first,
                                struct holo_class second,
                                struct holo_class *sum);

/**
 * The product of a class and a polynomial, or a quotient that is finite at its point.
 */
enum holo_status holo_class_multiply(struct holo_arena *arena,
                                     struct holo_poly poly,
                                     struct holo_class sigma,
                                     struct holo_class *product);

/**
 * The residue of that product: a number, or a function of the parameters.
 */
enum holo_status holo_class_pair(struct holo_arena *arena,
                                 struct holo_poly poly,
                                 struct holo_class sigma,
                                 struct holo_value *number);

/**
 * The classes at an isolated zero that an ideal kills. Fields: `point`; `multiplicity`; `classes`, their echelon
 * basis by ascending heads in deglex order.
 */
enum holo_status holo_dual_basis(struct holo_arena *arena,
                                 struct holo_ideal ideal,
                                 struct holo_value point,
                                 struct holo_value *result);

/**
 * The primary component at an isolated zero. Fields: `point`; `order`; `multiplicity`; `monomials`, the standard
 * ones; `basis`, its reduced Groebner basis.
 */
enum holo_status holo_primary_component(struct holo_arena *arena,
                                        struct holo_ideal ideal,
                                        struct holo_value point,
                                        const char *order,
                                        struct holo_value *result);

/**
 * The reduced standard basis at an isolated zero, in which the lowest terms in x - point lead, in deglex order.
 * Fields: `point`; `multiplicity`; `monomials`, the standard ones in x - point; `basis`.
 */
enum holo_status holo_standard_basis(struct holo_arena *arena,
                                     struct holo_ideal ideal,
                                     struct holo_value point,
                                     struct holo_value *result);

/**
 * The normal form modulo that basis. Fields: `point`; `value`; `member`, whether the polynomial lies in the ideal
 * near the point.
 */
enum holo_status holo_local_normal_form(struct holo_arena *arena,
                                        struct holo_poly poly,
                                        struct holo_ideal ideal,
                                        struct holo_value point,
                                        struct holo_value *result);

/**
 * Invariants of f at a point. Fields: `point`; `milnor`; `tjurina`; `quasi_homogeneous`, in some coordinates; and if
 * `annihilators` is not 0, `multiplicities` as for `holo_annihilator`, for a generator of the Jacobian ideal's
 * classes.
 */
enum holo_status holo_singularity(struct holo_arena *arena,
                                  struct holo_poly f,
                                  struct holo_value point,
                                  int annihilators,
                                  struct holo_value *result);

/**
 * A generator of the classes at a point that the partial derivatives of f kill. Fields: `point`; `class`.
 */
enum holo_status holo_jacobian_class(struct holo_arena *arena,
                                     struct holo_poly f,
                                     struct holo_value point,
                                     struct holo_value *result);

/**
 * The class [1/(f_1 .. f_n)] expanded at a point, by the method "bezoutian" or "transformation".
 * Fields: `method`; `point`; `multiplicity`; `class`.
 */
enum holo_status holo_local_class(struct holo_arena *arena,
                                  struct holo_ideal denominators,
                                  struct holo_value point,
                                  const char *method,
                                  struct holo_value *result);

/**
 * The part of that class on each set of conjugate points. Fields: `components`, records with `points`,
 * `multiplicity`, `location` and `point` as for `holo_residues`; `idempotent`, the e for which the part is [e/(f_1
 * .. f_n)]; `terms`, records with `exponents` a and the `coefficient` N, where N(t) / q'(t) multiplies [1/(x -
 * x(t))^(a+1)]; and at a single point `class`.
 */
enum holo_status holo_class_parts(struct holo_arena *arena, struct holo_ideal denominators, struct holo_value *result);

/**
 * Biorthogonal bases on a site, by the method "bezoutian", or by operators: "l", "r" or "higher_order".
 *
 * Fields: `method`; `order`; `monomials`, the standard b_i; `matrix`, the sums of the residues of b_i b_j;
 * `polynomials`, the d_j for which those of b_i d_j are 1 if i = j and otherwise 0; and at a single point
 * `classes`, the [d_j/(f_1 .. f_n)] expanded.
 */
enum holo_status holo_biorthogonal_bases(struct holo_arena *arena,
                                         struct holo_ideal denominators,
                                         const struct holo_value *site,
                                         const char *order,
                                         const char *method,
                                         struct holo_value *result);

/**
 * Hermite-Jacobi interpolation of one function, or of one for each component. Fields: `order`; `monomials`;
 * `residues`, for each monomial b the sum of those of b times the function; `value`, the combination of the
 * monomials that agrees with the function at each zero, to its multiplicity.
 */
enum holo_status holo_interpolate(struct holo_arena *arena,
                                  const struct holo_poly *functions,
                                  size_t count,
                                  struct holo_ideal denominators,
                                  const char *order,
                                  struct holo_value *result);

/**
 * The result of a residue or of `holo_solve` again, with decimal values to this many significant digits. Each is less
 * than one unit of its last digit from the truth.
 *
 * Each component, or the result of `holo_solve`, gains `decimals`: for each point a record with `real`, which is
 * proved; `point`; and for a pole `residue`. A result with one rational `value` gains `decimal`.
 */
enum holo_status holo_with_digits(struct holo_arena *arena,
                                  struct holo_value exact,
                                  uint32_t digits,
                                  struct holo_value *result);

/**
 * A decimal as a record of texts such as "-1.25e-7": `re`, and `im` unless the number is real.
 */
enum holo_status holo_decimal_parts(struct holo_arena *arena, struct holo_value decimal, struct holo_value *parts);

/**
 * The Riemann scheme of an operator in one variable. `singularities` has a record for each set of conjugate points:
 * `polynomial`, or the text "infinity"; `regular`; `apparent`; and if it is regular `exponents`, as pairs of a number
 * and its multiplicity.
 */
enum holo_status holo_exponents(struct holo_arena *arena, struct holo_operator equation, struct holo_value *result);

/**
 * So many terms of the series solutions at a point such as "1/2" or "infinity", or for NULL at the origin. If `initial`
 * is NULL, `solutions` is the canonical basis: records with an `exponent` e, and `coefficients` whose row k belongs to
 * x^(e+n) log(x)^k / k!. Otherwise it points to a list of first coefficients, and `series` continues them. Unless
 * `epsilon` is NULL, each coefficient is expanded in that parameter up to the power `epsilon_order`.
 */
enum holo_status holo_series(struct holo_arena *arena,
                             struct holo_operator equation,
                             const char *at,
                             size_t terms,
                             const struct holo_value *initial,
                             const char *epsilon,
                             uint32_t epsilon_order,
                             struct holo_value *result);

/**
 * `recurrence`: the polynomials p_i in n for which the coefficients of a series solution at a point, or for NULL at the
 * origin, have the sum of the p_i(n) a(n+i) zero.
 */
enum holo_status holo_recurrence(struct holo_arena *arena,
                                 struct holo_operator equation,
                                 const char *at,
                                 struct holo_value *result);

/**
 * The `operator` of least order, in the first variable of the ring, that a list of Taylor coefficients suggests.
 * `confirmed` counts the terms that agreed with it beyond those that determined it.
 */
enum holo_status holo_guess(struct holo_arena *arena,
                            struct holo_ring ring,
                            struct holo_value terms,
                            struct holo_value *result);

/**
 * `operator`: the least common left multiple of operators in one variable, which kills the sums of their solutions.
 */
enum holo_status holo_operator_lclm(struct holo_arena *arena,
                                    const struct holo_operator *operators,
                                    size_t count,
                                    struct holo_value *result);

/**
 * `operator`: their greatest common right divisor, which kills their common solutions.
 */
enum holo_status holo_operator_gcrd(struct holo_arena *arena,
                                    const struct holo_operator *operators,
                                    size_t count,
                                    struct holo_value *result);

/**
 * `operator`: that of least order which kills the products of `power` solutions of each.
 */
enum holo_status holo_operator_symmetric_product(struct holo_arena *arena,
                                                 const struct holo_operator *operators,
                                                 size_t count,
                                                 uint32_t power,
                                                 struct holo_value *result);

/**
 * `operator`: that of least order for the y(r(t)), where y is a solution and r a rational function. If `inverse` is not
 * 0, it is that for all branches of the y(x) with r(x) = t.
 */
enum holo_status holo_operator_substitute(struct holo_arena *arena,
                                          struct holo_operator equation,
                                          struct holo_poly function,
                                          int inverse,
                                          struct holo_value *result);

/**
 * The `factors` of a Fuchsian operator, the leftmost first. `irreducible` says of each whether that is proved.
 */
enum holo_status holo_operator_factor(struct holo_arena *arena,
                                      struct holo_operator equation,
                                      struct holo_value *result);

/**
 * The `operator` of least order for the power series solution with a list of first coefficients at a point, or for NULL
 * at the origin. `order_proved` says whether a lower order is ruled out.
 */
enum holo_status holo_operator_minimal(struct holo_arena *arena,
                                       struct holo_operator equation,
                                       struct holo_value initial,
                                       const char *at,
                                       struct holo_value *result);

/**
 * `decimal`: the value at the end of a path, or the limit there, to so many significant digits. The path is a list of
 * vertices, and the solution is the power series whose first coefficients at the start `initial` lists.
 */
enum holo_status holo_evaluate(struct holo_arena *arena,
                               struct holo_operator equation,
                               struct holo_value initial,
                               struct holo_value path,
                               uint32_t digits,
                               struct holo_value *result);

/**
 * `matrix`: its column j is solution j of the canonical basis at the start of a path, on that at its end. The entries
 * are decimals with so many places after the point.
 */
enum holo_status holo_transition(struct holo_arena *arena,
                                 struct holo_operator equation,
                                 struct holo_value path,
                                 uint32_t places,
                                 struct holo_value *result);

/**
 * `matrices`: for each finite singular point a record with the `point` and the `matrix` of an anticlockwise loop, on the
 * canonical basis at the base. One after the other, the loops go once round all points.
 */
enum holo_status holo_monodromy(struct holo_arena *arena,
                                struct holo_operator equation,
                                struct holo_poly base,
                                uint32_t places,
                                struct holo_value *result);

/**
 * Continues the solutions of Y' = A Y along a path, where `entries` lists those of A row by row. If `initial` points to
 * the list of the values of Y at the start, `vector` has those at the end. For NULL, `matrix` takes the one to the other.
 */
enum holo_status holo_evaluate_system(struct holo_arena *arena,
                                      struct holo_ring ring,
                                      struct holo_value entries,
                                      const struct holo_value *initial,
                                      struct holo_value path,
                                      uint32_t digits,
                                      struct holo_value *result);

/**
 * Reads generators or equations. Commas or semicolons separate them, or else line breaks.
 */
enum holo_status holo_ideal_parse(struct holo_arena *arena,
                                  struct holo_ring ring,
                                  const char *source,
                                  struct holo_ideal *ideal);

/**
 * Makes the ideal with these generators, in this order. As denominators of a residue they may be quotients: p/q
 * counts as p, with q moved to the numerator.
 */
enum holo_status holo_ideal_new(struct holo_arena *arena,
                                struct holo_ring ring,
                                const struct holo_poly *generators,
                                size_t count,
                                struct holo_ideal *ideal);

/**
 * The generators, as a list of polynomials.
 */
enum holo_status holo_ideal_generators(struct holo_arena *arena, struct holo_ideal ideal, struct holo_value *list);

/**
 * The ring of an ideal.
 */
enum holo_status holo_ideal_ring(struct holo_arena *arena, struct holo_ideal ideal, struct holo_ring *ring);

/**
 * The distinct zeros of a zero-dimensional ideal. Fields: `points`, their number; `minpoly`, the coefficients of a
 * polynomial q with one root t for each; `numerators`, those of N_i with x_i = N_i(t) / q'(t); `form`, the c_i with
 * t = sum of c_i x_i. The generators may be quotients, and then no denominator vanishes at a zero, not even one that
 * cancelled in parsing or in `holo_poly_divide`.
 */
enum holo_status holo_solve(struct holo_arena *arena, struct holo_ideal ideal, struct holo_value *result);

/**
 * Like `holo_solve`, for the zeros where `excluded` is not zero. Its zeros may hold curves of solutions.
 */
enum holo_status holo_solve_off(struct holo_arena *arena,
                                struct holo_ideal ideal,
                                struct holo_poly excluded,
                                struct holo_value *result);

/**
 * Like `holo_solve`, for the zeros that lie on no curve or surface of zeros. If `excluded` is not NULL, only those
 * where it is not zero.
 */
enum holo_status holo_isolated_solutions(struct holo_arena *arena,
                                         struct holo_ideal ideal,
                                         const struct holo_poly *excluded,
                                         struct holo_value *result);

/**
 * The reduced Groebner basis. Fields: `order`; `basis`, an ideal with monic generators by ascending leading
 * monomials.
 */
enum holo_status holo_groebner(struct holo_arena *arena,
                               struct holo_ideal ideal,
                               const char *order,
                               struct holo_value *result);

/**
 * The remainder of a polynomial modulo the reduced Groebner basis. Fields: `order`; `value`, a polynomial.
 */
enum holo_status holo_normal_form(struct holo_arena *arena,
                                  struct holo_poly poly,
                                  struct holo_ideal ideal,
                                  const char *order,
                                  struct holo_value *result);

/**
 * The standard monomials of a zero-dimensional ideal. Fields: `order`; `monomials`, an ascending list of
 * polynomials.
 */
enum holo_status holo_standard_monomials(struct holo_arena *arena,
                                         struct holo_ideal ideal,
                                         const char *order,
                                         struct holo_value *result);

/**
 * Multiplication by a polynomial on the quotient by a zero-dimensional ideal. Fields: `order`; `monomials`;
 * `matrix`, a list of rows, in which column j is the product with monomial j.
 */
enum holo_status holo_multiplication_matrix(struct holo_arena *arena,
                                            struct holo_poly poly,
                                            struct holo_ideal ideal,
                                            const char *order,
                                            struct holo_value *result);

/**
 * The radical of a zero-dimensional ideal. Fields as for `holo_groebner`.
 */
enum holo_status holo_radical(struct holo_arena *arena,
                              struct holo_ideal ideal,
                              const char *order,
                              struct holo_value *result);

/**
 * The primary decomposition of a zero-dimensional ideal. Fields: `order`; `components`, a list of records with
 * `points`, `multiplicity`, `location` and `point` as for `holo_residues`, and the ideals `prime` and `primary`.
 */
enum holo_status holo_primary_decomposition(struct holo_arena *arena,
                                            struct holo_ideal ideal,
                                            const char *order,
                                            struct holo_value *result);

/**
 * The integral of a holonomic module over the variables that `over` lists, as in "x, y". Methods: "resolution",
 * "graded", "reduction". Fields: `over`; `method`; if no variable stays, `dimensions` in the degrees 0, -1, .. and
 * `masters`, a basis in degree 0; otherwise `rank`, the holonomic rank in degree 0, and for one generator and one
 * variable that stays `operator`, of least order. Reduction adds `masters`, and where there is no operator
 * `matrices`, as for `holo_connection`.
 */
enum holo_status holo_integrate(struct holo_arena *arena,
                                struct holo_module module,
                                const char *over,
                                const char *method,
                                struct holo_value *result);

/**
 * The same for the restriction of those variables to a point, which is the origin if the list is empty.
 */
enum holo_status holo_restrict(struct holo_arena *arena,
                               struct holo_module module,
                               const char *over,
                               struct holo_value point,
                               const char *method,
                               struct holo_value *result);

/**
 * The integral in the degrees 0, -1, ... Fields: `ranks`; `cycles`, for each degree generators in that term of the
 * resolution, which are a basis if no variable stays; otherwise `modules`, their presentations, and `ideal`, the
 * relations among the classes of the given generators; `shifts` and `maps`, the resolution.
 */
enum holo_status holo_integration_modules(struct holo_arena *arena,
                                          struct holo_module module,
                                          const char *over,
                                          struct holo_value *result);

/**
 * The same for the restriction.
 */
enum holo_status holo_restriction_modules(struct holo_arena *arena,
                                          struct holo_module module,
                                          const char *over,
                                          struct holo_value point,
                                          struct holo_value *result);

/**
 * Master integrals and their differential equations. With `over` NULL or empty, the Pfaffian system of the module.
 * Masters, which are chosen if none is given, and targets are operators or lists of them; for the module of a
 * function they may be rational functions that multiply it. Fields: `rank`; `masters`; `matrices`, for each variable
 * that stays one whose row i holds the coordinates of the derivative of master i; `coordinates`, those of each
 * target, if there is one.
 */
enum holo_status holo_connection(struct holo_arena *arena,
                                 struct holo_module module,
                                 const char *over,
                                 const struct holo_value *masters,
                                 size_t master_count,
                                 const struct holo_value *targets,
                                 size_t target_count,
                                 struct holo_value *result);

/**
 * Where one variable stays: `operator`, the L of least order, and `certificate`, a C_i for each variable of
 * integration with L u = sum of d_i(C_i u). For a function the C_i are rational functions. Otherwise they are
 * operators, to be divided from the left by `denominator`.
 */
enum holo_status holo_certificate(struct holo_arena *arena,
                                  struct holo_module module,
                                  const char *over,
                                  struct holo_value *result);

/**
 * Makes the module with some generators, and relations whose `count` entries are listed one relation after the other.
 * With one generator they generate a left ideal. `central` is NULL, or lists variables that have no derivative and
 * commute with everything, as in "s, t".
 */
enum holo_status holo_module_new(struct holo_arena *arena,
                                 struct holo_ring ring,
                                 size_t generators,
                                 const struct holo_operator *entries,
                                 size_t count,
                                 const char *central,
                                 struct holo_module *module);

/**
 * Reads the relations of a module: operators, or rows of them as in "[[dx, -1], [-x, dx]]", whose length is the number
 * of generators.
 */
enum holo_status holo_module_parse(struct holo_arena *arena,
                                   struct holo_ring ring,
                                   const char *source,
                                   struct holo_module *module);

/**
 * The same for operators with rational coefficients, as in "dx^2 + (1/x)*dx + 1". Each relation is multiplied from the
 * left by its common denominator. That keeps the holonomic rank and the Pfaffian system, but the module is one of many
 * that agree where no denominator vanishes.
 */
enum holo_status holo_module_parse_cleared(struct holo_arena *arena,
                                           struct holo_ring ring,
                                           const char *source,
                                           struct holo_module *module);

/**
 * Makes the module generated by `rational` times each factor to its exponent times the exponential of `exponent`.
 * `exponents` is a list of `count` numbers, or of linear polynomials in the parameters.
 */
enum holo_status holo_module_of_function(struct holo_arena *arena,
                                         struct holo_poly rational,
                                         const struct holo_poly *factors,
                                         size_t count,
                                         struct holo_value exponents,
                                         struct holo_poly exponent,
                                         struct holo_module *module);

/**
 * The same for a function in a text, such as "x^(1/3)*exp(-t/x)/sqrt(1-x)".
 */
enum holo_status holo_integrand_parse(struct holo_arena *arena,
                                      struct holo_ring ring,
                                      const char *source,
                                      struct holo_module *module);

/**
 * The ring on which the operators of a module act.
 */
enum holo_status holo_module_ring(struct holo_arena *arena, struct holo_module module, struct holo_ring *ring);

/**
 * Fields: `central`, a list of names; `generators`, their number; `relations`, each an operator, or a list of them if
 * there is not just one generator. For a function, they generate its annihilator.
 */
enum holo_status holo_module_presentation(struct holo_arena *arena,
                                          struct holo_module module,
                                          struct holo_value *result);

/**
 * The reduced Gröbner basis of the relations. Terms compare by their degree in `eliminate` (NULL, or names such as
 * "x, dx"), by the weight (none, or an entry for each variable, each derivative and last each central variable), in
 * `order`, and by generator. Field: `basis`, a module whose relations are the elements free of what is eliminated.
 */
enum holo_status holo_module_groebner(struct holo_arena *arena,
                                      struct holo_module module,
                                      const char *order,
                                      const int64_t *weight,
                                      size_t weights,
                                      const char *eliminate,
                                      struct holo_value *result);

/**
 * The normal form of an element, given by one operator for each generator. No entry of the weight may be negative.
 * Fields: `member`, whether it is a combination of the relations; `value`.
 */
enum holo_status holo_module_normal_form(struct holo_arena *arena,
                                         const struct holo_operator *element,
                                         size_t count,
                                         struct holo_module module,
                                         const char *order,
                                         const int64_t *weight,
                                         size_t weights,
                                         struct holo_value *result);

/**
 * The initial forms of the relations for a weight, or without one their leading terms. Fields: `forms`, a reduced
 * basis, as polynomials in the variables and derivatives; `module`, if the weight of each derivative is minus that of
 * its variable.
 */
enum holo_status holo_module_initial_forms(struct holo_arena *arena,
                                           struct holo_module module,
                                           const char *order,
                                           const int64_t *weight,
                                           size_t weights,
                                           struct holo_value *result);

/**
 * Field: `syzygies`, a module with a generator for each relation, whose relations are those among them.
 */
enum holo_status holo_module_syzygies(struct holo_arena *arena, struct holo_module module, struct holo_value *result);

/**
 * Fields: `zero`; `holonomic`; `dimension`, that of the characteristic variety, unless the module is zero.
 */
enum holo_status holo_module_dimension(struct holo_arena *arena, struct holo_module module, struct holo_value *result);

/**
 * Fields: `finite`; `rank`, the dimension over the rational functions, if that is finite.
 */
enum holo_status holo_module_holonomic_rank(struct holo_arena *arena,
                                            struct holo_module module,
                                            struct holo_value *result);

/**
 * Field: `ideal`, the annihilator of the graded module for the order, in the variables and derivatives.
 */
enum holo_status holo_module_characteristic_ideal(struct holo_arena *arena,
                                                  struct holo_module module,
                                                  struct holo_value *result);

/**
 * Field: `ideal`, which vanishes where the characteristic variety leaves the zero section. It need not be radical.
 */
enum holo_status holo_module_singular_locus(struct holo_arena *arena,
                                            struct holo_module module,
                                            struct holo_value *result);

/**
 * The b-function of a holonomic module for the weight w on the derivatives and -w on the variables. Fields: `roots`,
 * pairs of a rational root and its multiplicity; `polynomial`, monic in s; `irrational`, pairs of the coefficients of
 * another irreducible factor and its multiplicity.
 */
enum holo_status holo_module_bfunction(struct holo_arena *arena,
                                       struct holo_module module,
                                       const int64_t *weight,
                                       size_t weights,
                                       struct holo_value *result);

/**
 * At most `length` maps of a free resolution that is strict for such a weight; for 0, one more than the variables.
 * Fields: `shifts`, for each map the weights of its rows; `maps`, as modules whose relations are the rows.
 */
enum holo_status holo_module_resolution(struct holo_arena *arena,
                                        struct holo_module module,
                                        const int64_t *weight,
                                        size_t weights,
                                        size_t length,
                                        struct holo_value *result);

/**
 * The localisation at f of a module that is holonomic outside its zeros. Fields: `power`; `module`, whose generators
 * are the given ones over that power of f.
 */
enum holo_status holo_module_localise(struct holo_arena *arena,
                                      struct holo_module module,
                                      struct holo_poly f,
                                      struct holo_value *result);

/**
 * Makes a number from limbs.
 */
enum holo_status holo_number_new(struct holo_arena *arena,
                                 const struct holo_rational *limbs,
                                 struct holo_value *number);

/**
 * Reads a number such as "-3/4" or "0.25".
 */
enum holo_status holo_number_parse(struct holo_arena *arena, const char *source, struct holo_value *number);

/**
 * Reads coordinates such as "1/2, 0" as a list of numbers.
 */
enum holo_status holo_point_parse(struct holo_arena *arena, const char *source, struct holo_value *point);

/**
 * The limbs of a number or a count. They live as long as the handle.
 */
enum holo_status holo_number_limbs(struct holo_arena *arena, struct holo_value value, struct holo_rational *limbs);

/**
 * Reads an operator, in which "dx" is the derivative by x. Products are compositions, so "dx*(x)" is "x*dx + 1".
 * Asir prints "dx*x" for "x*dx", so that is refused unless the ring is from `holo_ring_with_dialect`.
 */
enum holo_status holo_operator_parse(struct holo_arena *arena,
                                     struct holo_ring ring,
                                     const char *source,
                                     struct holo_operator *result);

/**
 * The commutative ring of the variables and then their derivatives, in which the terms and symbols of operators
 * live.
 */
enum holo_status holo_ring_with_derivatives(struct holo_arena *arena, struct holo_ring ring, struct holo_ring *result);

/**
 * Makes the operator on `ring` with the terms of a polynomial of that ring, each variable left of each derivative.
 */
enum holo_status holo_operator_new(struct holo_arena *arena,
                                   struct holo_ring ring,
                                   struct holo_poly terms,
                                   struct holo_operator *result);

/**
 * That polynomial.
 */
enum holo_status holo_operator_terms(struct holo_arena *arena, struct holo_operator p, struct holo_poly *terms);

/**
 * The ring on which an operator acts.
 */
enum holo_status holo_operator_ring(struct holo_arena *arena, struct holo_operator p, struct holo_ring *ring);

/**
 * The highest number of derivatives in a term. That of zero is 0.
 */
enum holo_status holo_operator_order(struct holo_arena *arena, struct holo_operator p, uint64_t *order);

/**
 * The terms of that order, as a polynomial.
 */
enum holo_status holo_operator_symbol(struct holo_arena *arena, struct holo_operator p, struct holo_poly *symbol);

/**
 * P + Q.
 */
enum holo_status holo_operator_add(struct holo_arena *arena,
                                   struct holo_operator p,
                                   struct holo_operator q,
                                   struct holo_operator *result);

/**
 * PQ, in which Q acts first.
 */
enum holo_status holo_operator_multiply(struct holo_arena *arena,
                                        struct holo_operator p,
                                        struct holo_operator q,
                                        struct holo_operator *result);

/**
 * PQ - QP.
 */
enum holo_status holo_operator_commutator(struct holo_arena *arena,
                                          struct holo_operator p,
                                          struct holo_operator q,
                                          struct holo_operator *result);

/**
 * The formal adjoint: products are reversed, and each dx becomes -dx.
 */
enum holo_status holo_operator_adjoint(struct holo_arena *arena, struct holo_operator p, struct holo_operator *result);

/**
 * The Fourier transform: each x becomes -dx, and each dx becomes x.
 */
enum holo_status holo_operator_fourier(struct holo_arena *arena, struct holo_operator p, struct holo_operator *result);

/**
 * The value of an operator on a polynomial or a quotient.
 */
enum holo_status holo_operator_apply(struct holo_arena *arena,
                                     struct holo_operator p,
                                     struct holo_poly poly,
                                     struct holo_poly *result);

/**
 * The value of an operator on a class, from one side.
 */
enum holo_status holo_operator_act(struct holo_arena *arena,
                                   struct holo_operator p,
                                   struct holo_class sigma,
                                   const char *side,
                                   struct holo_class *result);

/**
 * The matrix of an operator on the quotient by a zero-dimensional ideal that it preserves. Fields as for
 * `holo_multiplication_matrix`.
 */
enum holo_status holo_operator_matrix(struct holo_arena *arena,
                                      struct holo_operator p,
                                      struct holo_ideal ideal,
                                      const char *order,
                                      struct holo_value *result);

/**
 * Generators of the ideal that the annihilators of a class up to `max_order` generate, or if that is negative, of
 * its whole annihilator.
 *
 * Fields: `point`; `class`; `side`; `operators`, by ascending heads, none a multiple of another; `multiplicities`,
 * for each order k from 0 the number of independent classes that the annihilators up to order k kill, as far as the
 * first 1; `complete`, whether that 1 was reached, so that the operators generate the whole annihilator.
 */
enum holo_status holo_annihilator(struct holo_arena *arena,
                                  struct holo_class sigma,
                                  int max_order,
                                  const char *side,
                                  struct holo_value *result);

/**
 * Whether an operator lies in that ideal. Fields: `member`.
 */
enum holo_status holo_annihilator_contains(struct holo_arena *arena,
                                           struct holo_operator p,
                                           struct holo_class sigma,
                                           int max_order,
                                           const char *side,
                                           struct holo_value *result);

/**
 * The classes at a point, of degree at most `max_degree`, that all the operators kill. If `max_degree` is negative
 * there is no bound, and the operators of order 0 must have an isolated zero there. Fields: `point`; `dimension`;
 * `classes`.
 */
enum holo_status holo_solve_operators(struct holo_arena *arena,
                                      struct holo_ring ring,
                                      const struct holo_operator *operators,
                                      size_t count,
                                      struct holo_value point,
                                      int max_degree,
                                      const char *side,
                                      struct holo_value *result);

/**
 * In one variable: the generators of the annihilator of [1/f], or if `factor` is not NULL, of its part on the roots
 * of that. Fields: `P`, of order 1; `Q`, of order 0.
 */
enum holo_status holo_univariate_annihilator(struct holo_arena *arena,
                                             struct holo_ideal denominator,
                                             const struct holo_poly *factor,
                                             struct holo_value *result);

/**
 * The first-order annihilators of [1/(f_1 .. f_n)] on each component of a site, by the method "l" (the default) or
 * "r".
 *
 * Fields: `method`; `components`, records with `points`, `multiplicity`, `location` and `point` as for
 * `holo_residues`; `monomials`, the standard ones; `operators`, a basis; bases of the spaces `H`, `E_J`, `E_L` and
 * `E_K`; and the dimensions `dim_L`, `dim_H` and `dim_EL`.
 */
enum holo_status holo_first_order(struct holo_arena *arena,
                                  struct holo_ideal denominators,
                                  const struct holo_value *site,
                                  const char *order,
                                  const char *method,
                                  struct holo_value *result);

/**
 * The residues on a site by the method "l", "r", "remedy" or "higher_order" (the default), and how they were found.
 *
 * Fields: `method`; `components`, records with `points`, `multiplicity`, `location`, `point` and `residue` as for
 * `holo_residues`, and `value` at a rational pole; `denominators`, which the remedy may have raised to powers; `g`,
 * the numerator for them, reduced; and `g_J`, `operator` and `phi`. Here g is g_J plus the adjoint of the operator
 * applied to phi, the operator kills the class, and g_J is a reduced multiple of the Jacobian.
 */
enum holo_status holo_residue_decomposition(struct holo_arena *arena,
                                            struct holo_poly numerator,
                                            struct holo_ideal denominators,
                                            const struct holo_value *site,
                                            const char *order,
                                            const char *method,
                                            struct holo_value *result);

/**
 * The ring with more parameters, listed as in "a, b". A term then has exponents for the variables, the parameters and
 * the constants, in that order, and a coefficient that is a quotient is made by `holo_poly_divide`. Results gain the
 * fields `parameters`; `conditions`, polynomials that must not vanish; for integrals `non_integers`, linear forms that
 * must not be integers; and `generic_only`, which is false if those suffice for the answer to hold. Numbers in them may
 * be polynomials, and a class is the polynomial of its terms.
 */
enum holo_status holo_ring_with_parameters(struct holo_arena *arena,
                                           struct holo_ring ring,
                                           const char *names,
                                           struct holo_ring *result);

/**
 * The ring with one more algebraic constant: a root of the irreducible polynomial whose coefficients are a list of
 * numbers.
 */
enum holo_status holo_ring_with_constant(struct holo_arena *arena,
                                         struct holo_ring ring,
                                         const char *name,
                                         struct holo_value minpoly,
                                         struct holo_ring *result);

/**
 * The names of the parameters and then of the constants, as a list of texts.
 */
enum holo_status holo_ring_parameters(struct holo_arena *arena, struct holo_ring ring, struct holo_value *names);

/**
 * The minimal polynomial of an algebraic constant, as a list of integers from the constant term up.
 */
enum holo_status holo_ring_minimal_polynomial(struct holo_arena *arena,
                                              struct holo_ring ring,
                                              const char *constant,
                                              struct holo_value *coefficients);

/**
 * Like `holo_residues`, for the poles where `excluded` is not zero. Its zeros may hold curves of poles.
 */
enum holo_status holo_residues_off(struct holo_arena *arena,
                                   struct holo_poly numerator,
                                   struct holo_ideal denominators,
                                   struct holo_poly excluded,
                                   const char *method,
                                   struct holo_value *result);

/**
 * Like `holo_residue_sum`, for those poles.
 */
enum holo_status holo_residue_sum_off(struct holo_arena *arena,
                                      struct holo_poly numerator,
                                      struct holo_ideal denominators,
                                      struct holo_poly excluded,
                                      const char *method,
                                      struct holo_value *result);

/**
 * The residues at a point of a form with `count` polar factors. `grouping` is NULL for all groupings, or gives each
 * factor the number of its denominator, from 1, or 0 to leave it with the numerator. Field: `groupings`, records with
 * `grouping`, `isolated` and, if so, `multiplicity` and `value`.
 */
enum holo_status holo_grouped_residues(struct holo_arena *arena,
                                       struct holo_poly numerator,
                                       const struct holo_poly *factors,
                                       size_t count,
                                       struct holo_value point,
                                       const size_t *grouping,
                                       struct holo_value *result);

/**
 * The poles at infinity of projective space. Fields: `value`, the sum of their residues; `charts`, records with
 * `components` and `chart`, the variable x_j in whose place 1/x_j stands, while x_i/x_j stands for x_i.
 */
enum holo_status holo_residues_at_infinity(struct holo_arena *arena,
                                           struct holo_poly numerator,
                                           struct holo_ideal denominators,
                                           struct holo_value *result);

/**
 * Like `holo_annihilator` for the class [1/(f_1..f_n)] at a point, also with parameters. A negative `max_order` sets
 * no bound.
 */
enum holo_status holo_ideal_annihilator(struct holo_arena *arena,
                                        struct holo_ideal denominators,
                                        struct holo_value point,
                                        int max_order,
                                        const char *side,
                                        struct holo_value *result);

/**
 * The integral of an integrand over the variables that `over` lists, in the cohomology of the complement of its
 * singularities. `limits` is NULL for closed cycles, or ranges as in "0..1, 0..oo", one for each variable or one for
 * all. If one variable stays, the fields are `operator`, `operator_order` and `order_proved`; with limits also
 * `inhomogeneous_operator` and `boundary_terms`; `certificate` if that is not 0; and `series` with so many
 * coefficients. Otherwise they are those of `holo_period_masters`. `rank`, `spans` and `rank_proved` are always there.
 */
enum holo_status holo_period(struct holo_arena *arena,
                             struct holo_module integrand,
                             const char *over,
                             const char *limits,
                             int certificate,
                             size_t series,
                             struct holo_value *result);

/**
 * The same integral by its master integrals, which are chosen if none is given. Masters and targets are functions that
 * multiply the integrand. Fields: `rank`; `rank_proved`; `masters`; `matrices`, for each variable that stays one whose
 * row i holds the coordinates of the derivative of master i; `coordinates`, those of each target, if there is one.
 */
enum holo_status holo_period_masters(struct holo_arena *arena,
                                     struct holo_module integrand,
                                     const char *over,
                                     const char *limits,
                                     const struct holo_poly *masters,
                                     size_t master_count,
                                     const struct holo_poly *targets,
                                     size_t target_count,
                                     struct holo_value *result);

/**
 * `holo_period` for the sum of the constant terms of the powers (t G)^k of a Laurent polynomial G. The variable t is
 * the one of its ring that does not occur in it, or else a new one.
 */
enum holo_status holo_constant_terms(struct holo_arena *arena,
                                     struct holo_poly laurent,
                                     size_t series,
                                     struct holo_value *result);

/**
 * The same for the diagonal of a rational function.
 */
enum holo_status holo_diagonal(struct holo_arena *arena,
                               struct holo_poly function,
                               size_t series,
                               struct holo_value *result);

/**
 * `holo_period` for a Feynman graph, over its Feynman parameters from 0 to infinity, or if `cut` is not 0 over closed
 * cycles. `edges` lists the vertices of each, as in "1-2, 2-3". The lists hold numbers or polynomials of the ring of
 * `dimension`, and may be empty: a squared mass and a power for each edge; for each vertex the momentum that flows in,
 * whose names are variables; and polynomials that vanish, such as (p1+p2)^2 - s. `symanzik` has U and F.
 */
enum holo_status holo_graph_period(struct holo_arena *arena,
                                   const char *edges,
                                   struct holo_poly dimension,
                                   struct holo_value squared_masses,
                                   struct holo_value powers,
                                   struct holo_value momenta,
                                   struct holo_value kinematics,
                                   int cut,
                                   struct holo_value *result);

/**
 * Makes the ring with these variables in this order, as in "x, y". Rings with the same variables are
 * interchangeable.
 */
enum holo_status holo_ring_new(struct holo_arena *arena, const char *variables, struct holo_ring *ring);

/**
 * Makes a ring that is interchangeable with this one, and reads text by the rules of one system where systems differ:
 * "asir", "julia", "latex", "macaulay2", "maple", "mathematica", "sage", "singular" or "sympy".
 */
enum holo_status holo_ring_with_dialect(struct holo_arena *arena,
                                        struct holo_ring ring,
                                        const char *dialect,
                                        struct holo_ring *result);

/**
 * The number of variables.
 */
enum holo_status holo_ring_size(struct holo_arena *arena, struct holo_ring ring, size_t *count);

/**
 * The name of a variable, counted from 0. It lives as long as the handle.
 */
enum holo_status holo_ring_variable(struct holo_arena *arena, struct holo_ring ring, size_t index, const char **name);

/**
 * Reads a polynomial or a rational function, as any of the usual systems or LaTeX spell it.
 */
enum holo_status holo_poly_parse(struct holo_arena *arena,
                                 struct holo_ring ring,
                                 const char *source,
                                 struct holo_poly *poly);

/**
 * Makes the sum of some terms. They may come in any order, repeat a monomial, or be zero.
 */
enum holo_status holo_poly_new(struct holo_arena *arena,
                               struct holo_ring ring,
                               const struct holo_terms *terms,
                               struct holo_poly *poly);

/**
 * The terms of a polynomial, the leading one first. They live as long as the handle. A quotient has none: take its
 * numerator and denominator.
 */
enum holo_status holo_poly_terms(struct holo_arena *arena, struct holo_poly poly, struct holo_terms *terms);

/**
 * Makes the quotient of two polynomials or quotients, in lowest terms.
 */
enum holo_status holo_poly_divide(struct holo_arena *arena,
                                  struct holo_poly dividend,
                                  struct holo_poly divisor,
                                  struct holo_poly *quotient);

/**
 * The numerator of a quotient. That of a polynomial is the polynomial.
 */
enum holo_status holo_poly_numerator(struct holo_arena *arena, struct holo_poly poly, struct holo_poly *numerator);

/**
 * The denominator of a quotient, with coprime integer coefficients. That of a polynomial is 1.
 */
enum holo_status holo_poly_denominator(struct holo_arena *arena, struct holo_poly poly, struct holo_poly *denominator);

/**
 * The ring of a polynomial.
 */
enum holo_status holo_poly_ring(struct holo_arena *arena, struct holo_poly poly, struct holo_ring *ring);

/**
 * Every pole of g dz / (f_1 .. f_n) with its residue. The residue of dz / (z_1 .. z_n) is 1.
 *
 * Fields: `method`; `components`, a list with a record for each set of conjugate poles. Those have `points`;
 * `multiplicity`, of each point; `location`, a record with `form`, `minpoly` and `numerators` as for `holo_solve`;
 * `residue`, the coefficients of N with residue = N(t) / q'(t); and `minpoly`, those of the residue's minimal
 * polynomial. A rational pole also has `point`, and a rational residue `value`.
 */
enum holo_status holo_residues(struct holo_arena *arena,
                               struct holo_poly numerator,
                               struct holo_ideal denominators,
                               struct holo_value *result);

/**
 * The same by a chosen method: "auto", "bezoutian", "l", "r", "remedy", "higher_order", or in one variable
 * "adjoint".
 */
enum holo_status holo_residues_by(struct holo_arena *arena,
                                  struct holo_poly numerator,
                                  struct holo_ideal denominators,
                                  const char *method,
                                  struct holo_value *result);

/**
 * Like `holo_residues`. Each component also has `prime`, the ideal of its points, and `polynomial`, the residue as a
 * polynomial in the coordinates, reduced modulo that ideal.
 */
enum holo_status holo_residue_polynomials(struct holo_arena *arena,
                                          struct holo_poly numerator,
                                          struct holo_ideal denominators,
                                          const char *order,
                                          const char *method,
                                          struct holo_value *result);

/**
 * The residue at one point, also by the method "transformation". It is computed locally, so there may be curves of
 * zeros elsewhere.
 *
 * Fields: `method`; `point`; `multiplicity`, which is 0 if the point is no pole; `value`.
 */
enum holo_status holo_residue_at(struct holo_arena *arena,
                                 struct holo_poly numerator,
                                 struct holo_ideal denominators,
                                 struct holo_value point,
                                 const char *method,
                                 struct holo_value *result);

/**
 * In one variable: the residue at infinity, which is minus the sum of those at all finite poles.
 *
 * Fields: `method`; `multiplicity`, the order of the pole of the form there, which is 1 for dz / z; `value`.
 */
enum holo_status holo_residue_at_infinity(struct holo_arena *arena,
                                          struct holo_poly numerator,
                                          struct holo_ideal denominator,
                                          const char *method,
                                          struct holo_value *result);

/**
 * In one variable: like `holo_residues_by`, for one rational function.
 */
enum holo_status holo_function_residues(struct holo_arena *arena,
                                        struct holo_poly function,
                                        const char *method,
                                        struct holo_value *result);

/**
 * In one variable: a rational function in lowest terms, as the other jobs on residues take it. Fields: `numerator`, a
 * polynomial; `denominators`, an ideal with one generator.
 */
enum holo_status holo_function_as_form(struct holo_arena *arena, struct holo_poly function, struct holo_value *result);

/**
 * The sum of the residues at all poles in affine space. Fields: `method`; `value`.
 */
enum holo_status holo_residue_sum(struct holo_arena *arena,
                                  struct holo_poly numerator,
                                  struct holo_ideal denominators,
                                  const char *method,
                                  struct holo_value *result);

/**
 * The signature of the residue pairing at a point, which is the local degree of the real map (f_1, .., f_n).
 *
 * Fields: `point`; `multiplicity`; `signature`, for `holo_as_integer`. Both are 0 if the point is no zero.
 */
enum holo_status holo_signature(struct holo_arena *arena,
                                struct holo_ideal denominators,
                                struct holo_value point,
                                struct holo_value *result);

/**
 * In one variable: like `holo_residues`, but only for the poles among the roots of `factor`. The rest of the
 * denominator is not factored.
 */
enum holo_status holo_residues_on_factor(struct holo_arena *arena,
                                         struct holo_poly numerator,
                                         struct holo_ideal denominator,
                                         struct holo_poly factor,
                                         const char *method,
                                         struct holo_value *result);

/**
 * In one variable: the whole polar part at each pole, or if `factor` is not NULL, at those among its roots.
 *
 * Fields: `components`, a list of records with `points`, `multiplicity`, `location` and `point` as for
 * `holo_residues`, and `coefficients`. Item k - 1 of that list holds the N for which N(t) / q'(t) is the coefficient
 * of 1 / (z - t)^k. A rational pole also has `values`, those coefficients as numbers.
 */
enum holo_status holo_polar_parts(struct holo_arena *arena,
                                  struct holo_poly numerator,
                                  struct holo_ideal denominator,
                                  const struct holo_poly *factor,
                                  struct holo_value *result);

/**
 * In one variable: splits a quotient into three that add up to it. Fields: `polynomial`; `simple`, which has its
 * simple poles; `multiple`, which has the others.
 */
enum holo_status holo_split_poles(struct holo_arena *arena, struct holo_poly quotient, struct holo_value *result);

/**
 * If not 0, computes over the rationals throughout: slower, with nothing left to chance. The default is 0.
 */
enum holo_status holo_set_exact(struct holo_arena *arena, int exact);

/**
 * If 0, jobs with parameters do not look for the conditions under which they hold, and mark their results
 * `generic_only`. The default is 1.
 */
enum holo_status holo_set_conditions(struct holo_arena *arena, int wanted);

/**
 * Sets the number of threads. The default, 1, is the calling thread alone. No thread outlives a call.
 */
enum holo_status holo_set_threads(struct holo_arena *arena, size_t threads);

/**
 * Fixes the random choices, to repeat a run. Answers do not depend on it. The default, 0, makes fresh choices.
 */
enum holo_status holo_set_seed(struct holo_arena *arena, uint64_t seed);

/**
 * Makes each call fail with `HOLO_LIMIT` after this many seconds. The default, 0, is no limit.
 */
enum holo_status holo_set_time_limit(struct holo_arena *arena, double seconds);

/**
 * Makes each call fail with `HOLO_LIMIT` rather than use more working memory. The default, 0, is half of what the
 * process may use.
 */
enum holo_status holo_set_memory_limit(struct holo_arena *arena, size_t bytes);

/**
 * Has `callback` called with `data` when work starts and then about every 10 ms, on the calling thread only.
 * NULL removes it.
 */
enum holo_status holo_set_progress(struct holo_arena *arena, holo_progress callback, void *data);

/**
 * Makes the running call, if there is one, fail with `HOLO_CANCELLED`. Later calls are not affected.
 * Any thread may call it, and so may a signal handler.
 */
void holo_cancel(struct holo_arena *arena);

/**
 * The spectrum of f at an isolated critical point. Fields: `point`; `milnor`; `spectrum`, pairs of a number between -1
 * and n - 1 and its multiplicity; `spectral_pairs`, triples of a number, a weight and a multiplicity; `jordan_blocks`,
 * triples of alpha for the eigenvalue exp(-2 pi i alpha) of the monodromy, a size and a count.
 */
enum holo_status holo_spectrum(struct holo_arena *arena,
                               struct holo_poly f,
                               struct holo_value point,
                               struct holo_value *result);

/**
 * The invariants of an isolated singular point of the complete intersection of the generators. Fields: `point`,
 * `milnor`, `tjurina`, and in a positive dimension `quasi_homogeneous`.
 */
enum holo_status holo_intersection_singularity(struct holo_arena *arena,
                                               struct holo_ideal ideal,
                                               struct holo_value point,
                                               struct holo_value *result);

/**
 * All singular points of f = 0, which must be finitely many. Field: `components`, a record for each set of conjugates,
 * which also has `milnor`, `tjurina` and `quasi_homogeneous`.
 */
enum holo_status holo_singular_points(struct holo_arena *arena, struct holo_poly f, struct holo_value *result);

/**
 * Generators of the vector fields that take f to a multiple of f, or if `point` is not NULL, minimal ones near it.
 * Fields: `fields`, each a list of its coefficients; with a point also `point` and `free`.
 */
enum holo_status holo_logarithmic_fields(struct holo_arena *arena,
                                         struct holo_poly f,
                                         const struct holo_value *point,
                                         struct holo_value *result);

/**
 * For a primary ideal of any dimension. Fields: `operators`, which take exactly its elements into `prime`;
 * `multiplicity`, their number; `independent`, the variables by which they do not differentiate.
 */
enum holo_status holo_noetherian_operators(struct holo_arena *arena,
                                           struct holo_ideal ideal,
                                           struct holo_value *result);

/**
 * The b-function of an ideal, or its local one if `point` is not NULL. The roots are not shifted by the codimension.
 * Methods and fields are those of `holo_bfunction`.
 */
enum holo_status holo_ideal_bfunction(struct holo_arena *arena,
                                      struct holo_ideal ideal,
                                      const struct holo_value *point,
                                      const char *method,
                                      struct holo_value *result);

/**
 * The b(s1..sk) with P f_1..f_k f^s = b f^s for some operator P. Fields: `exponents`, the names of the s_j;
 * `generators`, an ideal of the ring that has those as its variables.
 */
enum holo_status holo_bernstein_sato_ideal(struct holo_arena *arena,
                                           struct holo_ring ring,
                                           const struct holo_poly *factors,
                                           size_t count,
                                           struct holo_value *result);

/**
 * Fields: `jumping_numbers`, those above 0 and up to the number `up_to`; `ideals`, the multiplier ideal at each.
 */
enum holo_status holo_multiplier_ideals(struct holo_arena *arena,
                                        struct holo_ideal ideal,
                                        struct holo_value up_to,
                                        struct holo_value *result);

/**
 * The residue at a point of a form that may hold exp, log, roots, powers, and trigonometric and hyperbolic functions,
 * as in "cot(pi*z)", "z^2", "0". The denominators and the point are lists. Fields: those of `holo_residue_at`, and
 * `symbols` if the ring of the result has further parameters for values such as pi.
 */
enum holo_status holo_germ_residue(struct holo_arena *arena,
                                   struct holo_ring ring,
                                   const char *numerator,
                                   const char *denominators,
                                   const char *point,
                                   const char *method,
                                   struct holo_value *result);

/**
 * The same as `holo_singularity` for such a function and point.
 */
enum holo_status holo_germ_singularity(struct holo_arena *arena,
                                       struct holo_ring ring,
                                       const char *f,
                                       const char *point,
                                       struct holo_value *result);

/**
 * The Jeffrey-Kirwan residue of a polynomial over affine factors, summed over all their points. `covector` is a list
 * of numbers. Field: `value`.
 */
enum holo_status holo_jeffrey_kirwan(struct holo_arena *arena,
                                     struct holo_poly numerator,
                                     const struct holo_poly *factors,
                                     size_t count,
                                     struct holo_value covector,
                                     struct holo_value *result);

/**
 * The name of a status, such as "not_isolated", or "unknown". The text is static.
 */
const char *holo_status_name(int status);

/**
 * The singularity of f at a point, for all values of the parameters. Fields: `cells`, each with the polynomials `zero`
 * and `nonzero`, `isolated`, and if so `milnor`, `tjurina`, `quasi_homogeneous`, `monomials` and `roots`; `generic`, those
 * for almost all values. With one parameter there are also `multiplicities`, and `strata` has a record for each
 * irreducible `condition` at whose roots something differs.
 */
enum holo_status holo_stratify(struct holo_arena *arena,
                               struct holo_poly f,
                               struct holo_value point,
                               struct holo_value *result);

/**
 * The same by some invariants, as in "tjurina, roots", or with "" by those. Two lists of polynomials in the parameters
 * restrict the family: each of `equations` must vanish, and none of `excluded`.
 */
enum holo_status holo_stratify_by(struct holo_arena *arena,
                                  struct holo_poly f,
                                  struct holo_value point,
                                  const char *by,
                                  struct holo_value equations,
                                  struct holo_value excluded,
                                  struct holo_value *result);

/**
 * Of a stratification, the cell that holds these values: a list with a number for each parameter.
 */
enum holo_status holo_cell_at(struct holo_arena *arena,
                              struct holo_value strata,
                              struct holo_value values,
                              struct holo_value *cell);

/**
 * The same as `holo_power_annihilator` for the operators with at most `order` derivatives in each term.
 */
enum holo_status holo_power_annihilator_up_to(struct holo_arena *arena,
                                              struct holo_ring ring,
                                              const struct holo_poly *factors,
                                              size_t count,
                                              uint32_t order,
                                              struct holo_value *result);

/**
 * The rational solutions of a module of finite rank, or if `polynomial` is not 0 the polynomial ones. Fields:
 * `dimension`; `basis`, of functions, or with several generators of lists of them.
 */
enum holo_status holo_module_rational_solutions(struct holo_arena *arena,
                                                struct holo_module module,
                                                int polynomial,
                                                struct holo_value *result);

/**
 * The operators that have a multiple by a polynomial among the relations of a module of finite rank. Field:
 * `operators`, which generate them.
 */
enum holo_status holo_module_weyl_closure(struct holo_arena *arena,
                                          struct holo_module module,
                                          struct holo_value *result);

/**
 * The dual of a holonomic module. Fields: `generators`, their number; `module`.
 */
enum holo_status holo_module_dual(struct holo_arena *arena, struct holo_module module, struct holo_value *result);

/**
 * The GKZ system of a matrix with a column for each variable, whose `count` entries are listed row after row. `beta`
 * is a list with a number or a function of the parameters for each row. Field: `module`.
 */
enum holo_status holo_gkz(struct holo_arena *arena,
                          struct holo_ring ring,
                          const int64_t *matrix,
                          size_t count,
                          struct holo_value beta,
                          struct holo_value *result);

/**
 * The de Rham cohomology with coefficients in a module, where `count` polynomials do not vanish. There it must be
 * holonomic. Methods: "resolution", "graded". Fields: `betti`, from degree 0 up; `forms`, a basis of the top group,
 * each with a function for each generator; `method`.
 */
enum holo_status holo_module_derham(struct holo_arena *arena,
                                    struct holo_module module,
                                    const struct holo_poly *poles,
                                    size_t count,
                                    const char *method,
                                    struct holo_value *result);

/**
 * The same for the flat connection d_i e = A_i e, away from its poles and from the zeros of `excluded`, if that is not
 * NULL. The `count` entries are those of a square matrix for each variable, row after row.
 */
enum holo_status holo_connection_derham(struct holo_arena *arena,
                                        struct holo_ring ring,
                                        const struct holo_poly *entries,
                                        size_t count,
                                        const struct holo_poly *excluded,
                                        const char *method,
                                        struct holo_value *result);

/**
 * Field: `betti`, the Betti numbers of the complement of the common zeros, from degree 0 up.
 */
enum holo_status holo_complement_betti(struct holo_arena *arena, struct holo_ideal ideal, struct holo_value *result);

/**
 * The local cohomology with support in the common zeros, of a holonomic module, or if `module` is NULL of the
 * polynomials. Fields: `degrees`, in which it is not zero; `modules`, one for each.
 */
enum holo_status holo_local_cohomology(struct holo_arena *arena,
                                       struct holo_ideal support,
                                       const struct holo_module *module,
                                       struct holo_value *result);

/**
 * Runs a task of the batch protocol, whose `count` fields are given by name.
 *
 * A field takes an object, a list of objects, or text as the protocol does. A number serves as a polynomial, an ideal
 * as its generators, a variable as its name, 0 or 1 as a flag, a module as `operators` or `integrand`, and a polynomial
 * of `holo_ring_with_derivatives` as the operator with its terms. `vars` may be a ring; by default it is that of the
 * first object. Plain arithmetic gives a bare value, and every other task a record.
 *
 * Every task also takes `checkpoint`, a directory in which it keeps its modular images and finds them again.
 */
enum holo_status holo_run(struct holo_arena *arena,
                          const char *task,
                          const char *const *names,
                          const struct holo_value *values,
                          size_t count,
                          struct holo_value *result);

/**
 * The ring in which `holo_run` would read these fields, with the parameters, and the constants that the texts need.
 * Unless `vars` or an object settles them, its variables are those that `known` lists, as in "x, y", and then the
 * others of the texts. `known` may be NULL. With this ring, a binding can make objects that mix with texts.
 */
enum holo_status holo_task_ring(struct holo_arena *arena,
                                const char *task,
                                const char *const *names,
                                const struct holo_value *values,
                                size_t count,
                                const char *known,
                                struct holo_ring *ring);

/**
 * The list of all tasks. Each is a record with `name`, `about`, and `arguments` and `options`, which are lists of
 * records with `name` and `help`.
 */
enum holo_status holo_tasks(struct holo_arena *arena, struct holo_value *list);

/**
 * Makes a value of a text, such as the name of a method.
 */
enum holo_status holo_text_new(struct holo_arena *arena, const char *source, struct holo_value *value);

/**
 * The kind of a value.
 */
enum holo_status holo_kind_of(struct holo_arena *arena, struct holo_value value, enum holo_kind *kind);

/**
 * A count, or 1 for true and 0 for false.
 */
enum holo_status holo_as_count(struct holo_arena *arena, struct holo_value value, uint64_t *count);

/**
 * A small integer that may be negative, such as a signature.
 */
enum holo_status holo_as_integer(struct holo_arena *arena, struct holo_value value, int64_t *integer);

/**
 * The same handle as a ring, if it is one.
 */
enum holo_status holo_as_ring(struct holo_arena *arena, struct holo_value value, struct holo_ring *ring);

/**
 * The same handle as a polynomial, if it is one.
 */
enum holo_status holo_as_poly(struct holo_arena *arena, struct holo_value value, struct holo_poly *poly);

/**
 * The same handle as an ideal, if it is one.
 */
enum holo_status holo_as_ideal(struct holo_arena *arena, struct holo_value value, struct holo_ideal *ideal);

/**
 * The same handle as an operator, if it is one.
 */
enum holo_status holo_as_operator(struct holo_arena *arena, struct holo_value value, struct holo_operator *p);

/**
 * The same handle as a class, if it is one.
 */
enum holo_status holo_as_class(struct holo_arena *arena, struct holo_value value, struct holo_class *sigma);

/**
 * The same handle as a module, if it is one.
 */
enum holo_status holo_as_module(struct holo_arena *arena, struct holo_value value, struct holo_module *module);

/**
 * The handle with this `id`, of whatever type, as a value: for instance to print a polynomial.
 */
struct holo_value holo_value_of(uint64_t id);

/**
 * A new handle in `arena` to an object of `source`. The two share the object, so an ideal keeps what has been computed
 * about it. Any thread may use `source` meanwhile.
 */
enum holo_status holo_share(struct holo_arena *arena,
                            struct holo_arena *source,
                            struct holo_value value,
                            struct holo_value *shared);

/**
 * Makes a list, such as a point from its coordinates.
 */
enum holo_status holo_list_new(struct holo_arena *arena,
                               const struct holo_value *items,
                               size_t count,
                               struct holo_value *list);

/**
 * The number of items in a list, or of fields in a record.
 */
enum holo_status holo_length(struct holo_arena *arena, struct holo_value value, size_t *length);

/**
 * A new handle to an item of a list or a field of a record, counted from 0.
 */
enum holo_status holo_item(struct holo_arena *arena, struct holo_value value, size_t index, struct holo_value *item);

/**
 * A new handle to the field with this name. If the record has none, the status is `HOLO_INVALID_ARGUMENT`.
 */
enum holo_status holo_field(struct holo_arena *arena,
                            struct holo_value value,
                            const char *name,
                            struct holo_value *field);

/**
 * The name of a field of a record, counted from 0. It lives as long as the handle. Later releases may add fields
 * anywhere, so an index means nothing without its name.
 */
enum holo_status holo_field_name(struct holo_arena *arena, struct holo_value value, size_t index, const char **name);

/**
 * A value as text, which lives as long as the handle. Numbers, polynomials, ideals, operators and classes can be
 * parsed again. The result of a job is described in words, which may change between releases.
 */
enum holo_status holo_to_text(struct holo_arena *arena, struct holo_value value, const char **text);

/**
 * A value as JSON, which lives as long as the handle. Counts are integers; numbers, polynomials and operators are
 * strings, and a class is the polynomial of its terms.
 */
enum holo_status holo_to_json(struct holo_arena *arena, struct holo_value value, const char **text);

/**
 * A value as LaTeX, which lives as long as the handle: a formula, or for the result of a job an `align*`
 * environment.
 */
enum holo_status holo_to_latex(struct holo_arena *arena, struct holo_value value, const char **text);

/**
 * A value in a named format, which lives as long as the handle: "text", "json", "latex", or one expression to paste
 * into "mathematica", "singular", "asir", "macaulay2", "sympy", "maple" or "sage", with the variables spelled as that
 * system needs.
 */
enum holo_status holo_to_format(struct holo_arena *arena,
                                struct holo_value value,
                                const char *format,
                                const char **text);

/**
 * The same with its operators in a named form: "expanded", "collected" by derivative with factored coefficients, in
 * "theta" = t dt, as the list of its "coefficients", or as an "equation" in y(t).
 */
enum holo_status holo_to_form(struct holo_arena *arena,
                              struct holo_value value,
                              const char *format,
                              const char *form,
                              const char **out);

#ifdef __cplusplus
}  // extern "C"
#endif  // __cplusplus

#endif  /* HOLONOMIC_H */
