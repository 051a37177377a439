/* The Tjurina numbers of the singularity E18 in its two moduli, and the cell of given values. */
#include <holonomic.h>
#include <stdio.h>

int main(void) {
  holo_arena *arena = holo_arena_new();
  holo_ring plain, ring;
  holo_poly f;
  holo_value origin, none, strata, values, cell;
  const char *text;

  int failed = holo_ring_new(arena, "x, y", &plain) || holo_ring_with_parameters(arena, plain, "a, b", &ring) ||
               holo_poly_parse(arena, ring, "x^3 + y^10 + a*x*y^7 + b*x*y^8", &f) ||
               holo_point_parse(arena, "0, 0", &origin) || holo_list_new(arena, NULL, 0, &none) ||
               holo_stratify_by(arena, f, origin, "tjurina", none, none, &strata) ||
               holo_to_text(arena, strata, &text) || puts(text) < 0 ||
               holo_point_parse(arena, "0, 1/2", &values) || holo_cell_at(arena, strata, values, &cell) ||
               holo_to_text(arena, cell, &text) || puts(text) < 0;

  /* Other jobs with parameters give conditions, unless they are told not to. */
  failed = failed || holo_set_conditions(arena, 0) || holo_singularity(arena, f, origin, 0, &cell) ||
           holo_field(arena, cell, "generic_only", &cell) || holo_to_text(arena, cell, &text) || puts(text) < 0;

  if (failed) puts(holo_last_error(arena));
  holo_arena_free(arena);
  return failed;
}

/* Output:
Variables, in order: x, y

At (0, 0), the values of a, b fall into 3 cells:
  cell                  Tjurina
  1. a != 0                  16
  2. a = 0, but b != 0       17
  3. a = b = 0               18

Computed modulo random primes.
(zero = [a], nonzero = [b], dimension = 1, defined = true, isolated = true, tjurina = 17)
true
*/
