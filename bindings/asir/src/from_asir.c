/* Asir's objects as the library's. Buffers come from Asir's collector, so a refusal leaks nothing. */
#include <string.h>

#include "plugin.h"

_Static_assert(sizeof(mp_limb_t) == sizeof(uint64_t) && GMP_NAIL_BITS == 0, "GMP's limbs are passed as they are");

static int is(Obj object, int type) { return object && OID(object) == type; }

static int is_number(Obj object) { return !object || OID(object) == O_N; }

NODE items_of(Obj list) {
  if (!is(list, O_LIST)) refuse("expected a list");
  return BDY((LIST)list);
}

static NODE tuple_of(Obj list, int count) {
  if (length(items_of(list)) != count) refuse("expected a list of %d items", count);
  return items_of(list);
}

char *string_of(Obj string) {
  if (!is(string, O_STR)) refuse("expected a string");
  return BDY((STRING)string);
}

static holo_integer integer_of(mpz_srcptr z) {
  return (holo_integer){(const uint64_t *)mpz_limbs_read(z), mpz_size(z), mpz_sgn(z) < 0};
}

static holo_rational rational_of(Obj number) {
  static const uint64_t unit = 1;
  const holo_integer zero = {&unit, 0, 0}, one = {&unit, 1, 0};
  if (!is_number(number)) refuse("expected a number");
  if (!number) return (holo_rational){zero, one};
  switch (NID((Num)number)) {
    case N_Q: break;
    case N_R:
    case N_B: refuse("floating-point numbers are not supported");
    case N_A: refuse("algebraic numbers are not supported, except as names with the option minpolys");
    case N_C: refuse("complex numbers are not supported, except as names with the option minpolys");
    default: refuse("positive characteristic is not supported");
  }
  Q q = (Q)number;
  if (q->z) return (holo_rational){integer_of(BDY((Z)q)), one};
  return (holo_rational){integer_of(mpq_numref(BDY(q))), integer_of(mpq_denref(BDY(q)))};
}

uint64_t natural_of(Obj number) {
  holo_rational q = rational_of(number);
  if (q.numerator.negative || q.numerator.length > 1 || q.denominator.length > 1 || q.denominator.limbs[0] != 1)
    refuse("expected a natural number below 2^64");
  return q.numerator.length ? q.numerator.limbs[0] : 0;
}

static const char *name_of(V variable) {
  return (long)variable->attr == V_PF ? NAME(((PFINS)variable->priv)->pf) : NAME(variable);
}

static char *joined_names(Obj variables) {
  size_t size = 1;
  for (NODE item = items_of(variables); item; item = NEXT(item)) {
    if (!is(BDY(item), O_P)) refuse("the variables must be a list of indeterminates");
    size += strlen(name_of(VR((P)BDY(item)))) + 1;
  }
  char *names = MALLOC_ATOMIC(size), *end = names;
  *end = 0;
  for (NODE item = items_of(variables); item; item = NEXT(item))
    end = stpcpy(stpcpy(end, name_of(VR((P)BDY(item)))), NEXT(item) ? "," : "");
  return names;
}

holo_ring ring_from(Obj variables) {
  holo_ring ring;
  check(holo_ring_new(arena, joined_names(variables), &ring));
  return ring;
}

/* The terms found so far in a recursive polynomial, and the monomial of the present branch. */
typedef struct {
  size_t width, count;
  const char **names;
  uint32_t *monomial, *exponents;
  holo_rational *coefficients;
} Walk;

static size_t term_count(P p) {
  if (is_number((Obj)p)) return 1;
  size_t count = 0;
  for (DCP term = DC(p); term; term = NEXT(term)) count += term_count(COEF(term));
  return count;
}

static size_t place_of(const Walk *walk, V variable) {
  for (size_t i = 0; i < walk->width && (long)variable->attr != V_PF; i++)
    if (!strcmp(walk->names[i], NAME(variable))) return i;
  refuse("%s is not among the variables", name_of(variable));
}

static void collect(Walk *walk, P p) {
  if (is_number((Obj)p)) {
    memcpy(walk->exponents + walk->count * walk->width, walk->monomial, walk->width * sizeof(uint32_t));
    walk->coefficients[walk->count++] = rational_of((Obj)p);
    return;
  }
  size_t place = place_of(walk, VR(p));
  for (DCP term = DC(p); term; term = NEXT(term)) {
    uint64_t degree = natural_of((Obj)DEG(term));
    if (degree > UINT32_MAX) refuse("an exponent of %s is too large", NAME(VR(p)));
    walk->monomial[place] = degree;
    collect(walk, COEF(term));
  }
  walk->monomial[place] = 0;
}

static holo_poly polynomial_from(holo_ring ring, P p) {
  Walk walk = {0};
  size_t count = term_count(p);
  walk.names = term_names(ring, &walk.width);
  walk.monomial = MALLOC((walk.width + 1) * sizeof(uint32_t));
  walk.exponents = MALLOC_ATOMIC((count * walk.width + 1) * sizeof(uint32_t));
  walk.coefficients = MALLOC(count * sizeof(holo_rational));
  collect(&walk, p);
  holo_poly poly;
  check(holo_poly_new(arena, ring, &(holo_terms){walk.count, walk.exponents, walk.coefficients}, &poly));
  return poly;
}

