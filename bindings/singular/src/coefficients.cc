#include "coefficients.h"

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
  number numerator = import_integer(limbs.numerator, field);
  if (limbs.denominator.length == 1 && limbs.denominator.limbs[0] == 1) return numerator;
  number denominator = import_integer(limbs.denominator, field);
  number quotient = n_Div(numerator, denominator, field);
  n_Normalize(quotient, field);
  n_Delete(&numerator, field);
  n_Delete(&denominator, field);
  return quotient;
}
