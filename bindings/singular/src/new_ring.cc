#include "new_ring.h"

#include <climits>

#include <polys/nc/nc.h>

#include "basering.h"
#include "object.h"

namespace {

// The variables that a value needs.
struct Survey {
  Call &call;
  const Basering &base;
  Names coordinates{}, central{};
  // Once a record has named its variables, any other is an exponent such as s.
  bool closed = false;
  bool operators = false, symbols = false, parameters = false;
  uint32_t largest = 0;

  // The coefficients come from the basering, so it must have the parameters that occur.
  void visit_terms(holo_ring ring, holo_poly p, bool has_derivatives) {
    Names names = call.parameters(ring);
    size_t first = get<size_t>(holo_ring_size, ring), width = (first + names.size()) * (has_derivatives ? 2 : 1);
    for (auto side : {holo_poly_numerator, holo_poly_denominator}) {
      auto all = get<holo_terms>(holo_poly_terms, call.make<holo_poly>(side, p));
      for (size_t k = 0; k < all.count * width; k++) largest = std::max(largest, all.exponents[k]);
      for (size_t k = 0; k < all.count; k++)
        for (size_t j = 0; j < names.size(); j++)
          if (all.exponents[k * width + first + j] && !base.parameter(names[j]))
            throw Failure("the basering lacks the parameter " + names[j]);
    }
  }

  void add(holo_ring ring) {
    for (const std::string &name : call.parameters(ring)) parameters |= base.parameter(name) != 0;
    Names names = call.variables(ring);
    for (const std::string &name : names) {
      if (contains(coordinates, name) || contains(central, name)) continue;
      if (base.parameter_of_symbol(name, names)) parameters = true;
      else if (name[0] == 'd' && contains(names, name.substr(1))) symbols = true;
      else (closed ? central : coordinates).push_back(name);
    }
  }

  void make_central(const Names &names) {
    for (const std::string &name : names) {
      auto place = std::find(coordinates.begin(), coordinates.end(), name);
      if (place == coordinates.end()) continue;
      coordinates.erase(place);
      central.push_back(name);
    }
  }

  void visit(holo_value value) {
    switch (kind_of(value)) {
    case HOLO_KIND_POLY: {
      auto ring = call.make<holo_ring>(holo_poly_ring, holo_poly{value.id});
      visit_terms(ring, holo_poly{value.id}, false);
      return add(ring);
    }
    case HOLO_KIND_IDEAL:
      add(call.make<holo_ring>(holo_ideal_ring, holo_ideal{value.id}));
      return visit(part(call, value, "generators"));
    case HOLO_KIND_CLASS: return visit(part(call, value, "terms"));
    case HOLO_KIND_OPERATOR: {
      operators = true;
      auto ring = call.make<holo_ring>(holo_operator_ring, holo_operator{value.id});
      visit_terms(ring, call.make<holo_poly>(holo_operator_terms, holo_operator{value.id}), true);
      return add(ring);
    }
    case HOLO_KIND_MODULE:
      operators = true;
      add(call.make<holo_ring>(holo_module_ring, holo_module{value.id}));
      value = call.make(holo_module_presentation, holo_module{value.id});
      visit(call.field(value, "relations"));
      return make_central(call.texts(call.field(value, "central")));
    case HOLO_KIND_RECORD:
      if (!closed && contains(field_names(value), "variables")) {
        holo_value named = call.field(value, "variables");
        coordinates = kind_of(named) == HOLO_KIND_RING ? call.variables(holo_ring{named.id}) : call.texts(named);
        closed = true;
      }
      [[fallthrough]];
    case HOLO_KIND_LIST:
      for (holo_value item : call.items(value)) visit(item);
      return;
    default: return;
    }
  }
};

// The first `pairs` variables get the next as their derivatives.
void make_weyl(ring r, int pairs) {
  matrix commutators = mpNew(rVar(r), rVar(r));
  for (int k = 1; k <= pairs; k++) MATELEM(commutators, k, pairs + k) = p_One(r);
  poly one = p_One(r);
  bool failed = nc_CallPlural(nullptr, commutators, one, nullptr, r, false, true, true, r);
  p_Delete(&one, r);
  mp_Delete(&commutators, r);
  if (!failed) return;
  rDelete(r);
  throw Failure("Singular could not make the Weyl algebra");
}

} // namespace

ring ring_for(Call &call, holo_value value) {
  Basering base;
  Survey survey{call, base};
  survey.visit(value);
  survey.make_central(base.central());
  Names names = survey.coordinates, parameters = survey.parameters ? base.parameters : Names();
  if (survey.operators || survey.symbols)
    for (const std::string &coordinate : survey.coordinates) {
      int known = survey.operators ? base.derivative(base.coordinate(coordinate)) : 0;
      std::string name = known ? base.name(known) : "D" + coordinate;
      while (contains(names, name) || contains(survey.central, name) || contains(parameters, name)) name = "D" + name;
      names.push_back(name);
    }
  names.insert(names.end(), survey.central.begin(), survey.central.end());
  if (names.empty()) throw Failure("the value has no variables");
  for (const std::string &name : parameters)
    if (contains(names, name)) throw Failure("the value has a variable " + name + ", which is a parameter here");
  std::vector<char *> spelled;
  for (std::string &name : names) spelled.push_back(name.data());
  // The ring takes over these arrays, which end with a zero.
  auto *order = static_cast<rRingOrder_t *>(omAlloc0(3 * sizeof(rRingOrder_t)));
  auto *first = static_cast<int *>(omAlloc0(3 * sizeof(int))), *last = static_cast<int *>(omAlloc0(3 * sizeof(int)));
  order[0] = ringorder_dp;
  order[1] = ringorder_C;
  first[0] = 1;
  last[0] = names.size();
  coeffs field = survey.parameters ? nCopyCoeff(base.r->cf) : nInitChar(n_Q, nullptr);
  // With 0 Singular chooses, and allows at least the exponents of a short.
  unsigned long bitmask = survey.largest > SHRT_MAX ? 2ul * survey.largest + 1 : 0;
  ring r = rDefault(field, names.size(), spelled.data(), 3, order, first, last, nullptr, bitmask);
  if (survey.operators && !survey.coordinates.empty()) make_weyl(r, survey.coordinates.size());
  return r;
}
