#include "encode.h"

#include <polys/sbuckets.h>

#include "coefficients.h"
#include "object.h"

static holo_value number_value(Call &call, const Limbs &limbs) {
  holo_rational view = limbs.view();
  return call.make(holo_number_new, &view);
}

static holo_ring ring_of(Call &call, const Basering &base) {
  Names names;
  for (int k : base.coordinates) names.push_back(base.name(k));
  auto plain = call.make<holo_ring>(holo_ring_new, joined(names).c_str());
  if (base.parameters.empty()) return plain;
  if (!nCoeff_is_algExt(base.r->cf))
    return call.make<holo_ring>(holo_ring_with_parameters, plain, joined(base.parameters).c_str());
  std::vector<holo_value> minpoly;
  for (const Limbs &coefficient : minimal_polynomial(base.r->cf)) minpoly.push_back(number_value(call, coefficient));
  return call.make<holo_ring>(holo_ring_with_constant, plain, base.parameters[0].c_str(), call.list(minpoly));
}

holo_value encode_number(Call &call, leftv given) {
  if (given->Typ() == INT_CMD) return number_value(call, Limbs(long(given->Data())));
  coeffs field = given->Typ() == BIGINT_CMD ? coeffs_BIGINT : Basering().r->cf;
  return number_value(call, rational_limbs(number(given->Data()), field));
}

Encoder::Encoder(Call &call, const Basering &base) : base(base), variables(ring_of(call, base)), call(call) {}

// Those of `factor` times p. `sources` has a variable of the basering, or 0, for each exponent of the target.
holo_poly Encoder::terms(poly p, number factor, holo_ring target, const std::vector<int> &sources, int component) {
  coeffs field = base.r->cf;
  Terms all(field, base.coordinates.size());
  for (; p; pIter(p)) {
    if (long(p_GetComp(p, base.r)) != component) continue;
    std::vector<uint32_t> monomial;
    for (int source : sources) monomial.push_back(source ? exponent_of(p, source, base.r) : 0);
    Number coefficient(n_Copy(pGetCoeff(p), field), field);
    if (!base.parameters.empty()) coefficient.multiply(factor);
    all.add(std::move(monomial), coefficient);
  }
  return all.in(call, target);
}

// Of a polynomial in the parameters.
holo_poly Encoder::scalar(number value) {
  Terms all(base.r->cf, base.coordinates.size());
  all.add(std::vector<uint32_t>(width()), value);
  return all.in(call, variables);
}

// An operator if a derivative occurs, and otherwise a function, which the tasks take as an operator too.
holo_value Encoder::polynomial(poly p, int component) {
  std::vector<int> sources = base.coordinates;
  sources.resize(width());
  bool differentiates = false;
  for (int k : base.coordinates)
    for (poly term = p; base.derivative(k) && term && !differentiates; pIter(term))
      differentiates = p_GetExp(term, base.derivative(k), base.r) > 0;
  Number denominator = common_denominator(p, base.r->cf);
  bool divides = !clears_denominators && !n_IsOne(denominator, base.r->cf);
  if (!differentiates) {
    holo_poly numerator = terms(p, denominator, variables, sources, component);
    return value_of(divides ? call.make<holo_poly>(holo_poly_divide, numerator, scalar(denominator)) : numerator);
  }
  if (divides) throw Failure("an operator that is no relation must not have parameters in a denominator");
  for (int k : base.coordinates) sources.push_back(base.derivative(k));
  sources.resize(2 * width());
  auto with_derivatives = call.make<holo_ring>(holo_ring_with_derivatives, variables);
  holo_poly symbol = terms(p, denominator, with_derivatives, sources, component);
  return value_of(call.make<holo_operator>(holo_operator_new, variables, symbol));
}

// A vector does not show its last entries if they are zero.
int Encoder::vector_length() {
  if (module)
    rank = get<uint64_t>(holo_as_count, call.field(call.make(holo_module_presentation, *module), "generators"));
  module.reset();
  return rank;
}

