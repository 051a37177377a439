#include "rearrange.h"

#include <algorithm>
#include <numeric>

static holo_ring with_coefficients_of(Call &call, holo_ring source, const Names &variables) {
  auto target = call.make<holo_ring>(holo_ring_new, joined(variables).c_str());
  for (const std::string &name : call.parameters(source)) {
    holo_value minpoly;
    holo_status status = holo_ring_minimal_polynomial(arena(), source, name.c_str(), &minpoly);
    if (status == HOLO_INVALID_ARGUMENT) {
      target = call.make<holo_ring>(holo_ring_with_parameters, target, name.c_str());
      continue;
    }
    check(status);
    target = call.make<holo_ring>(holo_ring_with_constant, target, name.c_str(), call.adopt(minpoly));
  }
  return target;
}

holo_ideal rearranged(Call &call, holo_ideal given, const Names &variables) {
  auto source = call.make<holo_ring>(holo_ideal_ring, given);
  holo_ring target = with_coefficients_of(call, source, variables);
  Names own = call.variables(source);
  // Where each exponent of a new term stands in the old one. Those of the parameters stay last.
  std::vector<size_t> places(own.size() + call.parameters(source).size());
  std::iota(places.begin(), places.end(), 0);
  for (size_t k = 0; k < own.size(); k++) places[k] = std::find(own.begin(), own.end(), variables[k]) - own.begin();
  auto moved = [&](auto side, holo_value function) {
    auto terms = get<holo_terms>(holo_poly_terms, call.make<holo_poly>(side, holo_poly{function.id}));
    std::vector<uint32_t> exponents;
    for (size_t k = 0; k < terms.count; k++)
      for (size_t place : places) exponents.push_back(terms.exponents[k * places.size() + place]);
    terms.exponents = exponents.data();
    return call.make<holo_poly>(holo_poly_new, target, &terms);
  };
  std::vector<holo_poly> generators;
  for (holo_value each : call.items(call.make(holo_ideal_generators, given)))
    generators.push_back(
        call.make<holo_poly>(holo_poly_divide, moved(holo_poly_numerator, each), moved(holo_poly_denominator, each)));
  return call.make<holo_ideal>(holo_ideal_new, target, generators.data(), generators.size());
}
