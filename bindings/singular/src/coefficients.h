// Coefficients, between Singular's numbers and limbs.
#pragma once

#include <utility>

#include "call.h"

// The field over which the parameters stand, if there are any.
inline coeffs ground_field(coeffs field) { return nCoeff_is_Extension(field) ? field->extRing->cf : field; }

// Owns a number of Singular's.
class Number {
public:
  Number(number value, coeffs field) : value(value), field(field) {}
  Number(Number &&other) : value(other.release()), field(other.field) {}
  ~Number() {
    if (value) n_Delete(&value, field);
  }

  operator number() const { return value; }
  number release() { return std::exchange(value, nullptr); }
  // Leaves the product in lowest terms.
  void multiply(number factor);
  // In lowest terms.
  Number denominator() { return {n_GetDenom(value, field), field}; }

private:
  number value;
  coeffs field;
};

// Owns the limbs of a rational number.
class Limbs {
public:
  Limbs(number value, coeffs field);
  explicit Limbs(long value);

  holo_rational view() const;

private:
  std::vector<uint64_t> numerator, denominator{1};
  bool negative;
};

// The terms of a polynomial of the library, in which the parameters have exponents as the variables do.
class Terms {
public:
  // The parameters begin at this place in each monomial.
  Terms(coeffs field, size_t first_parameter) : field(field), first_parameter(first_parameter) {}

  // The coefficient must be a polynomial in the parameters.
  void add(std::vector<uint32_t> monomial, number coefficient);
  holo_poly in(Call &call, holo_ring target) const;

private:
  const coeffs field;
  const size_t first_parameter;
  std::vector<uint32_t> exponents;
  std::vector<Limbs> limbs;
};

uint32_t exponent_of(poly term, int variable, ring r);

// The least polynomial in the parameters whose product with p has none in a denominator.
Number common_denominator(poly p, coeffs field);

// The coefficients of the minpoly, from the constant term up.
std::vector<Limbs> minimal_polynomial(coeffs field);

// Parameters are counted from 1.
Number parameter_power(int parameter, int exponent, coeffs field);

// Of a number in lowest terms.
bool is_rational(number value, coeffs field);

// Fails if the number holds a parameter.
Limbs rational_limbs(number value, coeffs field);

bool is_constant(const holo_terms &terms, size_t variables);

number number_of(const holo_rational &limbs, coeffs field);
