#include "local.h"

namespace {

// Each of these is at one point already, or has an answer that holds near every point, or is global by definition.
const Names UNCHANGED = {
    "annihilator", "annihilator_contains", "characteristic_ideal", "class_add", "class_multiply", "class_pair",
    "connection", "dual_basis", "function_annihilator", "grouped_residues", "holonomic_rank", "integrate",
    "jacobian_class", "local_class", "local_normal_form", "localise", "localised_powers", "operator_act",
    "operator_add", "operator_adjoint", "operator_apply", "operator_commutator", "operator_fourier",
    "operator_multiply", "operator_order", "operator_symbol", "power_annihilator", "primary_component",
    "residues_at_infinity", "resolution", "restrict", "signature", "singular_locus", "singularity", "solve_operators",
    "split_poles", "standard_basis", "stratify", "syzygies"};

enum class Form {
  // The option `at` gets the origin.
  AT_ORIGIN,
  // In one variable, the option `factor` gets that variable.
  ON_FACTOR,
  // The ideal gives way to its primary component at the origin.
  COMPONENT,
  // The same if the user names a term order, and otherwise a task with the local order.
  ORDERED,
};

struct Local {
  Form form;
  // The task that answers instead, if it is another.
  const char *task = nullptr;
};

// A task that is in neither table is refused, so a new one cannot give a global answer unnoticed.
const std::map<std::string, Local> FORMS = {
    {"bfunction", {Form::AT_ORIGIN}},
    {"bfunction_root", {Form::AT_ORIGIN}},
    {"biorthogonal_bases", {Form::AT_ORIGIN}},
    {"class_parts", {Form::AT_ORIGIN, "local_class"}},
    {"first_order", {Form::AT_ORIGIN}},
    {"global_residue", {Form::AT_ORIGIN, "residue"}},
    {"residue", {Form::AT_ORIGIN}},
    {"residue_decomposition", {Form::AT_ORIGIN}},
    {"polar_parts", {Form::ON_FACTOR}},
    {"univariate_annihilator", {Form::ON_FACTOR}},
    {"multiplication_matrix", {Form::COMPONENT}},
    {"operator_matrix", {Form::COMPONENT}},
    {"primary_decomposition", {Form::COMPONENT}},
    {"radical", {Form::COMPONENT}},
    {"solve", {Form::COMPONENT}},
    {"groebner", {Form::ORDERED, "standard_basis"}},
    {"interpolate", {Form::ORDERED, "local_normal_form"}},
    {"normal_form", {Form::ORDERED, "local_normal_form"}},
    {"standard_monomials", {Form::ORDERED, "standard_basis"}},
};

// Removes a flag, and tells whether it was set.
bool take_flag(Request &request, const char *name) {
  auto field = request.fields.extract(name);
  if (!field) return false;
  std::string text = text_of(field.mapped());
  if (!contains({"0", "1", "false", "true"}, text)) throw Failure("'" + field.key() + "' must be 0 or 1");
  return text == "1" || text == "true";
}

// With a positive weight for each variable, the b-function of a module is that of its germ.
bool has_positive_weights(Call &call, const Request &request) {
  if (!request.has("weight")) return false;
  holo_value weight = request.fields.at("weight");
  auto items = kind_of(weight) == HOLO_KIND_LIST ? call.items(weight) : std::vector{weight};
  return std::all_of(items.begin(), items.end(), [](holo_value item) {
    if (kind_of(item) != HOLO_KIND_NUMBER) return false;
    holo_integer top = get<holo_rational>(holo_number_limbs, item).numerator;
    return top.length > 0 && !top.negative;
  });
}

// The library finds an operator only for the global b-function, which serves if it is the local one.
holo_value bfunction_operator(Call &call, Request request) {
  std::string local = text_of(call.field(request.run(call), "polynomial"));
  request.fields.erase("at");
  request.fields["operator"] = call.make(holo_text_new, "1");
  holo_value result = request.run(call);
  if (text_of(call.field(result, "polynomial")) != local)
    throw Failure("the operator is known only for the global b-function, which differs from the local one");
  return result;
}

holo_value primary_component(Call &call, Request request) {
  request.task = "primary_component";
  for (auto field = request.fields.begin(); field != request.fields.end();)
    field = contains({"generators", "vars", "dialect"}, field->first) ? std::next(field) : request.fields.erase(field);
  return call.field(request.run(call), "basis");
}

// Interpolation at one point is the normal form there.
void as_normal_form(Request &request) {
  request.task = "normal_form";
  for (auto [from, to] : {std::pair("functions", "polynomial"), std::pair("denominators", "generators")})
    if (auto field = request.fields.extract(from)) request.fields[to] = field.mapped();
}

holo_value run_in_form(Call &call, Local local, Request request, const Names &variables) {
  if (request.task == "interpolate") as_normal_form(request);
  if (local.form == Form::ORDERED && request.has("order")) local = {Form::COMPONENT};
  if (local.task) request.task = local.task;
  switch (local.form) {
  case Form::AT_ORIGIN:
    for (std::string option : {"exclude", "polynomials_in"})
      if (request.has(option.c_str())) throw Failure("the option " + option + " needs a global ordering");
    request.fields["at"] = call.list(std::vector(variables.size(), call.make(holo_text_new, "0")));
    if (request.task == "residue") take_flag(request, "sum");
    if (request.task == "bfunction" && take_flag(request, "operator")) return bfunction_operator(call, request);
    break;
  case Form::ON_FACTOR: request.fields["factor"] = call.make(holo_text_new, variables.at(0).c_str()); break;
  case Form::COMPONENT:
    if (request.has("generators")) request.fields["generators"] = primary_component(call, request);
    break;
  case Form::ORDERED: break;
  }
  return request.run(call);
}

} // namespace

bool uses_local_order(const std::string &task) {
  auto found = FORMS.find(task);
  return task == "standard_basis" || task == "local_normal_form" ||
         (found != FORMS.end() && found->second.form == Form::ORDERED);
}

holo_value run_locally(Call &call, const Basering &base, Request request, const Names &variables) {
  if (contains(UNCHANGED, request.task) || (request.task == "module_bfunction" && has_positive_weights(call, request)))
    return request.run(call);
  if (!base.is_local())
    throw Failure("the basering has a mixed ordering, for which the task " + request.task +
                  " has no form; use a global or a local ordering");
  auto found = FORMS.find(request.task);
  if (found == FORMS.end())
    throw Failure("the basering has a local ordering, but the task " + request.task +
                  " has no local form; use a global ordering");
  try {
    return run_in_form(call, found->second, request, variables);
  } catch (const Failure &failure) {
    call.check_interrupt();
    throw Failure(std::string("at the origin, as the basering has a local ordering: ") + failure.what());
  }
}
