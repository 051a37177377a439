// Coefficients, between Singular's numbers and limbs.
#pragma once

#include "call.h"

// Owns the limbs of a number.
class Limbs {
public:
  Limbs(number value, coeffs field);
  explicit Limbs(long value);

  holo_rational view() const;

private:
  std::vector<uint64_t> numerator, denominator{1};
  bool negative;
};

bool is_constant(const holo_terms &terms, size_t variables);

number number_of(const holo_rational &limbs, coeffs field);
