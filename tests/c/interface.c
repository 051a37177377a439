/* The contract of the C interface: handles, memory, limbs, errors, limits and cancellation. Valid as C99 and as C++. */
#include <holonomic.h>
#include <pthread.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static holo_arena *arena;

#define EXPECT(condition)                                                          \
  do {                                                                             \
    if (!(condition)) {                                                            \
      printf("line %d: %s\n%s\n", __LINE__, #condition, holo_last_error(arena));   \
      exit(1);                                                                     \
    }                                                                              \
  } while (0)
#define OK(call) EXPECT((call) == HOLO_OK)

static holo_ring ring(const char *variables) {
  holo_ring made;
  OK(holo_ring_new(arena, variables, &made));
  return made;
}

static holo_poly poly(const char *variables, const char *text) {
  holo_poly made;
  OK(holo_poly_parse(arena, ring(variables), text, &made));
  return made;
}

static holo_ideal ideal(const char *variables, const char *text) {
  holo_ideal made;
  OK(holo_ideal_parse(arena, ring(variables), text, &made));
  return made;
}

static holo_value field(holo_value record, const char *name) {
  holo_value found;
  OK(holo_field(arena, record, name, &found));
  return found;
}

static int reads(uint64_t id, const char *expected) {
  const char *text;
  OK(holo_to_text(arena, holo_value_of(id), &text));
  return strcmp(text, expected) == 0;
}

static void bad_handles_are_errors(void) {
  holo_arena *other = holo_arena_new();
  holo_poly x = poly("x", "x"), untouched = {42};
  holo_ring mistyped = {x.id}, zeroed = {0}, foreign, stale = ring("x");
  OK(holo_ring_new(other, "x", &foreign));
  OK(holo_release(arena, stale.id));
  holo_ring bad[] = {mistyped, zeroed, foreign, stale, {~(uint64_t)0}};
  for (size_t k = 0; k < sizeof bad / sizeof *bad; k++) {
    EXPECT(holo_poly_parse(arena, bad[k], "x", &untouched) == HOLO_INVALID_HANDLE);
    EXPECT(untouched.id == 42 && strstr(holo_last_error(arena), "handle"));
  }
  EXPECT(holo_release(arena, stale.id) == HOLO_INVALID_HANDLE && holo_release(other, x.id) == HOLO_INVALID_HANDLE);
  EXPECT(holo_as_ring(arena, holo_value_of(x.id), &foreign) == HOLO_INVALID_HANDLE);
  OK(holo_as_poly(arena, holo_value_of(x.id), &untouched));
  EXPECT(reads(untouched.id, "x"));
  holo_arena_free(other);
}

static void bad_arguments_are_errors(void) {
  holo_ring made;
  holo_value result;
  holo_poly one = poly("x, y", "1");
  EXPECT(holo_ring_new(NULL, "x", &made) == HOLO_INVALID_ARGUMENT && *holo_last_error(NULL));
  EXPECT(holo_ring_new(arena, NULL, &made) == HOLO_INVALID_ARGUMENT);
  EXPECT(holo_ring_new(arena, "x", NULL) == HOLO_INVALID_ARGUMENT);
  EXPECT(holo_ring_new(arena, "\xff", &made) == HOLO_PARSE);
  EXPECT(holo_list_new(arena, NULL, 2, &result) == HOLO_INVALID_ARGUMENT);
  EXPECT(holo_groebner(arena, ideal("x", "x"), "revlex", &result) == HOLO_INVALID_ARGUMENT);
  EXPECT(holo_set_time_limit(arena, -1) == HOLO_INVALID_ARGUMENT);
  EXPECT(holo_residues_by(arena, one, ideal("x, y", "x, y"), "guess", &result) == HOLO_INVALID_ARGUMENT);
  EXPECT(holo_residues(arena, one, ideal("x, y", "x"), &result) == HOLO_INVALID_ARGUMENT);
  EXPECT(holo_residues(arena, one, ideal("y, x", "x, y"), &result) == HOLO_INVALID_ARGUMENT);
  EXPECT(holo_residues(arena, one, ideal("x, y", "x*y, x^2"), &result) == HOLO_NOT_ISOLATED);
  EXPECT(holo_residues(arena, poly("x, y", "1/x"), ideal("x, y", "x, y"), &result) == HOLO_NUMERATOR_POLE);
  EXPECT(holo_residues_by(arena, one, ideal("x, y", "x, y"), "adjoint", &result) == HOLO_INAPPLICABLE);
  EXPECT(strcmp(holo_status_name(HOLO_INAPPLICABLE), "inapplicable") == 0);
  EXPECT(strcmp(holo_status_name(-1), "unknown") == 0);
  EXPECT(strchr(holo_version(), '.'));
  holo_arena_free(NULL);
  holo_cancel(NULL);
}

static void memory_goes_back(void) {
  uint64_t mark;
  size_t before, after;
  holo_ring kept = ring("x, y");
  holo_ideal denominators;
  holo_value result;
  const char *name;
  OK(holo_ideal_parse(arena, kept, "x^2, y", &denominators));
  OK(holo_release(arena, kept.id));
  OK(holo_live_handles(arena, &before));
  OK(holo_mark(arena, &mark));
  for (int round = 0; round < 3; round++) {
    OK(holo_residue_sum(arena, poly("x, y", "3x"), denominators, NULL, &result));
    EXPECT(reads(field(result, "value").id, "3"));
    OK(holo_rewind(arena, mark));
    EXPECT(holo_release(arena, result.id) == HOLO_INVALID_HANDLE);
  }
  OK(holo_live_handles(arena, &after));
  EXPECT(after == before && holo_rewind(arena, 1) == HOLO_INVALID_HANDLE);

  holo_arena_retain(arena);
  holo_arena_free(arena);
  OK(holo_ideal_ring(arena, denominators, &kept));
  OK(holo_ring_size(arena, kept, &after));
  OK(holo_ring_variable(arena, kept, 1, &name));
  EXPECT(after == 2 && strcmp(name, "y") == 0 && holo_ring_variable(arena, kept, 2, &name) == HOLO_INVALID_ARGUMENT);
}

static void limbs_cross_both_ways(void) {
  const uint64_t big[] = {0, 6, 0}, four[] = {4};
  const uint32_t exponents[] = {0, 1, 2, 0, 0, 1};
  holo_rational numbers[] = {{{big, 3, 0}, {four, 1, 1}}, {{four, 1, 0}, {four, 1, 0}}, {{NULL, 0, 0}, {four, 1, 0}}};
  holo_rational back;
  holo_terms terms = {3, exponents, numbers};
  holo_poly made, quotient, part;
  holo_value number;
  OK(holo_poly_new(arena, ring("x, y"), &terms, &made));
  EXPECT(reads(made.id, "x^2 - 27670116110564327424*y"));
  OK(holo_poly_terms(arena, made, &terms));
  EXPECT(terms.count == 2 && terms.exponents[0] == 2 && terms.exponents[3] == 1);
  back = terms.coefficients[1];
  EXPECT(back.numerator.negative && back.numerator.length == 2 && back.numerator.limbs[1] == 1);
  EXPECT(back.denominator.limbs[0] == 1);

  OK(holo_poly_divide(arena, poly("x, y", "x^2-y^2"), poly("x, y", "2x^2+2xy"), &quotient));
  EXPECT(holo_poly_terms(arena, quotient, &terms) == HOLO_INVALID_ARGUMENT);
  OK(holo_poly_numerator(arena, quotient, &part));
  EXPECT(reads(part.id, "1/2*x - 1/2*y"));
  OK(holo_poly_denominator(arena, quotient, &part));
  EXPECT(reads(part.id, "x"));

  OK(holo_number_new(arena, &numbers[1], &number));
  EXPECT(reads(number.id, "1"));
  OK(holo_number_parse(arena, "-0.75", &number));
  OK(holo_number_limbs(arena, number, &back));
  EXPECT(back.numerator.negative && back.numerator.limbs[0] == 3 && back.denominator.limbs[0] == 4);
  back.denominator.length = 0;
  EXPECT(holo_number_new(arena, &back, &number) == HOLO_INVALID_ARGUMENT);
}

static void functions_are_built_from_parts(void) {
  holo_ring xy = ring("x, y"), found;
  holo_value x = holo_value_of(poly("x, y", "x").id), parts[2], minus_one, half, made, shared, text;
  const char *field_names[] = {"generators"};
  holo_arena *other = holo_arena_new();
  const char *printed;

  OK(holo_number_parse(arena, "-1", &minus_one));
  OK(holo_number_parse(arena, "1/2", &half));
  parts[0] = x;
  OK(holo_function_power(arena, xy, x, minus_one, &parts[1]));
  OK(holo_function_sum(arena, xy, parts, 2, &made));
  EXPECT(reads(made.id, "(x^2 + 1)/x"));
  OK(holo_function_power(arena, xy, x, half, &parts[0]));
  parts[1] = parts[0];
  OK(holo_function_product(arena, xy, parts, 2, &made));
  EXPECT(reads(made.id, "x"));
  OK(holo_function_exp(arena, xy, x, &parts[1]));
  EXPECT(holo_function_sum(arena, xy, parts, 2, &made) == HOLO_INVALID_ARGUMENT);
  EXPECT(holo_function_power(arena, xy, x, x, &made) == HOLO_INVALID_ARGUMENT);

  OK(holo_text_new(arena, "b^2 - z, b*z", &text));
  OK(holo_task_ring(arena, "groebner", field_names, &text, 1, "z, a", &found));
  EXPECT(reads(found.id, "z, a, b"));

  OK(holo_share(other, arena, x, &shared));
  OK(holo_release(arena, x.id));
  OK(holo_to_text(other, shared, &printed));
  EXPECT(strcmp(printed, "x") == 0);
  EXPECT(holo_share(other, arena, x, &shared) == HOLO_INVALID_HANDLE);
  holo_arena_free(other);
}

static void records_can_be_walked(void) {
  holo_poly generators[] = {poly("x", "x^2/3")};
  holo_ideal denominators, basis;
  holo_ring own;
  holo_value zero, point, result, item;
  holo_kind kind;
  size_t length;
  uint64_t count;
  const char *text;
  OK(holo_poly_ring(arena, generators[0], &own));
  OK(holo_ideal_new(arena, own, generators, 1, &denominators));
  OK(holo_number_parse(arena, "0", &zero));
  OK(holo_list_new(arena, &zero, 1, &point));
  OK(holo_set_exact(arena, 1));
  OK(holo_set_seed(arena, 7));
  OK(holo_residue_at(arena, poly("x", "x/2"), denominators, point, NULL, &result));
  OK(holo_set_exact(arena, 0));
  OK(holo_set_seed(arena, 0));
  OK(holo_length(arena, result, &length));
  for (size_t k = 0; k < length; k++) {
    OK(holo_field_name(arena, result, k, &text));
    OK(holo_item(arena, result, k, &item));
    OK(holo_kind_of(arena, item, &kind));
    EXPECT((kind == HOLO_KIND_NUMBER) == (strcmp(text, "value") == 0));
  }
  EXPECT(holo_item(arena, result, length, &item) == HOLO_INVALID_ARGUMENT);
  EXPECT(holo_field(arena, result, "colour", &item) == HOLO_INVALID_ARGUMENT);
  OK(holo_as_count(arena, field(result, "exact"), &count));
  EXPECT(count == 1);
  OK(holo_to_latex(arena, field(result, "value"), &text));
  EXPECT(strcmp(text, "\\frac{3}{2}") == 0);
  OK(holo_to_json(arena, result, &text));
  EXPECT(strstr(text, "\"multiplicity\": 2, \"value\": \"3/2\""));
  OK(holo_groebner(arena, denominators, NULL, &result));
  OK(holo_as_ideal(arena, field(result, "basis"), &basis));
  OK(holo_ideal_generators(arena, basis, &item));
  EXPECT(reads(item.id, "[x^2]"));
}

static void operators_and_classes_cross_as_terms(void) {
  holo_ring own = ring("x"), both;
  holo_operator p, q, r;
  holo_class sigma, tau;
  holo_poly terms;
  holo_value origin, result, site;
  uint64_t order;
  OK(holo_ring_with_derivatives(arena, own, &both));
  OK(holo_poly_parse(arena, both, "dx*x + 3", &terms));
  OK(holo_operator_new(arena, own, terms, &p));
  OK(holo_operator_parse(arena, own, "dx*(x^2)", &q));
  OK(holo_operator_terms(arena, q, &terms));
  EXPECT(reads(p.id, "x*dx + 3") && reads(terms.id, "x^2*dx + 2*x"));
  EXPECT(!holo_operator_add(arena, p, q, &r) && reads(r.id, "x^2*dx + x*dx + 2*x + 3"));
  EXPECT(!holo_operator_commutator(arena, p, q, &r) && reads(r.id, "x^2*dx + 2*x"));
  EXPECT(!holo_operator_adjoint(arena, p, &r) && reads(r.id, "-x*dx + 2"));
  EXPECT(!holo_operator_fourier(arena, q, &r) && reads(r.id, "x*dx^2"));
  EXPECT(!holo_operator_multiply(arena, p, p, &r) && !holo_operator_order(arena, r, &order) && order == 2);
  EXPECT(!holo_operator_symbol(arena, r, &terms) && reads(terms.id, "x^2*dx^2"));
  const char *in_theta;
  EXPECT(!holo_to_form(arena, holo_value_of(p.id), "text", "theta", &in_theta) && !strcmp(in_theta, "theta + 3"));
  EXPECT(holo_to_form(arena, holo_value_of(p.id), "json", "theta", &in_theta) == HOLO_INVALID_ARGUMENT);
  EXPECT(!holo_operator_apply(arena, p, poly("x", "1/x"), &terms) && reads(terms.id, "2/x"));
  EXPECT(!holo_operator_ring(arena, p, &both) && reads(both.id, "x"));
  EXPECT(!holo_operator_matrix(arena, p, ideal("x", "x^2"), NULL, &result));
  EXPECT(reads(field(result, "matrix").id, "[[3, 0], [0, 4]]"));

  OK(holo_point_parse(arena, "0", &origin));
  OK(holo_class_new(arena, origin, poly("x", "x^2"), &sigma));
  OK(holo_class_parse(arena, own, origin, "[1/(x^2 (1 - x))]", &tau));
  EXPECT(reads(sigma.id, "[1/x^3]") && reads(tau.id, "[1/x^2] + [1/x]"));
  EXPECT(!holo_class_add(arena, sigma, tau, &tau) && !holo_class_multiply(arena, poly("x", "2x"), tau, &tau));
  EXPECT(!holo_class_terms(arena, tau, &terms) && reads(terms.id, "2*x + 2"));
  EXPECT(!holo_class_point(arena, tau, &result) && reads(result.id, "[0]"));
  EXPECT(!holo_annihilator_contains(arena, p, sigma, -1, "left", &result) && reads(field(result, "member").id, "true"));
  EXPECT(!holo_solve_operators(arena, own, &p, 1, origin, 9, NULL, &result));
  EXPECT(reads(field(result, "classes").id, "[[1/x^3]]"));
  EXPECT(!holo_univariate_annihilator(arena, ideal("x", "x^3"), NULL, &result));
  EXPECT(reads(field(result, "P").id, "x*dx + 3"));
  OK(holo_number_parse(arena, "1", &site));
  OK(holo_biorthogonal_bases(arena, ideal("x", "x^2 (x + 1)"), &site, NULL, "l", &result));
  EXPECT(reads(field(result, "classes").id, "[[1/x], [1/x^2]]"));
  EXPECT(holo_as_operator(arena, holo_value_of(sigma.id), &r) == HOLO_INVALID_HANDLE);
}

static void shared_lists_cannot_explode(void) {
  holo_value halves[2];
  holo_status status = holo_text_new(arena, "", halves);
  for (int depth = 0; depth < 60 && status == HOLO_OK; depth++) {
    halves[1] = halves[0];
    status = holo_list_new(arena, halves, 2, halves);
  }
  EXPECT(status == HOLO_LIMIT && strstr(holo_last_error(arena), "items"));
}

static pthread_t caller;
static uint64_t garbage;

/* What a finalizer and a user's interrupt do from another thread, while the call runs. */
static void *interfere(void *unused) {
  OK(holo_release(arena, garbage));
  holo_cancel(arena);
  return unused;
}

static int observe(void *reports, const char *stage, uint64_t primes) {
  pthread_t other;
  (void)primes;
  EXPECT(*stage && pthread_equal(pthread_self(), caller));
  if (++*(int *)reports == 3) {
    EXPECT(pthread_create(&other, NULL, interfere, NULL) == 0 && pthread_join(other, NULL) == 0);
  }
  return 0;
}

static int refuse(void *data, const char *stage, uint64_t primes) {
  return !data && stage && !primes;
}

static void long_work_can_be_stopped(void) {
  holo_ideal hard = ideal("x, y, z", "(x+y+z+1)^15+x, (x-2y+3z-1)^15+y^14, (5x+y-z+2)^15+z^13");
  holo_value result;
  int reports = 0;
  caller = pthread_self();
  OK(holo_set_time_limit(arena, 0.01));
  EXPECT(holo_solve(arena, hard, &result) == HOLO_LIMIT && strstr(holo_last_error(arena), "time"));
  OK(holo_set_time_limit(arena, 0));
  OK(holo_set_memory_limit(arena, 100000));
  EXPECT(holo_solve(arena, hard, &result) == HOLO_LIMIT && strstr(holo_last_error(arena), "memory"));
  OK(holo_set_memory_limit(arena, 0));
  OK(holo_set_progress(arena, refuse, NULL));
  EXPECT(holo_solve(arena, hard, &result) == HOLO_CANCELLED);
  /* The handle that goes is the one being worked on. */
  garbage = hard.id;
  OK(holo_set_threads(arena, 2));
  OK(holo_set_progress(arena, observe, &reports));
  EXPECT(holo_solve(arena, hard, &result) == HOLO_CANCELLED && reports == 3);
  OK(holo_set_progress(arena, NULL, NULL));
  OK(holo_solve(arena, ideal("x", "x^2-2"), &result));
  EXPECT(reads(field(result, "minpoly").id, "[-2, 0, 1]"));
}

int main(void) {
  arena = holo_arena_new();
  bad_handles_are_errors();
  bad_arguments_are_errors();
  memory_goes_back();
  limbs_cross_both_ways();
  functions_are_built_from_parts();
  records_can_be_walked();
  operators_and_classes_cross_as_terms();
  shared_lists_cannot_explode();
  long_work_can_be_stopped();
  holo_arena_free(arena);
  puts("all right");
  return 0;
}
