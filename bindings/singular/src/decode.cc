#include "decode.h"

#include <climits>

#include "basering.h"
#include "coefficients.h"
#include "object.h"

// The list is filled in place, so that a failure leaves nothing without an owner.
static leftv set_list(leftv result, size_t length) {
  lists list = lists(omAllocBin(slists_bin));
  list->Init(length);
  set(result, LIST_CMD, list);
  return list->m;
}

void set_strings(leftv result, const Names &texts) {
  leftv item = set_list(result, texts.size());
  for (const std::string &text : texts) set(item++, STRING_CMD, omStrDup(text.c_str()));
}

namespace {

// Thrown when the basering lacks a variable, a derivative or a parameter.
struct DoesNotFit {};

// What an exponent of the library's belongs to in the basering: a variable, a parameter or nothing.
struct Target {
  int variable = 0, parameter = 0;
};

class Decoder {
public:
  explicit Decoder(Call &call) : call(call) {}

  void value(holo_value value, leftv result) {
    switch (kind_of(value)) {
    case HOLO_KIND_NUMBER:
      return set(result, NUMBER_CMD, number_of(get<holo_rational>(holo_number_limbs, value), r->cf));
    case HOLO_KIND_POLY: return function(holo_poly{value.id}, result);
    case HOLO_KIND_OPERATOR: return set(result, POLY_CMD, differential(value));
    case HOLO_KIND_IDEAL: return generators(holo_ideal{value.id}, result);
    case HOLO_KIND_MODULE: return relations(holo_module{value.id}, result);
    default: throw DoesNotFit();
    }
  }

private:
  Call &call;
  const Basering base;
  const ring r = base.r;

  // A parameter may also become a variable, as in a ring that is made to study the conditions.
  void add_parameters(holo_ring source, std::vector<Target> &targets) {
    for (const std::string &name : call.parameters(source)) {
      int parameter = base.parameter(name);
      targets.push_back({parameter ? 0 : base.coordinate(name), parameter});
    }
  }

  void check_exponent(uint32_t exponent, Target target) {
    if (!exponent) return;
    if (!target.variable && !target.parameter) throw DoesNotFit();
    unsigned long bound = largest_exponent(target.variable ? r : r->cf->extRing);
    if (exponent > bound)
      throw Failure("the exponent " + std::to_string(exponent) + " exceeds the bound of the basering, " +
                    std::to_string(bound));
  }

  // `targets` has one entry for each exponent of a term of p.
  poly terms(holo_poly p, const std::vector<Target> &targets, int component) {
    auto all = get<holo_terms>(holo_poly_terms, p);
    size_t width = targets.size();
    for (size_t k = 0; k < all.count * width; k++) check_exponent(all.exponents[k], targets[k % width]);
    poly sum = nullptr;
    for (size_t k = all.count; k-- > 0;) {
      const uint32_t *exponents = all.exponents + k * width;
      Number coefficient(number_of(all.coefficients[k], r->cf), r->cf);
      for (size_t j = 0; j < width; j++)
        if (targets[j].parameter && exponents[j])
          coefficient.multiply(parameter_power(targets[j].parameter, exponents[j], r->cf));
      if (n_IsZero(coefficient, r->cf)) continue;
      poly term = p_Init(r);
      for (size_t j = 0; j < width; j++)
        if (targets[j].variable) p_SetExp(term, targets[j].variable, exponents[j], r);
      if (component) p_SetComp(term, component, r);
      p_Setm(term, r);
      pSetCoeff0(term, coefficient.release());
      pNext(term) = sum;
      sum = term;
    }
    sum = p_SortAdd(sum, r);
    if (!base.parameters.empty()) p_Normalize(sum, r);
    return sum;
  }

  poly polynomial(holo_poly p) {
    auto source = call.make<holo_ring>(holo_poly_ring, p);
    Names names = call.variables(source);
    std::vector<Target> targets;
    for (const std::string &name : names) {
      int variable = base.find(name);
      // A ring may have a coordinate Dx beside x, which then is no symbol.
      if (std::any_of(targets.begin(), targets.end(), [&](Target taken) { return taken.variable == variable; }))
        variable = 0;
      targets.push_back({variable, base.parameter_of_symbol(name, names)});
    }
    add_parameters(source, targets);
    return terms(p, targets, 0);
  }

  // Only a denominator that holds variables is left. Otherwise the second is null.
  auto parts(holo_poly quotient) {
    auto numerator = owned(polynomial(call.make<holo_poly>(holo_poly_numerator, quotient)), r);
    auto denominator = owned(polynomial(call.make<holo_poly>(holo_poly_denominator, quotient)), r);
    if (!denominator) throw Failure("a denominator vanishes by the minpoly of the basering");
    if (p_IsConstant(denominator.get(), r)) {
      if (!p_IsOne(denominator.get(), r)) {
        numerator.reset(p_Div_nn(numerator.release(), pGetCoeff(denominator.get()), r));
        p_Normalize(numerator.get(), r);
      }
      denominator.reset();
    }
    return std::pair(std::move(numerator), std::move(denominator));
  }

