/* The local degree of a real map: here the conjugate of z^3. */
#include <holonomic.h>
#include <stdio.h>

int main(void) {
  holo_arena *arena = holo_arena_new();
  holo_ring ring;
  holo_ideal map;
  holo_value origin, result, field;
  int64_t degree;

  int failed = holo_ring_new(arena, "x, y", &ring) ||
               holo_ideal_parse(arena, ring, "x^3 - 3*x*y^2, y^3 - 3*x^2*y", &map) ||
               holo_point_parse(arena, "0, 0", &origin) || holo_signature(arena, map, origin, &result) ||
               holo_field(arena, result, "signature", &field) || holo_as_integer(arena, field, &degree);

  if (failed) puts(holo_last_error(arena));
  else printf("degree %d\n", (int)degree);
  holo_arena_free(arena);
  return failed;
}

/* Output:
degree -3
*/
