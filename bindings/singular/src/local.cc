#include "local.h"

#include "tasks.h"

namespace {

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

holo_value run_in_form(Call &call, const Task &task, Request request, const Names &variables) {
  if (request.task == "interpolate") as_normal_form(request);
  Local form = task.local;
  if (form == Local::ORDERED && request.has("order")) form = Local::ON_COMPONENT;
  else request.task = task.local_task;
  switch (form) {
  case Local::AT_ORIGIN:
    for (std::string option : {"exclude", "polynomials_in"})
      if (request.has(option.c_str())) throw Failure("the option " + option + " needs a global ordering");
    request.fields["at"] = call.list(std::vector(variables.size(), call.make(holo_text_new, "0")));
    if (request.task == "residue") take_flag(request, "sum");
    if (request.task == "bfunction" && take_flag(request, "operator")) return bfunction_operator(call, request);
    break;
  case Local::ON_FACTOR: request.fields["factor"] = call.make(holo_text_new, variables.at(0).c_str()); break;
  case Local::ON_COMPONENT:
    if (request.has("generators")) request.fields["generators"] = primary_component(call, request);
    break;
  default: break;
  }
  return request.run(call);
}

} // namespace

bool uses_local_order(const std::string &task) {
  Local form = task_named(task).local;
  return form == Local::IN_LOCAL_ORDER || form == Local::ORDERED;
}

holo_value run_locally(Call &call, const Basering &base, Request request, const Names &variables) {
  const Task &task = task_named(request.task);
  if (task.local == Local::SAME || task.local == Local::IN_LOCAL_ORDER ||
      (task.local == Local::POSITIVE_WEIGHTS && has_positive_weights(call, request)))
    return request.run(call);
  if (!base.is_local())
    throw Failure("the basering has a mixed ordering, for which the task " + request.task +
                  " has no form; use a global or a local ordering");
  if (task.local == Local::REFUSED || task.local == Local::POSITIVE_WEIGHTS)
    throw Failure("the basering has a local ordering, but the task " + request.task +
                  " has no local form; use a global ordering");
  try {
    return run_in_form(call, task, request, variables);
  } catch (const Failure &failure) {
    call.check_interrupt();
    throw Failure(std::string("at the origin, as the basering has a local ordering: ") + failure.what());
  }
}