holo_value Encoder::columns(ideal generators, int rows) {
  std::vector<holo_value> all;
  for (int k = 0; k < IDELEMS(generators); k++)
    for (int row = 1; row <= rows; row++) all.push_back(polynomial(generators->m[k], row));
  return call.list(all);
}

holo_value Encoder::value(leftv given) {
  void *data = given->Data();
  std::vector<holo_value> items;
  switch (given->Typ()) {
  case INT_CMD:
  case BIGINT_CMD: return encode_number(call, given);
  case NUMBER_CMD:
    if (base.parameters.empty()) return encode_number(call, given);
    return polynomial(owned(p_NSet(n_Copy(number(data), base.r->cf), base.r), base.r).get());
  case STRING_CMD: return call.make(holo_text_new, static_cast<const char *>(data));
  case POLY_CMD: return polynomial(poly(data));
  // A sum that was typed in the call.
  case BUCKET_CMD: return polynomial(sBucketPeek(sBucket_pt(data)));
  case VECTOR_CMD:
    for (int row = 1; row <= std::max<long>(vector_length(), p_MaxComp(poly(data), base.r)); row++)
      items.push_back(polynomial(poly(data), row));
    break;
  case IDEAL_CMD:
    for (int k = 0; k < IDELEMS(ideal(data)); k++) items.push_back(polynomial(ideal(data)->m[k]));
    break;
  case MODUL_CMD: return columns(ideal(data), std::max<long>(vector_length(), ideal(data)->rank));
  case MATRIX_CMD: {
    auto destroy = [&](ideal vectors) { id_Delete(&vectors, base.r); };
    std::unique_ptr<sip_sideal, decltype(destroy)> vectors(id_Matrix2Module(mp_Copy(matrix(data), base.r), base.r),
                                                           destroy);
    return columns(vectors.get(), MATROWS(matrix(data)));
  }
  case INTVEC_CMD:
    for (int k = 0; k < static_cast<intvec *>(data)->length(); k++)
      items.push_back(number_value(call, Limbs((*static_cast<intvec *>(data))[k])));
    break;
  case INTMAT_CMD: {
    intvec &entries = *static_cast<intvec *>(data);
    for (int row = 1; row <= entries.rows(); row++) {
      std::vector<holo_value> numbers;
      for (int k = 1; k <= entries.cols(); k++) numbers.push_back(number_value(call, Limbs(IMATELEM(entries, row, k))));
      items.push_back(call.list(numbers));
    }
    break;
  }
  case LIST_CMD:
    for (sleftv &item : lists(data)) items.push_back(value(&item));
    break;
  default:
    if (kind_of(held(given)) == HOLO_KIND_IDEAL) return held_ideal(call, given, base);
    if (kind_of(held(given)) == HOLO_KIND_MODULE) module = holo_module{held(given).id};
    return held(given);
  }
  return call.list(items);
}

static void flatten(Call &call, holo_value value, std::vector<holo_value> &all) {
  if (kind_of(value) != HOLO_KIND_LIST) return all.push_back(value);
  for (holo_value item : call.items(value)) flatten(call, item, all);
}

std::vector<holo_value> Encoder::entries(leftv given) {
  std::vector<holo_value> all;
  flatten(call, value(given), all);
  return all;
}

std::vector<holo_value> Encoder::numbers(leftv given) {
  std::vector<holo_value> all = entries(given);
  for (holo_value &entry : all) {
    if (kind_of(entry) != HOLO_KIND_POLY || !base.parameters.empty()) continue;
    auto constant = get<holo_terms>(holo_poly_terms, holo_poly{entry.id});
    if (!is_constant(constant, base.coordinates.size())) throw Failure("expected numbers");
    entry = constant.count ? call.make(holo_number_new, constant.coefficients) : number_value(call, Limbs(0));
  }
  return all;
}

