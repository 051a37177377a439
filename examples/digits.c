/* Twenty digits of the residues of dz/(z^3 - 2). */
#include <holonomic.h>
#include <stdio.h>

static int show(holo_arena *arena, holo_value pole) {
  holo_value field, parts;
  uint64_t real;
  const char *text;
  if (holo_field(arena, pole, "real", &field) || holo_as_count(arena, field, &real) ||
      holo_field(arena, pole, "residue", &field) || holo_decimal_parts(arena, field, &parts) ||
      holo_field(arena, parts, "re", &field) || holo_to_text(arena, field, &text))
    return 1;
  printf("%s pole, real part of the residue %s\n", real ? "real" : "complex", text);
  return 0;
}

int main(void) {
  holo_arena *arena = holo_arena_new();
  holo_ring ring;
  holo_ideal denominator;
  holo_poly numerator;
  holo_value exact, result, components, component, poles, pole;
  size_t count = 0;

  int failed = holo_ring_new(arena, "z", &ring) || holo_ideal_parse(arena, ring, "z^3 - 2", &denominator) ||
               holo_poly_parse(arena, ring, "1", &numerator) || holo_residues(arena, numerator, denominator, &exact) ||
               holo_with_digits(arena, exact, 20, &result) || holo_field(arena, result, "components", &components) ||
               holo_item(arena, components, 0, &component) || holo_field(arena, component, "decimals", &poles) ||
               holo_length(arena, poles, &count);
  for (size_t k = 0; !failed && k < count; k++) failed = holo_item(arena, poles, k, &pole) || show(arena, pole);

  if (failed) puts(holo_last_error(arena));
  holo_arena_free(arena);
  return failed;
}

/* Output:
real pole, real part of the residue 0.20998684164914552746
complex pole, real part of the residue -0.10499342082457276373
complex pole, real part of the residue -0.10499342082457276373
*/
