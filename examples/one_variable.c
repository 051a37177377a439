/* One variable: a chosen factor by the adjoint operator, a whole polar part, and the split of the poles. */
#include <holonomic.h>
#include <stdio.h>

static int show(holo_arena *arena, const holo_value *result) {
  const char *text;
  return holo_to_text(arena, *result, &text) || printf("%s\n\n", text) < 0;
}

int main(void) {
  holo_arena *arena = holo_arena_new();
  holo_ring ring;
  holo_poly g, f, factor, quotient;
  holo_ideal denominator;
  holo_value result;

  int failed = holo_ring_new(arena, "z", &ring) || holo_poly_parse(arena, ring, "z^6 + 3", &g) ||
               holo_poly_parse(arena, ring, "(z^2 + 1)^2 (z - 1)", &f) ||
               holo_poly_parse(arena, ring, "z^2 + 1", &factor) || holo_ideal_new(arena, ring, &f, 1, &denominator) ||
               holo_residues_on_factor(arena, g, denominator, factor, "adjoint", &result) || show(arena, &result) ||
               holo_polar_parts(arena, g, denominator, &factor, &result) || show(arena, &result) ||
               holo_poly_divide(arena, g, f, &quotient) || holo_split_poles(arena, quotient, &result) ||
               show(arena, &result);

  if (failed) puts(holo_last_error(arena));
  holo_arena_free(arena);
  return failed;
}

/* Output:
Variables, in order: z
2 poles, or 4 with multiplicities.

2 conjugate poles, each of multiplicity 2:
  z is a root of q = z^2 + 1
  residue = 5/4*z - 1
  the residue is a root of 16*r^2 + 32*r + 41
  complex: z ~ 0.00000 - 1.00000*I, residue ~ -1.00000 - 1.25000*I
  complex: z ~ 0.00000 + 1.00000*I, residue ~ -1.00000 + 1.25000*I

Computed modulo random primes; method: adjoint.

Variables, in order: z
2 poles.

2 conjugate poles, each of multiplicity 2:
  t is a root of q = t^2 + 1
  coefficient of 1/(z - t)^2 = 1/4*t + 1/4
  coefficient of 1/(z - t) = 5/4*t - 1

Computed modulo random primes.

Variables, in order: z

Polynomial part:
  z + 1

Part with simple poles:
  1/(z - 1)

Part with multiple poles:
  (-2*z^3 - 2*z^2 - 3*z - 3)/((z^2 + 1)^2)

Computed modulo random primes.

*/