holo_poly Encoder::as_function(holo_value value) {
  switch (kind_of(value)) {
  case HOLO_KIND_POLY: return holo_poly{value.id};
  case HOLO_KIND_TEXT: return call.make<holo_poly>(holo_poly_parse, variables, text_of(value).c_str());
  case HOLO_KIND_NUMBER: {
    std::vector<uint32_t> exponents(width());
    auto limbs = get<holo_rational>(holo_number_limbs, value);
    holo_terms constant{1, exponents.data(), &limbs};
    return call.make<holo_poly>(holo_poly_new, variables, &constant);
  }
  default: throw Failure("expected a polynomial without derivatives, or list(numerator, denominator)");
  }
}

holo_poly Encoder::function(leftv given) {
  if (given->Typ() != LIST_CMD || lists(given->Data())->nr != 1) return as_function(value(given));
  leftv pair = lists(given->Data())->m;
  return call.make<holo_poly>(holo_poly_divide, function(pair), function(pair + 1));
}

std::vector<holo_poly> Encoder::functions(leftv given) {
  std::vector<holo_poly> all;
  if (given->Typ() == LIST_CMD)
    for (sleftv &item : lists(given->Data())) all.push_back(function(&item));
  else
    for (holo_value entry : entries(given)) all.push_back(as_function(entry));
  return all;
}

holo_value Encoder::quotients(leftv given) {
  if (given->Typ() != LIST_CMD) return value(given);
  std::vector<holo_value> all;
  for (sleftv &item : lists(given->Data()))
    all.push_back(item.Typ() == LIST_CMD ? value_of(function(&item)) : value(&item));
  return call.list(all);
}

// The sum of one operator is that operator, in whatever form it came.
holo_operator Encoder::as_operator(holo_value value) {
  if (kind_of(value) == HOLO_KIND_OPERATOR) return holo_operator{value.id};
  const char *names[] = {"operators", "vars"};
  holo_value values[] = {value, value_of(variables)};
  return get<holo_operator>(holo_as_operator, call.make(holo_run, "operator_add", names, values, 2));
}

holo_value Encoder::presented(leftv given) {
  if (!base.is_weyl()) throw Failure("operators need a Weyl algebra as the basering");
  if (given->Typ() == MODUL_CMD) rank = std::max<long>(1, ideal(given->Data())->rank);
  if (given->Typ() == MATRIX_CMD) rank = MATROWS(matrix(given->Data()));
  if (given->Typ() == VECTOR_CMD) rank = std::max<long>(1, p_MaxComp(poly(given->Data()), base.r));
  std::vector<holo_operator> all;
  clears_denominators = true;
  for (holo_value entry : entries(given)) all.push_back(as_operator(entry));
  clears_denominators = false;
  std::string central = joined(base.central());
  return value_of(call.make<holo_module>(holo_module_new, variables, rank, all.data(), all.size(), central.c_str()));
}

holo_value Encoder::marked(leftv given) {
  intvec &marks = *static_cast<intvec *>(given->Data());
  if (size_t(marks.length()) != base.coordinates.size())
    throw Failure("the intvec needs one entry for each coordinate");
  std::vector<holo_value> names;
  for (int k = 0; k < marks.length(); k++) {
    if (marks[k] < 0) throw Failure("the intvec has a negative entry");
    if (marks[k] > 0) names.push_back(call.make(holo_text_new, base.name(base.coordinates[k]).c_str()));
  }
  return call.list(names);
}

holo_value Encoder::ranges(leftv given) {
  std::vector<holo_value> items;
  if (given->Typ() == LIST_CMD) {
    for (sleftv &item : lists(given->Data())) items.push_back(ranges(&item));
    return call.list(items);
  }
  if (given->Typ() != INTVEC_CMD) return value(given);
  // 0..3 arrives as 0, 1, 2, 3, which must not be read as two pairs.
  intvec &all = *static_cast<intvec *>(given->Data());
  int last = all.length() - 1;
  long step = last > 0 && all[last] < all[0] ? -1 : 1;
  for (int k = 1; last > 1 && k <= last; k++)
    if (all[k] != all[k - 1] + step) throw Failure("an intvec of limits must be a pair, or a range such as 0..3");
  if (last < 1) return value(given);
  return call.list({number_value(call, Limbs(all[0])), number_value(call, Limbs(all[last]))});
}
