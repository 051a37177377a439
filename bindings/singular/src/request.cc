#include "request.h"

#include "encode.h"
#include "local.h"
#include "object.h"
#include "tasks.h"

namespace {

struct Field {
  std::string name;
  leftv value;
};

void read_fields(const std::vector<leftv> &given, std::vector<Field> &fields) {
  for (size_t k = 0; k < given.size(); k++) {
    if (given[k]->Typ() == LIST_CMD) {
      std::vector<leftv> items;
      for (sleftv &item : lists(given[k]->Data())) items.push_back(&item);
      read_fields(items, fields);
      continue;
    }
    if (given[k]->Typ() != STRING_CMD) throw Failure("fields come in pairs of a name and a value");
    std::string name = static_cast<const char *>(given[k]->Data());
    if (++k == given.size()) throw Failure("'" + name + "' has no value");
    fields.push_back({name, given[k]});
  }
}

bool is_list_of_strings(leftv value) {
  if (value->Typ() != LIST_CMD || lists(value->Data())->nr < 0) return false;
  for (sleftv &item : lists(value->Data()))
    if (item.Typ() != STRING_CMD) return false;
  return true;
}

std::optional<holo_ring> ring_of(Call &call, holo_value value) {
  switch (kind_of(value)) {
  case HOLO_KIND_IDEAL: return call.make<holo_ring>(holo_ideal_ring, holo_ideal{value.id});
  case HOLO_KIND_MODULE: return call.make<holo_ring>(holo_module_ring, holo_module{value.id});
  case HOLO_KIND_OPERATOR: return call.make<holo_ring>(holo_operator_ring, holo_operator{value.id});
  case HOLO_KIND_CLASS:
    return call.make<holo_ring>(holo_poly_ring, call.make<holo_poly>(holo_class_terms, holo_class{value.id}));
  default: return std::nullopt;
  }
}

} // namespace

holo_value Request::run(Call &call) const {
  std::vector<const char *> names;
  std::vector<holo_value> values;
  for (auto &[name, value] : fields) {
    names.push_back(name.c_str());
    values.push_back(value);
  }
  return call.make(holo_run, task.c_str(), names.data(), values.data(), values.size());
}

holo_value run_task(Call &call, const std::string &task, leftv arguments) {
  const Task &known = task_named(task);
  std::vector<leftv> given;
  for (; arguments; arguments = arguments->next) given.push_back(arguments);
  std::vector<Field> fields;
  read_fields(given, fields);
  // The relations come first, since they fix the length of vectors.
  std::stable_partition(fields.begin(), fields.end(),
                        [](const Field &field) { return field.name == "operators" || field.name == "integrand"; });
  bool has_relations = !fields.empty() && fields[0].name == "operators" && !is_object(fields[0].value);
  auto has = [&](const char *name) {
    return std::any_of(fields.begin(), fields.end(), [&](const Field &field) { return field.name == name; });
  };

  Basering base;
  // The library's local order is ds on the variables from last to first.
  bool reverses = base.is_local() && uses_local_order(task) && !has("order") && !has("vars");
  if (reverses) std::reverse(base.coordinates.begin(), base.coordinates.end());
  Encoder encoder(call, base);
  // Singular has no type for quotients or D-modules, so the field decides what a list or an ideal means.
  auto encode = [&](const std::string &name, leftv value) {
    int type = value->Typ();
    if (name == "at" && reverses) {
      if (type == STRING_CMD) throw Failure("with a local ordering, give the point as a list of numbers");
      auto point = encoder.entries(value);
      return call.list({point.rbegin(), point.rend()});
    }
    if (type == STRING_CMD || is_object(value)) return encoder.value(value);
    ListAs list = known.list_in(name);
    if (list == ListAs::QUOTIENT) return value_of(encoder.function(value));
    if (list == ListAs::QUOTIENTS || (list == ListAs::ELEMENTS && !has_relations)) return encoder.quotients(value);
    if (name == "operators" && known.takes("integrand")) {
      bool is_plain = !has("generators") && !has("central");
      // Strings may hold rows or rational coefficients, so the task reads them itself.
      if (is_plain && !(is_list_of_strings(value) && base.central().empty())) return encoder.presented(value);
      return call.list(encoder.entries(value));
    }
    if (name == "limits") return encoder.ranges(value);
    if (name == "over" && type == INTVEC_CMD) return encoder.marked(value);
    return encoder.value(value);
  };
  Request request{task, {}};
  std::optional<holo_ring> own_ring;
  for (const Field &field : fields) {
    holo_value value = encode(field.name, field.value);
    // A procedure that returns a bare value has declined the conditions already.
    if (!request.fields.emplace(field.name, value).second && field.name != "conditions")
      throw Failure("'" + field.name + "' is given twice");
    if (is_object(field.value) && !own_ring) own_ring = ring_of(call, value);
  }
  if (!has("vars") && !own_ring) request.fields["vars"] = value_of(encoder.variables);
  Names variables = call.variables(own_ring.value_or(encoder.variables));
  // Ideals have been rearranged by now, so this is a module.
  if ((known.takes("order") || known.takes("weight")) && base.arranged(variables) != variables)
    throw Failure("the object has the variables " + joined(variables) + ", which the basering has in another order; " +
                  "convert it with holoValue");
  if (base.order() && !has("order") && known.takes("order"))
    request.fields["order"] = call.make(holo_text_new, base.order());
  bool names_its_points = has("at") || has("component") || has("factor");
  if (!base.local_coordinates() || names_its_points) return request.run(call);
  if (has("vars")) {
    holo_value named = request.fields["vars"];
    std::string text = kind_of(named) == HOLO_KIND_LIST ? joined(call.texts(named)) : text_of(named);
    variables = call.variables(call.make<holo_ring>(holo_ring_new, text.c_str()));
  }
  return run_locally(call, base, request, variables);
}
