/* Powers of the cusp: b-functions, annihilators, and the cohomology of its complement. */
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
  holo_poly f;
  holo_value point, root, exponents, result;

  int failed = holo_ring_new(arena, "x, y", &ring) || holo_poly_parse(arena, ring, "x^3 - y^2", &f) ||
               holo_point_parse(arena, "1, 1", &point) || holo_number_parse(arena, "-7/6", &root) ||
               holo_point_parse(arena, "1/6", &exponents) ||
               holo_bfunction(arena, f, NULL, NULL, &result) || show(arena, &result, "roots") ||
               holo_bfunction(arena, f, &point, NULL, &result) || show(arena, &result, "roots") ||
               holo_bfunction_operator(arena, f, NULL, &result) || show(arena, &result, "operator") ||
               holo_bfunction_root(arena, f, root, NULL, &result) || show(arena, &result, "multiplicity") ||
               holo_power_annihilator(arena, ring, &f, 1, &result) || show(arena, &result, "annihilator") ||
               holo_localised_powers(arena, ring, &f, 1, exponents, &result) || show(arena, &result, "module") ||
               holo_derham(arena, ring, &f, 1, exponents, NULL, &result) || show(arena, &result, "betti");

  if (failed) puts(holo_last_error(arena));
  holo_arena_free(arena);
  return failed;
}

/* Output:
roots: [[-5/6, 1], [-1, 1], [-7/6, 1]]
roots: [[-1, 1]]
operator: 1/27*dx^3 - 1/6*x*dx*dy^2 - 1/8*y*dy^3 - 3/8*dy^2
multiplicity: 1
annihilator: [2*y*dx + 3*x^2*dy, 2*x*dx + 3*y*dy - 6*s]
module: [2*y*dx + 3*x^2*dy, 2*x*dx + 3*y*dy + 5]
betti: [0, 1, 1]
*/
