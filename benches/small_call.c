/* The time of a small call through C, as a host makes it in a loop: the residue of E12 at the origin, from text to text. */
#include <holonomic.h>
#include <stdio.h>
#include <string.h>
#include <time.h>

enum { CALLS = 5000 };

static int call(holo_arena *arena) {
  holo_ring ring;
  holo_ideal denominators;
  holo_poly numerator;
  holo_value origin, result, value;
  const char *text;
  uint64_t mark;
  return holo_mark(arena, &mark) || holo_ring_new(arena, "x, y", &ring) ||
         holo_ideal_parse(arena, ring, "3x^2 + y^5, 7y^6 + 5xy^4", &denominators) ||
         holo_poly_parse(arena, ring, "x^2 - y^3", &numerator) || holo_point_parse(arena, "0, 0", &origin) ||
         holo_residue_at(arena, numerator, denominators, origin, NULL, &result) ||
         holo_field(arena, result, "value", &value) || holo_to_text(arena, value, &text) ||
         strcmp(text, "24462500/68641485507") || holo_rewind(arena, mark);
}

int main(void) {
  holo_arena *arena = holo_arena_new();
  clock_t start = clock();
  int failed = 0;
  for (int k = 0; k < CALLS && !failed; k++) failed = call(arena);
  if (failed) printf("failed: %s\n", holo_last_error(arena));
  else printf("E12 through C: %.3f ms\n", 1e3 * (double)(clock() - start) / CLOCKS_PER_SEC / CALLS);
  holo_arena_free(arena);
  return failed;
}
