#include "basering.h"

#include <polys/nc/nc.h>

#include "coefficients.h"

static std::string unsupported(ring r) {
  if (rField_is_numeric(r)) return "floating-point coefficients";
  if (rChar(r) != 0) return "positive characteristic";
  if (!nCoeff_is_Q(ground_field(r->cf))) return std::string("coefficients in ") + nCoeffName(r->cf);
  if (rIsLPRing(r)) return "the letterplace product";
  if (r->qideal) return "a quotient ideal";
  return "";
}

Basering::Basering() : r(currRing) {
  if (!r) throw Failure("there is no basering");
  std::string feature = unsupported(r);
  if (!feature.empty()) throw Failure("a ring with " + feature + " is not supported");
  for (int k = 0; k < rPar(r); k++) parameters.push_back(rParameter(r)[k]);
  derivatives.resize(rVar(r) + 1);
  if (is_weyl()) pair_variables();
  for (int k = 1; k <= rVar(r); k++)
    if (std::find(derivatives.begin(), derivatives.end(), k) == derivatives.end()) coordinates.push_back(k);
}

// The relations are v_j v_i = C_ij v_i v_j + D_ij for i < j.
void Basering::pair_variables() {
  std::vector<bool> paired(rVar(r) + 1);
  auto is_one = [&](poly p) { return p && p_IsConstant(p, r) && n_IsOne(pGetCoeff(p), r->cf); };
  for (int i = 1; i < rVar(r); i++)
    for (int j = i + 1; j <= rVar(r); j++) {
      poly commutator = MATELEM(r->GetNC()->D, i, j);
      if (!is_one(MATELEM(r->GetNC()->C, i, j)) || (commutator && (!is_one(commutator) || paired[i] || paired[j])))
        throw Failure("a noncommutative ring other than a Weyl algebra, with each variable before its derivative, "
                      "is not supported");
      if (!commutator) continue;
      derivatives[i] = j;
      paired[i] = paired[j] = true;
    }
}

int Basering::coordinate(const std::string &wanted) const {
  for (int k : coordinates)
    if (wanted == rRingVar(k - 1, r)) return k;
  return 0;
}

Names Basering::arranged(const Names &names) const {
  Names found;
  for (int k : coordinates)
    if (contains(names, name(k))) found.push_back(name(k));
  return found.size() == names.size() ? found : names;
}

int Basering::parameter(const std::string &wanted) const {
  auto place = std::find(parameters.begin(), parameters.end(), wanted);
  return place == parameters.end() ? 0 : place - parameters.begin() + 1;
}

int Basering::parameter_of_symbol(const std::string &wanted, const Names &variables) const {
  return contains(variables, "d" + wanted) ? parameter(wanted) : 0;
}

int Basering::find(const std::string &wanted) const {
  if (int k = coordinate(wanted)) return k;
  int base = wanted[0] == 'd' ? coordinate(wanted.substr(1)) : 0;
  if (!base) return 0;
  return is_weyl() ? derivative(base) : coordinate("D" + name(base));
}

Names Basering::central() const {
  Names names;
  for (int k : coordinates)
    if (is_weyl() && !derivative(k)) names.push_back(name(k));
  return names;
}

const char *Basering::order() const {
  int block = r->order[0] == ringorder_c || r->order[0] == ringorder_C;
  if (is_weyl() || r->block0[block] != 1 || r->block1[block] != rVar(r)) return nullptr;
  switch (r->order[block]) {
  case ringorder_dp: return "grevlex";
  case ringorder_Dp: return "deglex";
  case ringorder_lp: return "lex";
  default: return nullptr;
  }
}

size_t Basering::local_coordinates() const {
  auto one = owned(p_One(r), r);
  return std::count_if(coordinates.begin(), coordinates.end(), [&](int k) {
    auto variable = owned(p_One(r), r);
    p_SetExp(variable.get(), k, 1, r);
    p_Setm(variable.get(), r);
    return p_LmCmp(variable.get(), one.get(), r) < 0;
  });
}
