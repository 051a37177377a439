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

// Thrown when the basering lacks a variable or a derivative.
struct DoesNotFit {};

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

  Names names_in(holo_poly p) { return call.variables(call.make<holo_ring>(holo_poly_ring, p)); }

  // `targets` has a variable of the basering, or 0, for each variable of p.
  poly terms(holo_poly p, const std::vector<int> &targets, int component) {
    auto all = get<holo_terms>(holo_poly_terms, p);
    size_t width = targets.size();
    for (size_t k = 0; k < all.count * width; k++) {
      if (all.exponents[k] && !targets[k % width]) throw DoesNotFit();
      if (all.exponents[k] > r->bitmask)
        throw Failure("the exponent " + std::to_string(all.exponents[k]) + " exceeds the bound of the basering");
    }
    poly sum = nullptr;
    for (size_t k = all.count; k-- > 0;) {
      poly term = p_Init(r);
      for (size_t j = 0; j < width; j++)
        if (targets[j]) p_SetExp(term, targets[j], all.exponents[k * width + j], r);
      if (component) p_SetComp(term, component, r);
      p_Setm(term, r);
      pSetCoeff0(term, number_of(all.coefficients[k], r->cf));
      pNext(term) = sum;
      sum = term;
    }
    return p_SortAdd(sum, r);
  }

  poly polynomial(holo_poly p) {
    std::vector<int> targets;
    for (const std::string &name : names_in(p)) {
      int target = base.find(name);
      // A ring may have a coordinate Dx beside x, which then is no symbol.
      if (std::find(targets.begin(), targets.end(), target) != targets.end()) target = 0;
      targets.push_back(target);
    }
    return terms(p, targets, 0);
  }

  void function(holo_poly quotient, leftv result) {
    auto denominator = call.make<holo_poly>(holo_poly_denominator, quotient);
    if (is_constant(get<holo_terms>(holo_poly_terms, denominator), names_in(denominator).size()))
      return set(result, POLY_CMD, polynomial(quotient));
    leftv pair = set_list(result, 2);
    set(pair, POLY_CMD, polynomial(call.make<holo_poly>(holo_poly_numerator, quotient)));
    set(pair + 1, POLY_CMD, polynomial(denominator));
  }

  poly differential(holo_value value, int component = 0) {
    if (!base.is_weyl()) throw DoesNotFit();
    auto p = get<holo_operator>(holo_as_operator, value);
    std::vector<int> targets;
    for (const std::string &name : call.variables(call.make<holo_ring>(holo_operator_ring, p)))
      targets.push_back(base.coordinate(name));
    for (size_t k = 0, count = targets.size(); k < count; k++) targets.push_back(base.derivative(targets[k]));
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
    for (holo_value item : items) *entry++ = polynomial(holo_poly{item.id});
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
