/* The jobs on a D-module: here the self-similar solutions of the heat equation. */
#include <holonomic.h>
#include <stdio.h>

static int show(holo_arena *arena, const holo_value *result, const char *name) {
  holo_value field;
  const char *text;
  return holo_field(arena, *result, name, &field) || holo_to_text(arena, field, &text) ||
         printf("%s: %s\n", name, text) < 0;
}

int main(void) {
  holo_arena *arena = holo_arena_new();
  holo_ring ring;
  holo_operator p[3];
  holo_poly t;
  holo_module m;
  holo_value point, result;
  const int64_t order[] = {0, 0, 1, 1}, along_x[] = {1, 0};

  int failed = holo_ring_new(arena, "x, t", &ring) || holo_operator_parse(arena, ring, "dx^2 - dt", &p[0]) ||
               holo_operator_parse(arena, ring, "x*dx + 2t*dt + 2", &p[1]) ||
               holo_operator_parse(arena, ring, "dx^3", &p[2]) || holo_poly_parse(arena, ring, "t", &t) ||
               holo_point_parse(arena, "1", &point) || holo_module_new(arena, ring, 1, p, 2, NULL, &m) ||
               holo_module_groebner(arena, m, NULL, NULL, 0, "dt", &result) || show(arena, &result, "basis") ||
               holo_module_normal_form(arena, &p[2], 1, m, NULL, NULL, 0, &result) || show(arena, &result, "value") ||
               holo_module_initial_forms(arena, m, NULL, order, 4, &result) || show(arena, &result, "forms") ||
               holo_module_syzygies(arena, m, &result) || show(arena, &result, "syzygies") ||
               holo_module_dimension(arena, m, &result) || show(arena, &result, "holonomic") ||
               holo_module_holonomic_rank(arena, m, &result) || show(arena, &result, "rank") ||
               holo_module_characteristic_ideal(arena, m, &result) || show(arena, &result, "ideal") ||
               holo_module_singular_locus(arena, m, &result) || show(arena, &result, "ideal") ||
               holo_module_bfunction(arena, m, along_x, 2, &result) || show(arena, &result, "roots") ||
               holo_module_resolution(arena, m, along_x, 2, 0, &result) || show(arena, &result, "shifts") ||
               holo_module_localise(arena, m, t, &result) || show(arena, &result, "module") ||
               holo_restrict(arena, m, "t", point, NULL, &result) || show(arena, &result, "operator") ||
               holo_restriction_modules(arena, m, "t", point, &result) || show(arena, &result, "ideal") ||
               /* The same equations as a system of first order, and with rational coefficients. */
               holo_module_parse(arena, ring, "[[dx, -1], [-dt, dx], [2t*dt + 2, x]]", &m) ||
               holo_module_holonomic_rank(arena, m, &result) || show(arena, &result, "rank") ||
               holo_module_parse_cleared(arena, ring, "dx^2 - dt, dt + x/(2t)*dx + 1/t", &m) ||
               holo_module_holonomic_rank(arena, m, &result) || show(arena, &result, "rank");

  if (failed) puts(holo_last_error(arena));
  holo_arena_free(arena);
  return failed;
}

/* Output:
basis: [t*dx^2 + 1/2*x*dx + 1]
value: dx*dt
forms: [dx^2, x*dx + 2*t*dt, t*dx*dt, t^2*dt^2]
syzygies: [[x*dx + 2*t*dt + 4, -dx^2 + dt]]
holonomic: true
rank: 2
ideal: (dx^2, x*dx + 2*t*dt, t*dx*dt, t^2*dt^2)
ideal: (t^2)
roots: [[1, 1], [0, 1]]
shifts: [[0, 2], [2]]
module: [x*dx + 2*t*dt + 6, t*dx^2 - t*dt - 2]
operator: 2*dx^2 + x*dx + 2
ideal: [2*dx^2 + x*dx + 2]
rank: 2
rank: 2
*/
