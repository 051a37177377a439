/* One polynomial, written for five systems. */
#include <holonomic.h>
#include <stdio.h>

int main(void) {
  const char *formats[] = {"mathematica", "singular", "asir", "macaulay2", "sympy"}, *text;
  holo_arena *arena = holo_arena_new();
  holo_ring ring;
  holo_poly poly;

  int failed = holo_ring_new(arena, "s[1,2], \\[Epsilon]", &ring) ||
               holo_poly_parse(arena, ring, "s[1,2]^2 - \\[Epsilon]/2", &poly);
  for (int k = 0; !failed && k < 5; k++) {
    failed = holo_to_format(arena, holo_value_of(poly.id), formats[k], &text);
    if (!failed) printf("%s: %s\n", formats[k], text);
  }

  if (failed) puts(holo_last_error(arena));
  holo_arena_free(arena);
  return failed;
}

/* Output:
mathematica: s[1,2]^2 - 1/2*\[Epsilon]
singular: s(1)(2)^2 - 1/2*epsilon
asir: s_1_2^2 - 1/2*epsilon
macaulay2: s_(1,2)^2 - 1/2*ϵ
sympy: s[1,2]**2 - Rational(1, 2)*epsilon
*/