  void function(holo_poly quotient, leftv result) {
    auto [numerator, denominator] = parts(quotient);
    if (denominator) {
      leftv pair = set_list(result, 2);
      set(pair, POLY_CMD, numerator.release());
      return set(pair + 1, POLY_CMD, denominator.release());
    }
    // The library has no other kind for a number that holds parameters.
    if (numerator && p_IsConstant(numerator.get(), r) && !is_rational(pGetCoeff(numerator.get()), r->cf))
      return set(result, NUMBER_CMD, n_Copy(pGetCoeff(numerator.get()), r->cf));
    set(result, POLY_CMD, numerator.release());
  }

  poly differential(holo_value value, int component = 0) {
    if (!base.is_weyl()) throw DoesNotFit();
    auto p = get<holo_operator>(holo_as_operator, value);
    auto source = call.make<holo_ring>(holo_operator_ring, p);
    std::vector<Target> targets;
    for (const std::string &name : call.variables(source)) targets.push_back({base.coordinate(name)});
    size_t variables = targets.size();
    add_parameters(source, targets);
    for (size_t k = 0, count = targets.size(); k < count; k++) {
      int derivative = base.derivative(targets[k].variable);
      // A parameter commutes with everything.
      if (k >= variables && derivative) targets[k].variable = derivative = 0;
      targets.push_back({derivative});
    }
    return terms(call.make<holo_poly>(holo_operator_terms, p), targets, component);
  }

  static poly *set_ideal(leftv result, int type, size_t count, int rank) {
    ideal generators = idInit(std::max<size_t>(count, 1), rank);
    set(result, type, generators);
    return generators->m;
  }

  void generators(holo_ideal given, leftv result) {
    auto items = call.items(call.make(holo_ideal_generators, given));
    poly *entry = set_ideal(result, IDEAL_CMD, items.size(), 1);
    for (holo_value item : items) {
      auto [numerator, denominator] = parts(holo_poly{item.id});
      if (denominator) throw DoesNotFit();
      *entry++ = numerator.release();
    }
  }

  void relations(holo_module module, leftv result) {
    if (!base.is_weyl()) throw DoesNotFit();
    holo_value presentation = call.make(holo_module_presentation, module);
    Names central = call.texts(call.field(presentation, "central"));
    for (const std::string &name : call.variables(call.make<holo_ring>(holo_module_ring, module))) {
      int variable = base.coordinate(name);
      if (!variable || contains(central, name) == bool(base.derivative(variable))) throw DoesNotFit();
    }
    int rank = get<uint64_t>(holo_as_count, call.field(presentation, "generators"));
    auto rows = call.items(call.field(presentation, "relations"));
    poly *entry = set_ideal(result, rank > 1 ? MODUL_CMD : IDEAL_CMD, rows.size(), std::max(rank, 1));
    // Singular has no free module of rank 0, so the zero module is D/D.
    if (rank == 0) {
      *entry = p_One(r);
      return;
    }
    for (holo_value row : rows) {
      int component = 0;
      if (rank == 1) *entry = differential(row);
      else
        for (holo_value item : call.items(row)) {
          poly part = differential(item, ++component);
          *entry = p_Add_q(*entry, part, r);
        }
      entry++;
    }
  }
};

} // namespace

void decode(Call &call, holo_value value, leftv result) {
  switch (kind_of(value)) {
  case HOLO_KIND_BOOL:
  case HOLO_KIND_COUNT: {
    auto count = get<uint64_t>(holo_as_count, value);
    if (count <= INT_MAX) return set(result, INT_CMD, reinterpret_cast<void *>(count));
    return set(result, BIGINT_CMD, number_of(get<holo_rational>(holo_number_limbs, value), coeffs_BIGINT));
  }
  case HOLO_KIND_INTEGER: {
    long integer = get<int64_t>(holo_as_integer, value);
    if (integer == int(integer)) return set(result, INT_CMD, reinterpret_cast<void *>(integer));
    return set(result, BIGINT_CMD, n_Init(integer, coeffs_BIGINT));
  }
  // Singular has floats only in rings of their own, so the digits stay text.
  case HOLO_KIND_DECIMAL: {
    Names parts = call.texts(call.make(holo_decimal_parts, value));
    return parts.size() == 1 ? set(result, STRING_CMD, omStrDup(parts[0].c_str())) : set_strings(result, parts);
  }
  case HOLO_KIND_TEXT: return set(result, STRING_CMD, omStrDup(text_of(value).c_str()));
  case HOLO_KIND_RING: return set_strings(result, call.variables(holo_ring{value.id}));
  case HOLO_KIND_LIST: {
    auto items = call.items(value);
    leftv item = set_list(result, items.size());
    for (holo_value each : items) decode(call, each, item++);
    return;
  }
  case HOLO_KIND_RECORD:
  case HOLO_KIND_CLASS: return set_object(call, value, result);
  default:
    try {
      Decoder(call).value(value, result);
    } catch (DoesNotFit) {
      result->CleanUp();
      set_object(call, value, result);
    }
  }
}
