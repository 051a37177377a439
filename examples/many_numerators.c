/* Residues at one point for many numerators. The ideal keeps its local class, and each round's handles are rewound. */
#include <holonomic.h>
#include <stdio.h>

int main(void) {
  const char *numerators[] = {"x^2 - y^3", "x*y^5", "y^7/(1 - y)"}, *text;
  holo_arena *arena = holo_arena_new();
  holo_ring ring;
  holo_ideal denominators;
  holo_poly numerator;
  holo_value origin, result, value;
  uint64_t mark = 0;

  int failed = holo_ring_new(arena, "x, y", &ring) ||
               holo_ideal_parse(arena, ring, "3x^2 + y^5, 7y^6 + 5xy^4", &denominators) ||
               holo_point_parse(arena, "0, 0", &origin) || holo_mark(arena, &mark);
  for (int k = 0; !failed && k < 3; k++) {
    failed = holo_poly_parse(arena, ring, numerators[k], &numerator) ||
             holo_residue_at(arena, numerator, denominators, origin, NULL, &result) ||
             holo_field(arena, result, "value", &value) || holo_to_text(arena, value, &text) ||
             printf("%s: %s\n", numerators[k], text) < 0 || holo_rewind(arena, mark);
  }

  if (failed) puts(holo_last_error(arena));
  holo_arena_free(arena);
  return failed;
}

/* Output:
x^2 - y^3: 24462500/68641485507
x*y^5: 1/21
y^7/(1 - y): -5/147
*/
