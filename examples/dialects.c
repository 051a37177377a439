/* Asir prints dx*x for x*dx, and Singular reads it as a composition. */
#include <holonomic.h>
#include <stdio.h>

int main(void) {
  const char *dialects[] = {"asir", "singular"}, *text;
  holo_arena *arena = holo_arena_new();
  holo_ring plain, ring;
  holo_operator operator;

  int failed = holo_ring_new(arena, "x", &plain);
  if (!failed && holo_operator_parse(arena, plain, "dx*x", &operator) == HOLO_PARSE) puts("no dialect: refused");
  for (int k = 0; !failed && k < 2; k++) {
    failed = holo_ring_with_dialect(arena, plain, dialects[k], &ring) ||
             holo_operator_parse(arena, ring, "dx*x", &operator) ||
             holo_to_format(arena, holo_value_of(operator.id), "text", &text);
    if (!failed) printf("%s: %s\n", dialects[k], text);
  }

  if (failed) puts(holo_last_error(arena));
  holo_arena_free(arena);
  return failed;
}

/* Output:
no dialect: refused
asir: x*dx
singular: x*dx + 1
*/
