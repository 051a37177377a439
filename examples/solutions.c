/* From an equation to its solutions: exponents, a series, a factorisation, and pi to thirty proved digits. */
#include <holonomic.h>
#include <stdio.h>

static int show(holo_arena *arena, const holo_value *result, const char *name) {
  holo_value field;
  const char *text;
  return holo_field(arena, *result, name, &field) || holo_to_text(arena, field, &text) ||
         printf("%s: %s\n", name, text) < 0;
}

static int pair(holo_arena *arena, const holo_ring *ring, const char *first, const char *second, holo_value *list) {
  holo_poly a, b;
  if (holo_poly_parse(arena, *ring, first, &a) || holo_poly_parse(arena, *ring, second, &b)) return 1;
  const holo_value items[] = {holo_value_of(a.id), holo_value_of(b.id)};
  return holo_list_new(arena, items, 2, list);
}

int main(void) {
  holo_arena *arena = holo_arena_new();
  holo_ring line;
  holo_operator arctangent;
  holo_value initial, path, result, points, first;

  /* Four times the arctangent begins with 0 + 4t, and is pi at 1. */
  int failed = holo_ring_new(arena, "t", &line) || holo_operator_parse(arena, line, "(t^2+1)*dt^2+2*t*dt", &arctangent) ||
               pair(arena, &line, "0", "4", &initial) || pair(arena, &line, "0", "1", &path);

  failed = failed || holo_exponents(arena, arctangent, &result) || holo_field(arena, result, "singularities", &points) ||
           holo_item(arena, points, 0, &first) || show(arena, &first, "polynomial") || show(arena, &first, "exponents");
  failed = failed || holo_series(arena, arctangent, NULL, 6, &initial, NULL, 0, &result) || show(arena, &result, "series");
  failed = failed || holo_recurrence(arena, arctangent, NULL, &result) || show(arena, &result, "recurrence");
  failed = failed || holo_operator_factor(arena, arctangent, &result) || show(arena, &result, "factors");
  failed = failed || holo_evaluate(arena, arctangent, initial, path, 30, &result) || show(arena, &result, "decimal");
  failed = failed || holo_transition(arena, arctangent, path, 6, &result) || show(arena, &result, "matrix");

  if (failed) puts(holo_last_error(arena));
  holo_arena_free(arena);
  return failed;
}

/* Output:
polynomial: t^2 + 1
exponents: [[0, 2]]
series: [0, 4, 0, -4/3, 0, 4/5]
recurrence: [n^2 + n, 0, n^2 + 3*n + 2]
factors: [t^2*dt + dt + 2*t, dt]
decimal: 3.14159265358979323846264338328
matrix: [[1.000000, 0.785398], [0.000000, 0.500000]]
*/
