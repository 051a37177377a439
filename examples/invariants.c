/* Invariants of a cusp, and a residue with an analytic germ. */
#include <holonomic.h>
#include <stdio.h>

static int show(holo_arena *arena, const holo_value *result, const char *name) {
  holo_value field;
  const char *text;
  return holo_field(arena, *result, name, &field) || holo_to_json(arena, field, &text) ||
         printf("%s: %s\n", name, text) < 0;
}

int main(void) {
  holo_arena *arena = holo_arena_new();
  holo_ring ring;
  holo_poly f;
  holo_ideal curve;
  holo_value origin, bound, result;

  int failed = holo_ring_new(arena, "x, y", &ring) || holo_poly_parse(arena, ring, "x^2 - y^3", &f) ||
               holo_ideal_parse(arena, ring, "x^2 - y^3", &curve) || holo_point_parse(arena, "0, 0", &origin) ||
               holo_number_parse(arena, "1", &bound) ||
               holo_spectrum(arena, f, origin, &result) || show(arena, &result, "spectrum") ||
               holo_multiplier_ideals(arena, curve, bound, &result) || show(arena, &result, "jumping_numbers") ||
               holo_complement_betti(arena, curve, &result) || show(arena, &result, "betti") ||
               holo_germ_residue(arena, ring, "exp(x + y)", "sin(x)^2, y^3", "0, 0", NULL, &result) ||
               show(arena, &result, "value");

  if (failed) puts(holo_last_error(arena));
  holo_arena_free(arena);
  return failed;
}

/* Output:
spectrum: [["-1/6", 1], ["1/6", 1]]
jumping_numbers: ["5/6", "1"]
betti: [1, 1, 0]
value: "1/2"
*/
