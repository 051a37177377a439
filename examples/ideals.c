/* The jobs on a zero-dimensional ideal. */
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
  holo_ideal ideal;
  holo_poly p;
  holo_value result;

  int failed = holo_ring_new(arena, "x, y", &ring) || holo_ideal_parse(arena, ring, "(x^2 - 2)^2, y = x + 1", &ideal) ||
               holo_poly_parse(arena, ring, "x^5", &p) ||
               holo_groebner(arena, ideal, "lex", &result) || show(arena, &result, "basis") ||
               holo_normal_form(arena, p, ideal, "lex", &result) || show(arena, &result, "value") ||
               holo_standard_monomials(arena, ideal, "lex", &result) || show(arena, &result, "monomials") ||
               holo_multiplication_matrix(arena, p, ideal, "lex", &result) || show(arena, &result, "matrix") ||
               holo_radical(arena, ideal, "lex", &result) || show(arena, &result, "basis") ||
               holo_primary_decomposition(arena, ideal, "lex", &result) || show(arena, &result, "components") ||
               holo_solve(arena, ideal, &result) || show(arena, &result, "minpoly") ||
               holo_residue_polynomials(arena, p, ideal, "lex", NULL, &result) || show(arena, &result, "components");

  if (failed) puts(holo_last_error(arena));
  holo_arena_free(arena);
  return failed;
}

/* Output:
basis: ["y^4 - 4*y^3 + 2*y^2 + 4*y + 1", "x - y + 1"]
value: "4*y^3 - 12*y^2 + 8*y"
monomials: ["1", "y", "y^2", "y^3"]
matrix: [["0", "-4", "-4", "-16"], ["8", "-16", "-20", "-68"], ["-12", "0", "-24", "-52"], ["4", "4", "16", "40"]]
basis: ["y^2 - 2*y - 1", "x - y + 1"]
components: [{"points": 2, "multiplicity": 2, "location": {"form": ["0", "1"], "minpoly": ["-1", "-2", "1"], "numerators": [["4", "0"], ["2", "2"]]}, "prime": ["y^2 - 2*y - 1", "x - y + 1"], "primary": ["y^4 - 4*y^3 + 2*y^2 + 4*y + 1", "x - y + 1"]}]
minpoly: ["-1", "-2", "1"]
components: [{"points": 2, "multiplicity": 2, "location": {"form": ["0", "1"], "minpoly": ["-1", "-2", "1"], "numerators": [["4", "0"], ["2", "2"]]}, "residue": ["-4", "4"], "minpoly": ["-2", "1"], "value": "2", "prime": ["y^2 - 2*y - 1", "x - y + 1"], "polynomial": "2"}]
*/
