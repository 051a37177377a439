// Singular has no other way to the terms of a rational function of the parameters.
#define TRANSEXT_PRIVATES

#include "coefficients.h"

#include <polys/ext_fields/transext.h>

void Number::multiply(number factor) {
  Number old(std::exchange(value, n_Mult(value, factor, field)), field);
  n_Normalize(value, field);
}

// Consumes the integer, and returns whether it was negative.
static bool export_integer(number integer, coeffs field, std::vector<uint64_t> &limbs) {
  mpz_t z;
  n_MPZ(z, integer, field);
  n_Delete(&integer, field);
  size_t length = 0;
  limbs.resize(mpz_sizeinbase(z, 2) / 64 + 1);
  mpz_export(limbs.data(), &length, -1, sizeof(uint64_t), 0, 0, z);
  limbs.resize(length);
  bool negative = mpz_sgn(z) < 0;
  mpz_clear(z);
  return negative;
}

Limbs::Limbs(number value, coeffs field) {
  // Taking a numerator may reduce the number in place.
  number copy = n_Copy(value, field);
  negative = export_integer(n_GetNumerator(copy, field), field, numerator);
  export_integer(n_GetDenom(copy, field), field, denominator);
  n_Delete(&copy, field);
}

Limbs::Limbs(long value) : negative(value < 0) {
  if (value) numerator.push_back(negative ? -uint64_t(value) : uint64_t(value));
}

holo_rational Limbs::view() const {
  return {{numerator.data(), numerator.size(), negative}, {denominator.data(), denominator.size(), 0}};
}

namespace {

// A number of an extension, as polynomials in the parameters that it still owns. No denominator stands for 1.
struct Quotient {
  poly numerator, denominator = nullptr;

  Quotient(number value, coeffs field) : numerator(poly(value)) {
    if (!value || !nCoeff_is_transExt(field)) return;
    numerator = NUM(fraction(value));
    denominator = DEN(fraction(value));
  }

  bool is_polynomial(coeffs field) const { return p_IsConstant(denominator, field->extRing); }

  Limbs coefficient(poly term, coeffs ground) const {
    if (!denominator) return Limbs(pGetCoeff(term), ground);
    return Limbs(Number(n_Div(pGetCoeff(term), pGetCoeff(denominator), ground), ground), ground);
  }
};

} // namespace

uint32_t exponent_of(poly term, int variable, ring r) {
  unsigned long exponent = p_GetExp(term, variable, r);
  if (exponent > UINT32_MAX) throw Failure("an exponent is too large");
  return exponent;
}

void Terms::add(std::vector<uint32_t> monomial, number coefficient) {
  if (!nCoeff_is_Extension(field)) {
    exponents.insert(exponents.end(), monomial.begin(), monomial.end());
    limbs.emplace_back(coefficient, field);
    return;
  }
  Quotient parts(coefficient, field);
  if (!parts.is_polynomial(field)) throw Failure("Singular did not cancel the denominator of a coefficient");
  for (poly term = parts.numerator; term; pIter(term)) {
    for (int k = 0; k < rVar(field->extRing); k++)
      monomial[first_parameter + k] = exponent_of(term, k + 1, field->extRing);
    exponents.insert(exponents.end(), monomial.begin(), monomial.end());
    limbs.push_back(parts.coefficient(term, ground_field(field)));
  }
}

holo_poly Terms::in(Call &call, holo_ring target) const {
  std::vector<holo_rational> coefficients;
  for (const Limbs &coefficient : limbs) coefficients.push_back(coefficient.view());
  holo_terms all{limbs.size(), exponents.data(), coefficients.data()};
  return call.make<holo_poly>(holo_poly_new, target, &all);
}

Number common_denominator(poly p, coeffs field) {
  Number common(n_Init(1, field), field);
  for (; p && nCoeff_is_transExt(field); pIter(p)) {
    if (Quotient(pGetCoeff(p), field).is_polynomial(field)) continue;
    Number rest(n_Copy(pGetCoeff(p), field), field);
    rest.multiply(common);
    if (!Quotient(rest, field).is_polynomial(field)) common.multiply(rest.denominator());
  }
  return common;
}

std::vector<Limbs> minimal_polynomial(coeffs field) {
  ring r = field->extRing;
  std::vector<Limbs> all;
  for (poly term = r->qideal->m[0]; term; pIter(term)) {
    size_t degree = exponent_of(term, 1, r);
    if (degree >= all.size()) all.resize(degree + 1, Limbs(0));
    all[degree] = Limbs(pGetCoeff(term), r->cf);
  }
  return all;
}

Number parameter_power(int parameter, int exponent, coeffs field) {
  number power;
  n_Power(Number(n_Param(parameter, field), field), exponent, &power, field);
  return {power, field};
}

bool is_rational(number value, coeffs field) {
  if (!nCoeff_is_Extension(field)) return true;
  Quotient parts(value, field);
  return parts.is_polynomial(field) && p_IsConstant(parts.numerator, field->extRing);
}

Limbs rational_limbs(number value, coeffs field) {
  if (!nCoeff_is_Extension(field)) return Limbs(value, field);
  Number reduced(n_Init(1, field), field);
  reduced.multiply(value);
  if (!is_rational(reduced, field)) throw Failure("expected a rational number");
  Quotient parts(reduced, field);
  return parts.numerator ? parts.coefficient(parts.numerator, ground_field(field)) : Limbs(0);
}

bool is_constant(const holo_terms &terms, size_t variables) {
  for (size_t k = 0; k < terms.count * variables; k++)
    if (terms.exponents[k]) return false;
  return true;
}

static number import_integer(const holo_integer &integer, coeffs field) {
  mpz_t z;
  mpz_init(z);
  mpz_import(z, integer.length, -1, sizeof(uint64_t), 0, 0, integer.limbs);
  if (integer.negative) mpz_neg(z, z);
  number result = n_InitMPZ(z, field);
  mpz_clear(z);
  return result;
}

number number_of(const holo_rational &limbs, coeffs field) {
  if (nCoeff_is_Extension(field)) {
    coeffs ground = ground_field(field);
    return n_SetMap(ground, field)(Number(number_of(limbs, ground), ground), ground, field);
  }
  number numerator = import_integer(limbs.numerator, field);
  if (limbs.denominator.length == 1 && limbs.denominator.limbs[0] == 1) return numerator;
  number denominator = import_integer(limbs.denominator, field);
  number quotient = n_Div(numerator, denominator, field);
  n_Normalize(quotient, field);
  n_Delete(&numerator, field);
  n_Delete(&denominator, field);
  return quotient;
}