/* Makes exactly one handle. */
static holo_poly function_from(holo_ring ring, Obj f) {
  if (is_number(f) || is(f, O_P)) return polynomial_from(ring, (P)f);
  holo_poly function;
  if (is(f, O_STR)) {
    check(holo_poly_parse(arena, ring, string_of(f), &function));
    return function;
  }
  if (!is(f, O_R)) refuse("expected a polynomial or a rational function");
  holo_poly above = polynomial_from(ring, NM((R)f)), below = polynomial_from(ring, DN((R)f));
  check(holo_poly_divide(arena, above, below, &function));
  holo_release(arena, above.id);
  holo_release(arena, below.id);
  return function;
}

/* Makes exactly one handle. */
holo_ideal ideal_from(holo_ring ring, Obj generators) {
  holo_poly *polys = MALLOC_ATOMIC((length(items_of(generators)) + 1) * sizeof *polys);
  size_t count = 0;
  for (NODE item = items_of(generators); item; item = NEXT(item)) polys[count++] = function_from(ring, BDY(item));
  holo_ideal ideal;
  check(holo_ideal_new(arena, ring, polys, count, &ideal));
  while (count) holo_release(arena, polys[--count].id);
  return ideal;
}

static holo_value number_from(Obj number) {
  holo_rational limbs = rational_of(number);
  holo_value value;
  check(holo_number_new(arena, &limbs, &value));
  return value;
}

static holo_ring with_constant(holo_ring ring, Obj minpoly) {
  if (!is(minpoly, O_P)) refuse("expected a minimal polynomial");
  const char *name = name_of(VR((P)minpoly));
  uint64_t degree = natural_of((Obj)DEG(DC((P)minpoly)));
  if (degree > UINT16_MAX) refuse("an exponent of %s is too large", name);
  holo_value *coefficients = MALLOC_ATOMIC((degree + 1) * sizeof *coefficients), zero = number_from(NULL), list;
  for (size_t i = 0; i <= degree; i++) coefficients[i] = zero;
  for (DCP term = DC((P)minpoly); term; term = NEXT(term))
    coefficients[natural_of((Obj)DEG(term))] = number_from((Obj)COEF(term));
  check(holo_list_new(arena, coefficients, degree + 1, &list));
  check(holo_ring_with_constant(arena, ring, name, list, &ring));
  return ring;
}

holo_ring ring_with_coefficients_from(Obj parts) {
  NODE part = tuple_of(parts, 3);
  holo_ring ring = ring_from(ARG0(part));
  if (items_of(ARG1(part))) check(holo_ring_with_parameters(arena, ring, joined_names(ARG1(part)), &ring));
  for (NODE item = items_of(ARG2(part)); item; item = NEXT(item)) ring = with_constant(ring, BDY(item));
  return ring;
}

static holo_value operator_from(holo_ring ring, Obj p) {
  holo_ring symbols;
  holo_operator result;
  check(holo_ring_with_derivatives(arena, ring, &symbols));
  /* The tasks that take rational coefficients read them from the quotient of the terms. */
  if (is(p, O_R)) return holo_value_of(function_from(symbols, p).id);
  check(holo_operator_new(arena, ring, function_from(symbols, p), &result));
  return holo_value_of(result.id);
}

static holo_value class_from(holo_ring ring, NODE parts) {
  holo_class result;
  check(holo_class_new(arena, field_from(ring, "function", ARG1(parts)), function_from(ring, ARG0(parts)), &result));
  return holo_value_of(result.id);
}

static holo_value integrand_from(holo_ring ring, NODE parts) {
  size_t count = 0, room = length(items_of(ARG1(parts))) + 1;
  holo_poly *factors = MALLOC_ATOMIC(room * sizeof *factors);
  holo_value *powers = MALLOC_ATOMIC(room * sizeof *powers), exponents;
  for (NODE item = items_of(ARG1(parts)); item; item = NEXT(item), count++) {
    NODE power = tuple_of(BDY(item), 2);
    factors[count] = function_from(ring, ARG0(power));
    powers[count] = holo_value_of(function_from(ring, ARG1(power)).id);
  }
  check(holo_list_new(arena, powers, count, &exponents));
  holo_poly rational = function_from(ring, ARG0(parts)), exponent = function_from(ring, ARG2(parts));
  holo_module result;
  check(holo_module_of_function(arena, rational, factors, count, exponents, exponent, &result));
  return holo_value_of(result.id);
}

static holo_value item_from(holo_ring ring, const char *kind, Obj item) {
  holo_value value;
  if (is(item, O_STR)) {
    check(holo_text_new(arena, string_of(item), &value));
    return value;
  }
  if (is(item, O_BYTEARRAY) && ((BYTEARRAY)item)->len == sizeof value.id) {
    memcpy(&value.id, BDY((BYTEARRAY)item), sizeof value.id);
    return value;
  }
  if (!strcmp(kind, "function")) return holo_value_of(function_from(ring, item).id);
  if (!strcmp(kind, "operator")) return operator_from(ring, item);
  if (!strcmp(kind, "class")) return class_from(ring, tuple_of(item, 2));
  if (!strcmp(kind, "integrand")) return integrand_from(ring, tuple_of(item, 3));
  return number_from(item);
}

holo_value field_from(holo_ring ring, const char *kind, Obj items) {
  holo_value *values = MALLOC_ATOMIC((length(items_of(items)) + 1) * sizeof *values), list;
  size_t count = 0;
  for (NODE item = items_of(items); item; item = NEXT(item)) values[count++] = item_from(ring, kind, BDY(item));
  if (!strcmp(kind, "flag") && count == 1) return values[0];
  check(holo_list_new(arena, values, count, &list));
  return list;
}
