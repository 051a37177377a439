/* Every pole at once, read field by field. */
#include <holonomic.h>
#include <stdio.h>

static int show(holo_arena *arena, holo_value component) {
  const char *names[] = {"points", "multiplicity", "minpoly"}, *text;
  holo_value field;
  for (int k = 0; k < 3; k++) {
    if (holo_field(arena, component, names[k], &field) || holo_to_text(arena, field, &text)) return 1;
    printf("%s %s%s", names[k], text, k < 2 ? ", " : "\n");
  }
  return 0;
}

int main(void) {
  holo_arena *arena = holo_arena_new();
  holo_ring ring;
  holo_ideal denominators;
  holo_poly numerator;
  holo_value result, components, component;
  size_t count = 0;

  int failed = holo_ring_new(arena, "x, y", &ring) ||
               holo_ideal_parse(arena, ring, "x*(x^2 + 1)^2, y^2 - x*y", &denominators) ||
               holo_poly_parse(arena, ring, "1 + y", &numerator) ||
               holo_residues(arena, numerator, denominators, &result) ||
               holo_field(arena, result, "components", &components) || holo_length(arena, components, &count);
  for (size_t k = 0; !failed && k < count; k++) {
    failed = holo_item(arena, components, k, &component) || show(arena, component);
  }

  if (failed) puts(holo_last_error(arena));
  holo_arena_free(arena);
  return failed;
}

/* Output:
points 1, multiplicity 2, minpoly [-1, 1]
points 2, multiplicity 2, minpoly [13, 16, 16]
points 2, multiplicity 2, minpoly [9, 0, 16]
*/
