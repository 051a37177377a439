/* The sum of all residues, with no text in either direction: terms go in, and limbs come out. */
#include <holonomic.h>
#include <inttypes.h>
#include <stdio.h>

int main(void) {
  const uint64_t one = 1, three = 3, five = 5;
  const holo_integer unit = {&one, 1, 0};
  /* 3 z^2 - 5, and z^7. */
  const uint32_t exponents[] = {2, 0, 7};
  const holo_rational coefficients[] = {{{&three, 1, 0}, unit}, {{&five, 1, 1}, unit}, {unit, unit}};
  const holo_terms below = {2, exponents, coefficients}, above = {1, exponents + 2, coefficients + 2};

  holo_arena *arena = holo_arena_new();
  holo_ring ring;
  holo_poly numerator, denominator;
  holo_ideal denominators;
  holo_value result, value;
  holo_rational sum;

  int failed = holo_ring_new(arena, "z", &ring) || holo_poly_new(arena, ring, &above, &numerator) ||
               holo_poly_new(arena, ring, &below, &denominator) ||
               holo_ideal_new(arena, ring, &denominator, 1, &denominators) ||
               holo_residue_sum(arena, numerator, denominators, NULL, &result) ||
               holo_field(arena, result, "value", &value) || holo_number_limbs(arena, value, &sum);

  if (failed) puts(holo_last_error(arena));
  else printf("%" PRIu64 " over %" PRIu64 "\n", sum.numerator.limbs[0], sum.denominator.limbs[0]);
  holo_arena_free(arena);
  return failed;
}

/* Output:
125 over 81
*/
