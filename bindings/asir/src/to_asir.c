/* The library's values as Asir's. */
#include <string.h>

#include "plugin.h"

static char *copy_of(const char *text) { return strcpy(MALLOC_ATOMIC(strlen(text) + 1), text); }

static const char *text_of(holo_value value) {
  const char *text;
  check(holo_to_text(arena, value, &text));
  return text;
}

static Obj string(const char *text) {
  STRING result;
  MKSTR(result, copy_of(text));
  return (Obj)result;
}

static Obj variable(const char *name) {
  P result;
  makevar(copy_of(name), &result);
  return (Obj)result;
}

static Obj list(NODE items) {
  LIST result;
  MKLIST(result, items);
  return (Obj)result;
}

static NODE prepend(Obj item, NODE rest) {
  NODE result;
  MKNODE(result, item, rest);
  return result;
}

static Obj named(const char *name, Obj item) { return list(mknode(2, string(name), item)); }

static void read_limbs(mpz_ptr z, holo_integer integer) {
  mpz_import(z, integer.length, -1, sizeof(uint64_t), 0, 0, integer.limbs);
  if (integer.negative) mpz_neg(z, z);
}

/* Asir adopts the limbs. Its zero is NULL, and a whole number must be a Z. */
static Obj rational(holo_rational limbs) {
  if (!limbs.numerator.length) return NULL;
  mpq_t value;
  mpq_init(value);
  read_limbs(mpq_numref(value), limbs.numerator);
  read_limbs(mpq_denref(value), limbs.denominator);
  if (mpz_cmp_ui(mpq_denref(value), 1)) {
    Q fraction;
    MPQTOQ(value, fraction);
    return (Obj)fraction;
  }
  Z integer;
  MPZTOZ(mpq_numref(value), integer);
  return (Obj)integer;
}

static Obj natural(uint64_t count) {
  const uint64_t one = 1;
  return rational((holo_rational){{&count, count != 0, 0}, {&one, 1, 0}});
}

static Obj integer(int64_t n) {
  const uint64_t one = 1, size = n < 0 ? -(uint64_t)n : (uint64_t)n;
  return rational((holo_rational){{&size, size != 0, n < 0}, {&one, 1, 0}});
}

static NODE variables(holo_ring ring) {
  NODE result = NULL;
  size_t count;
  check(holo_ring_size(arena, ring, &count));
  while (count--) {
    const char *name;
    check(holo_ring_variable(arena, ring, count, &name));
    result = prepend(variable(name), result);
  }
  return result;
}

/* The sum of `count` terms from `first` on. Halving keeps the additions from taking quadratic time. */
static P sum(const holo_terms *terms, NODE names, size_t first, size_t count) {
  P result;
  if (count > 1) {
    addp(CO, sum(terms, names, first, count / 2), sum(terms, names, first + count / 2, count - count / 2), &result);
    return result;
  }
  check(HOLO_OK);
  result = (P)rational(terms->coefficients[first]);
  for (const uint32_t *exponent = terms->exponents + first * length(names); names; names = NEXT(names), exponent++) {
    if (!*exponent) continue;
    DCP term;
    P power;
    NEWDC(term);
    DEG(term) = (Z)natural(*exponent);
    COEF(term) = (P)ONE;
    MKP(VR((P)BDY(names)), term, power);
    mulp(CO, result, power, &result);
  }
  return result;
}

const char **term_names(holo_ring ring, size_t *count) {
  size_t own, more;
  holo_value parameters, item;
  check(holo_ring_size(arena, ring, &own));
  check(holo_ring_parameters(arena, ring, &parameters));
  check(holo_length(arena, parameters, &more));
  const char **names = MALLOC((own + more + 1) * sizeof *names);
  for (size_t i = 0; i < own; i++) check(holo_ring_variable(arena, ring, i, &names[i]));
  for (size_t i = 0; i < more; i++) {
    check(holo_item(arena, parameters, i, &item));
    names[own + i] = copy_of(text_of(item));
    holo_release(arena, item.id);
  }
  holo_release(arena, parameters.id);
  *count = own + more;
  return names;
}

/* With the parameters and constants. */
static NODE variables_of(holo_poly poly) {
  holo_ring ring;
  size_t count;
  NODE result = NULL;
  check(holo_poly_ring(arena, poly, &ring));
  const char **names = term_names(ring, &count);
  /* Asir orders new indeterminates as it meets them. */
  for (size_t i = 0; i < count; i++) variable(names[i]);
  while (count--) result = prepend(variable(names[count]), result);
  return result;
}

static Obj polynomial(holo_poly poly) {
  holo_terms terms;
  check(holo_poly_terms(arena, poly, &terms));
  return terms.count ? (Obj)sum(&terms, variables_of(poly), 0, terms.count) : NULL;
}

