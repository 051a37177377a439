// From Singular's values to the library's.
#pragma once

#include <optional>

#include "basering.h"

class Encoder {
public:
  explicit Encoder(Call &call, const Basering &base = Basering());

  const Basering base;
  // That of the coordinates and the parameters.
  const holo_ring variables;

  // Whatever has entries becomes a list.
  holo_value value(leftv given);
  // The same as one flat list.
  std::vector<holo_value> entries(leftv given);
  // The same, where a constant polynomial counts as a number. With parameters the library judges them.
  std::vector<holo_value> numbers(leftv given);
  // A polynomial or a number, or list(numerator, denominator).
  holo_poly function(leftv given);
  std::vector<holo_poly> functions(leftv given);
  // A list of the same, except that texts and objects are left to the library.
  holo_value quotients(leftv given);
  // The D-module with the relations in an ideal, or in the columns of a module or a matrix.
  holo_value presented(leftv given);
  // The coordinates with a positive entry in an intvec.
  holo_value marked(leftv given);
  // Limits of integration, where an intvec stands for its two ends.
  holo_value ranges(leftv given);

private:
  Call &call;
  // Of the module that was read last. An object is asked for its rank only on need, since that may take long.
  int rank = 1;
  std::optional<holo_module> module;
  // While relations are read, each of which may be multiplied by its denominator.
  bool clears_denominators = false;

  int vector_length();
  holo_poly terms(poly p, number factor, holo_ring target, const std::vector<int> &sources, int component);
  size_t width() const { return base.coordinates.size() + base.parameters.size(); }
  holo_poly scalar(number value);
  holo_value polynomial(poly p, int component = 0);
  holo_value columns(ideal generators, int rows);
  holo_poly as_function(holo_value value);
  holo_operator as_operator(holo_value value);
};

// An int, a bigint, or a number that is rational.
holo_value encode_number(Call &call, leftv given);

inline leftv begin(lists list) { return list->m; }
inline leftv end(lists list) { return list->m + list->nr + 1; }
