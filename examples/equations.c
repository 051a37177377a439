/* Solutions beside a curve, and the residues of one function. */
#include <holonomic.h>
#include <stdio.h>

static int show(holo_arena *arena, const holo_value *result, const char *name) {
  holo_value field;
  const char *text;
  return holo_field(arena, *result, name, &field) || holo_to_json(arena, field, &text) ||
         printf("%s: %s\n", name, text) < 0;
}

/* The hyperbola y = 1/x solves both equations, and so do two points beside it. */
static int solutions(holo_arena *arena) {
  holo_ring ring;
  holo_ideal equations;
  holo_poly hyperbola;
  holo_value result;
  return holo_ring_new(arena, "y, x", &ring) ||
         holo_ideal_parse(arena, ring, "(y - 1/x)*(x^2 - 2), (y - 1/x)*(y - 5)", &equations) ||
         holo_isolated_solutions(arena, equations, NULL, &result) || show(arena, &result, "minpoly") ||
         holo_poly_parse(arena, ring, "x*y - 1", &hyperbola) || holo_solve_off(arena, equations, hyperbola, &result) ||
         show(arena, &result, "points");
}

static int residues(holo_arena *arena) {
  holo_ring ring;
  holo_poly function, numerator;
  holo_ideal denominator;
  holo_value result, form, part;
  return holo_ring_new(arena, "z", &ring) || holo_poly_parse(arena, ring, "z^2/(z - 3)", &function) ||
         holo_function_residues(arena, function, NULL, &result) || show(arena, &result, "components") ||
         holo_function_as_form(arena, function, &form) ||
         holo_field(arena, form, "numerator", &part) || holo_as_poly(arena, part, &numerator) ||
         holo_field(arena, form, "denominators", &part) || holo_as_ideal(arena, part, &denominator) ||
         holo_residue_at_infinity(arena, numerator, denominator, NULL, &result) || show(arena, &result, "value");
}

int main(void) {
  holo_arena *arena = holo_arena_new();
  int failed = solutions(arena) || residues(arena);
  if (failed) puts(holo_last_error(arena));
  holo_arena_free(arena);
  return failed;
}

/* Output:
minpoly: ["-2", "0", "1"]
points: 2
components: [{"points": 1, "multiplicity": 1, "location": {"form": ["1"], "minpoly": ["-3", "1"], "numerators": [["3"]]}, "point": ["3"], "residue": ["9"], "minpoly": ["-9", "1"], "value": "9"}]
value: "-9"
*/
