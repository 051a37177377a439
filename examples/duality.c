/* The residue pairing: the parts of a class, biorthogonal bases, and Hermite interpolation. */
#include <holonomic.h>
#include <stdio.h>

static int show(holo_arena *arena, const holo_value *result) {
  const char *text;
  return holo_to_text(arena, *result, &text) || printf("%s\n\n", text) < 0;
}

int main(void) {
  holo_arena *arena = holo_arena_new();
  holo_ring ring;
  holo_ideal denominators;
  holo_poly data[2];
  holo_value origin, result;

  /* One function at the origin, and another at the two other zeros. */
  int failed = holo_ring_new(arena, "x, y", &ring) ||
               holo_ideal_parse(arena, ring, "x^2*(x^2 + 1), y - x", &denominators) ||
               holo_poly_parse(arena, ring, "1/(1 - x)", &data[0]) || holo_poly_parse(arena, ring, "1/y", &data[1]) ||
               holo_class_parts(arena, denominators, &result) || show(arena, &result) ||
               holo_biorthogonal_bases(arena, denominators, NULL, "lex", NULL, &result) || show(arena, &result) ||
               holo_interpolate(arena, data, 2, denominators, "lex", &result) || show(arena, &result) ||
               holo_poly_parse(arena, ring, "x^3 + x*y^3", &data[0]) || holo_point_parse(arena, "0, 0", &origin) ||
               holo_jacobian_class(arena, data[0], origin, &result) || show(arena, &result);

  if (failed) puts(holo_last_error(arena));
  holo_arena_free(arena);
  return failed;
}

/* Output:
Variables, in order: x, y

A pole of multiplicity 2:
  x = 0
  y = 0
  the part is [e/F] with e = y^2 + 1
  its class is [1/(x^2*y)] + [1/(x*y^2)]

2 conjugate simple poles:
  t is a root of q = t^2 + 1, where t = y
  x = t
  y = t
  the part is [e/F] with e = -y^2
  coefficient of [1/((x - x(t))*(y - y(t)))] = 1/2*t

Computed modulo random primes.

Variables, in order: x, y

The residue of each product of two standard monomials, in lex order:
       1  y  y^2  y^3
  1    0  0    0    1
  y    0  0    1    0
  y^2  0  1    0   -1
  y^3  1  0   -1    0

The polynomials that are dual to those monomials:
  y^3 + y
  y^2 + 1
  y
  1

Computed modulo random primes; method: bezoutian.

Variables, in order: x, y

The interpolating polynomial, reduced in lex order:
  2*y^3 + y^2 + y + 1
The standard monomials: 1, y, y^2, y^3
The residues of the function times each: 2, 1, -1, 0

Computed modulo random primes.

Variables, in order: x, y

This class generates those that the partial derivatives kill at (0, 0):
  [1/(x*y^5)] - 1/3*[1/(x^3*y^2)]

Computed modulo random primes.

*/
