/* Periods: of the mirror quintic, of a diagonal, over an interval, and of a Feynman graph. */
#include <holonomic.h>
#include <stdio.h>

static int show(holo_arena *arena, const holo_value *result, const char *name) {
  holo_value field;
  const char *text;
  return holo_field(arena, *result, name, &field) || holo_to_text(arena, field, &text) ||
         printf("%s: %s\n", name, text) < 0;
}

/* A list of at most two polynomials. */
static int list(holo_arena *arena, const holo_ring *ring, const char *first, const char *second, holo_value *result) {
  const char *texts[] = {first, second};
  holo_value items[2];
  size_t count = 0;
  for (; count < 2 && texts[count]; count++) {
    holo_poly item;
    if (holo_poly_parse(arena, *ring, texts[count], &item)) return 1;
    items[count] = holo_value_of(item.id);
  }
  return holo_list_new(arena, items, count, result);
}

int main(void) {
  holo_arena *arena = holo_arena_new();
  holo_ring torus, plane, line, kinematic;
  holo_poly laurent, function, target, dimension;
  holo_module gaussian;
  holo_value masses, powers, momenta, kinematics, result;

  int failed = holo_ring_new(arena, "x, y, z, w", &torus) ||
               holo_poly_parse(arena, torus, "x+y+z+w+1/(x*y*z*w)", &laurent) ||
               holo_constant_terms(arena, laurent, 6, &result) || show(arena, &result, "operator_order") ||
               show(arena, &result, "series");

  failed = failed || holo_ring_new(arena, "x, y", &plane) || holo_poly_parse(arena, plane, "1/(1-x-y)", &function) ||
           holo_diagonal(arena, function, 5, &result) || show(arena, &result, "operator") ||
           show(arena, &result, "series");

  failed = failed || holo_ring_new(arena, "x, t", &line) || holo_integrand_parse(arena, line, "exp(-t*x^2)", &gaussian) ||
           holo_period(arena, gaussian, "x", "0..1", 1, 0, &result) || show(arena, &result, "inhomogeneous_operator") ||
           show(arena, &result, "certificate") || holo_poly_parse(arena, line, "x^4", &target) ||
           holo_period_masters(arena, gaussian, "x", NULL, NULL, 0, &target, 1, &result) ||
           show(arena, &result, "coordinates");

  /* The bubble with unit masses, in two dimensions. */
  failed = failed || holo_ring_new(arena, "p, s", &kinematic) || holo_poly_parse(arena, kinematic, "2", &dimension) ||
           list(arena, &kinematic, "1", "1", &masses) || list(arena, &kinematic, NULL, NULL, &powers) ||
           list(arena, &kinematic, "p", "-p", &momenta) || list(arena, &kinematic, "p^2-s", NULL, &kinematics) ||
           holo_graph_period(arena, "1-2, 1-2", dimension, masses, powers, momenta, kinematics, 0, &result) ||
           show(arena, &result, "symanzik") || show(arena, &result, "inhomogeneous_operator");

  if (failed) puts(holo_last_error(arena));
  holo_arena_free(arena);
  return failed;
}

/* Output:
operator_order: 4
series: [1, 0, 0, 0, 0, 120]
operator: 4*t*dt - dt + 2
series: [1, 2, 6, 20, 70]
inhomogeneous_operator: 2*t*dt + 1
certificate: [x]
coordinates: [[(3/4)/t^2]]
symanzik: [x1 + x2, -x1*x2*s + x1^2 + 2*x1*x2 + x2^2]
inhomogeneous_operator: s^2*ds - 4*s*ds + s - 2
*/
