#include "request.h"

#include <map>

#include "encode.h"
#include "object.h"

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

bool takes(Call &call, const std::string &task, const char *field) {
  static std::map<std::string, Names> known;
  if (known.empty())
    for (holo_value record : call.items(call.make(holo_tasks))) {
      Names &names = known[text_of(call.field(record, "name"))];
      for (const char *group : {"arguments", "options"})
        for (holo_value each : call.items(call.field(record, group)))
          names.push_back(text_of(call.field(each, "name")));
    }
  auto found = known.find(task);
  return found != known.end() && contains(found->second, field);
}

bool has_ring(holo_value value) {
  holo_kind kind = kind_of(value);
  return kind == HOLO_KIND_IDEAL || kind == HOLO_KIND_CLASS || kind == HOLO_KIND_MODULE || kind == HOLO_KIND_OPERATOR;
}

} // namespace

holo_value run_task(Call &call, const std::string &task, leftv arguments) {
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

  Encoder encoder(call);
  // Singular has no type for quotients or D-modules, so the field decides what a list or an ideal means.
  auto encode = [&](const std::string &name, leftv value) {
    int type = value->Typ();
    if (type == STRING_CMD || is_object(value)) return encoder.value(value);
    if (name == "numerator" || name == "function" || name == "integrand") return value_of(encoder.function(value));
    if (name == "functions" || name == "denominators" || ((name == "masters" || name == "targets") && !has_relations))
      return encoder.quotients(value);
    if (name == "operators" && takes(call, task, "integrand") && !has("generators") && !has("central"))
      return encoder.presented(value);
    if (name == "over" && type == INTVEC_CMD) return encoder.marked(value);
    return encoder.value(value);
  };
  std::vector<const char *> names;
  std::vector<holo_value> values;
  auto add = [&](const char *name, holo_value value) {
    names.push_back(name);
    values.push_back(value);
  };
  bool ring_is_given = has("vars");
  for (const Field &field : fields) {
    add(field.name.c_str(), encode(field.name, field.value));
    ring_is_given |= is_object(field.value) && has_ring(values.back());
  }
  if (!ring_is_given) add("vars", value_of(encoder.variables));
  if (encoder.base.order() && !has("order") && takes(call, task, "order"))
    add("order", call.make(holo_text_new, encoder.base.order()));
  return call.make(holo_run, task.c_str(), names.data(), values.data(), values.size());
}
