/* Residues and a singularity with a parameter, and residues as they are posed in practice. */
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
  holo_ring plain, ring, complex;
  holo_poly g, h, f, factors[3];
  holo_ideal ideal;
  holo_value origin, minpoly, result;

  int failed = holo_ring_new(arena, "x, y", &plain) || holo_ring_with_parameters(arena, plain, "a", &ring) ||
               holo_point_parse(arena, "0, 0", &origin) || holo_poly_parse(arena, ring, "1 + x", &g) ||
               holo_ideal_parse(arena, ring, "x^2*(x - a), y - x", &ideal) || holo_poly_parse(arena, ring, "x", &h) ||
               holo_residue_at(arena, g, ideal, origin, NULL, &result) || show(arena, &result, "value") ||
               show(arena, &result, "conditions") ||
               holo_residue_sum_off(arena, g, ideal, h, NULL, &result) || show(arena, &result, "value") ||
               holo_residues_off(arena, g, ideal, h, NULL, &result) || show(arena, &result, "conditions") ||
               holo_ideal_annihilator(arena, ideal, origin, -1, NULL, &result) || show(arena, &result, "operators") ||
               holo_poly_parse(arena, ring, "a*x^2 + x^3 + y^2", &f) ||
               holo_stratify(arena, f, origin, &result) || show(arena, &result, "strata") ||
               holo_point_parse(arena, "1, 0, 1", &minpoly) ||
               holo_ring_with_constant(arena, plain, "i", minpoly, &complex) ||
               holo_poly_parse(arena, complex, "x", &g) || holo_poly_parse(arena, complex, "y", &factors[0]) ||
               holo_poly_parse(arena, complex, "i*x + y", &factors[1]) ||
               holo_poly_parse(arena, complex, "x - y", &factors[2]) ||
               holo_grouped_residues(arena, g, factors, 3, origin, NULL, &result) || show(arena, &result, "groupings") ||
               holo_poly_parse(arena, plain, "x*y", &g) || holo_ideal_parse(arena, plain, "x^2 - 1, y^2 - x", &ideal) ||
               holo_residues_at_infinity(arena, g, ideal, &result) || show(arena, &result, "value");

  if (failed) puts(holo_last_error(arena));
  holo_arena_free(arena);
  return failed;
}

/* Output:
value: (-a - 1)/a^2
conditions: [a]
value: (a + 1)/a^2
conditions: [a]
operators: [x - y, y^2, y*a*dx + y*a*dy - y + 2*a]
strata: [(condition = a, defined = true, isolated = true, milnor = 2, tjurina = 2, quasi_homogeneous = true, monomials = [1, x], multiplicities = [2, 1], roots = [[-5/6, 1], [-1, 1], [-7/6, 1]])]
groupings: [(grouping = [1, 1, 2], isolated = true, multiplicity = 2, value = 1/2*i - 1/2), (grouping = [1, 2, 1], isolated = true, multiplicity = 2, value = 1/2*i + 1/2), (grouping = [1, 2, 2], isolated = true, multiplicity = 2, value = i)]
value: -1
*/