static Obj function(holo_poly poly) {
  holo_poly above, below;
  check(holo_poly_numerator(arena, poly, &above));
  check(holo_poly_denominator(arena, poly, &below));
  Obj result = polynomial(above), denominator = polynomial(below);
  if (OID(denominator) == O_N) return result;
  /* Asir would print 1/(2*a) as (1/2)/(a). */
  Q content;
  P primitive;
  ptozp((P)result, 1, &content, &primitive);
  if (!content->z) {
    Z scale;
    dnq(content, &scale);
    mulr(CO, result, (Obj)scale, &result);
    mulr(CO, denominator, (Obj)scale, &denominator);
  }
  divr(CO, result, denominator, &result);
  return result;
}

static Obj class(holo_class sigma) {
  holo_poly terms;
  holo_value point;
  FUNC constructor;
  check(holo_class_terms(arena, sigma, &terms));
  check(holo_class_point(arena, sigma, &point));
  gen_searchf("holo.class", &constructor);
  return bevalf(constructor, mknode(3, polynomial(terms), list(variables_of(terms)), to_asir(point)), NULL);
}

static Obj decimal(holo_value value) {
  holo_value parts;
  FUNC constructor;
  check(holo_decimal_parts(arena, value, &parts));
  gen_searchf("holo.decimal", &constructor);
  return bevalf(constructor, mknode(1, to_asir(parts)), NULL);
}

static Obj in_field(const char *name, holo_value value);

static Obj module(holo_module presented) {
  static const char *const FIELDS[] = {"variables", "central", "generators", "relations"};
  holo_value record, field;
  NODE result = NULL;
  check(holo_module_presentation(arena, presented, &record));
  for (size_t i = sizeof FIELDS / sizeof *FIELDS; i--;) {
    check(holo_field(arena, record, FIELDS[i], &field));
    result = prepend(named(FIELDS[i], in_field(FIELDS[i], field)), result);
  }
  return list(result);
}

static holo_kind kind_of(holo_value value) {
  holo_kind kind;
  check(holo_kind_of(arena, value, &kind));
  return kind;
}

#include "fields.inc"

static int holds_names(const char *field) {
  for (size_t i = 0; i < sizeof NAME_FIELDS / sizeof *NAME_FIELDS; i++)
    if (!strcmp(field, NAME_FIELDS[i])) return 1;
  return 0;
}

/* A record is a list of pairs. A list belongs to the field `name`. */
static Obj sequence(holo_value value, const char *name) {
  NODE result = NULL;
  size_t count;
  int is_record = kind_of(value) == HOLO_KIND_RECORD;
  check(holo_length(arena, value, &count));
  while (count--) {
    holo_value item;
    check(holo_item(arena, value, count, &item));
    if (is_record) check(holo_field_name(arena, value, count, &name));
    Obj converted = in_field(name, item);
    result = prepend(is_record ? named(name, converted) : converted, result);
  }
  return list(result);
}

/* A text stays a string, unless its field holds the names of indeterminates. */
static Obj in_field(const char *name, holo_value value) {
  if (kind_of(value) == HOLO_KIND_LIST) return sequence(value, name);
  return kind_of(value) == HOLO_KIND_TEXT && holds_names(name) ? variable(text_of(value)) : to_asir(value);
}

Obj to_asir(holo_value value) {
  uint64_t count;
  int64_t small;
  holo_rational limbs;
  holo_value generators;
  holo_poly terms;
  switch (kind_of(value)) {
    case HOLO_KIND_BOOL:
    case HOLO_KIND_COUNT: check(holo_as_count(arena, value, &count)); return natural(count);
    case HOLO_KIND_INTEGER: check(holo_as_integer(arena, value, &small)); return integer(small);
    case HOLO_KIND_DECIMAL: return decimal(value);
    case HOLO_KIND_NUMBER: check(holo_number_limbs(arena, value, &limbs)); return rational(limbs);
    case HOLO_KIND_TEXT: return string(text_of(value));
    case HOLO_KIND_RING: return list(variables((holo_ring){value.id}));
    case HOLO_KIND_POLY: return function((holo_poly){value.id});
    case HOLO_KIND_IDEAL:
      check(holo_ideal_generators(arena, (holo_ideal){value.id}, &generators));
      return to_asir(generators);
    case HOLO_KIND_LIST:
    case HOLO_KIND_RECORD: return sequence(value, "");
    case HOLO_KIND_OPERATOR:
      check(holo_operator_terms(arena, (holo_operator){value.id}, &terms));
      return polynomial(terms);
    case HOLO_KIND_CLASS: return class((holo_class){value.id});
    case HOLO_KIND_MODULE: return module((holo_module){value.id});
  }
  refuse("the library returned a kind of value that this plugin does not know");
}
