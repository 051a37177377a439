// Singular's current ring, as the library sees it.
#pragma once

#include <algorithm>

#include "call.h"

// Variables and parameters are counted from 1, as in Singular, and 0 stands for none.
class Basering {
public:
  // Refuses a ring that is neither a polynomial ring nor a Weyl algebra over the rationals or an extension of them.
  Basering();

  const ring r;
  // All variables but the derivatives.
  std::vector<int> coordinates;
  // With a minpoly there is just one.
  Names parameters;

  bool is_weyl() const { return rIsPluralRing(r); }
  std::string name(int variable) const { return rRingVar(variable - 1, r); }
  int coordinate(const std::string &name) const;
  // The names in the order of the coordinates, or as they are if one is no coordinate.
  Names arranged(const Names &names) const;
  int parameter(const std::string &name) const;
  // The ring of a symbol lists each parameter among its variables, and has a derivative for it.
  int parameter_of_symbol(const std::string &name, const Names &variables) const;
  int derivative(int coordinate) const { return derivatives[coordinate]; }
  // The variable for a name in a result, where dx is the derivative by x or its symbol.
  int find(const std::string &name) const;
  // In a Weyl algebra, the coordinates that have no derivative.
  Names central() const;
  // The library's name for the ordering, or null if it has none.
  const char *order() const;
  // The number of coordinates that are less than 1 in the ordering.
  size_t local_coordinates() const;
  bool is_local() const { return local_coordinates() == coordinates.size(); }

private:
  std::vector<int> derivatives;

  void pair_variables();
};

// Singular keeps the top bit of each exponent free, for products and for its tests of divisibility.
inline unsigned long largest_exponent(ring r) { return r->bitmask / 2; }

// A polynomial that is deleted unless it is released.
inline auto owned(poly p, ring r) {
  auto destroy = [r](poly unused) { p_Delete(&unused, r); };
  return std::unique_ptr<spolyrec, decltype(destroy)>(p, destroy);
}

inline bool contains(const Names &names, const std::string &name) {
  return std::find(names.begin(), names.end(), name) != names.end();
}
