/* A user's program: it compares the header with the library, and prints one residue. */
#include <holonomic.h>
#include <stdio.h>
#include <string.h>

#if HOLO_VERSION_NUMBER < 1000
#error "the header is older than the first release"
#endif

int main(void) {
  if (holo_version_number() != HOLO_VERSION_NUMBER || strcmp(holo_version(), HOLO_VERSION) != 0) {
    printf("the header has version %s, and the library %s\n", HOLO_VERSION, holo_version());
    return 1;
  }

  holo_arena *arena = holo_arena_new();
  holo_ring ring;
  holo_ideal denominators;
  holo_poly numerator;
  holo_value origin, result, value;
  const char *text;
  int failed = holo_ring_new(arena, "x, y", &ring) ||
               holo_ideal_parse(arena, ring, "3x^2 + y^5, 7y^6 + 5xy^4", &denominators) ||
               holo_poly_parse(arena, ring, "x^2 - y^3", &numerator) || holo_point_parse(arena, "0, 0", &origin) ||
               holo_residue_at(arena, numerator, denominators, origin, NULL, &result) ||
               holo_field(arena, result, "value", &value) || holo_to_text(arena, value, &text);
  puts(failed ? holo_last_error(arena) : text);
  holo_arena_free(arena);
  return failed;
}
