#include "object.h"

#include "decode.h"
#include "rearrange.h"

static int object_type;

namespace {

struct Contents {
  Kept value;
  // Of an ideal: its copy for the last other order of the variables, which remembers its own work.
  Kept rearranged;
};

// The data of a holoObject.
using Shared = std::shared_ptr<Contents>;

Contents &contents(void *data) { return **static_cast<Shared *>(data); }

} // namespace

bool is_object(leftv given) { return given->Typ() == object_type; }

holo_value held(leftv given) {
  if (given->Typ() == NONE || given->Typ() == DEF_CMD || given->Typ() == UNKNOWN)
    throw Failure("an argument is undefined");
  if (!is_object(given))
    throw Failure(std::string("a value of type ") + Tok2Cmdname(given->Typ()) + " does not fit here");
  if (!given->Data()) throw Failure("the holoObject is empty");
  return *contents(given->Data()).value;
}

holo_value held_ideal(Call &call, leftv given, const Basering &base) {
  auto variables = [&](holo_value ideal) {
    return call.variables(call.make<holo_ring>(holo_ideal_ring, holo_ideal{ideal.id}));
  };
  holo_value ideal = held(given);
  Names own = variables(ideal), wanted = base.arranged(own);
  if (own == wanted) return ideal;
  Kept &copy = contents(given->Data()).rearranged;
  if (!copy || variables(*copy) != wanted) copy = call.keep(value_of(rearranged(call, holo_ideal{ideal.id}, wanted)));
  // Another use of the object in this call cannot replace the copy, as the basering stays.
  return *copy;
}

void set_object(Call &call, holo_value value, leftv result) {
  set(result, object_type, new Shared(new Contents{call.keep(value), nullptr}));
}

Names field_names(holo_value record) {
  switch (kind_of(record)) {
  case HOLO_KIND_CLASS: return {"terms", "point"};
  case HOLO_KIND_IDEAL: return {"generators"};
  case HOLO_KIND_RECORD: break;
  default: return {};
  }
  Names names(get<size_t>(holo_length, record));
  for (size_t k = 0; k < names.size(); k++) names[k] = get<const char *>(holo_field_name, record, k);
  return names;
}

holo_value part(Call &call, holo_value object, const std::string &name) {
  holo_kind kind = kind_of(object);
  if (kind == HOLO_KIND_RECORD) return call.field(object, name.c_str());
  if (!contains(field_names(object), name)) throw Failure("the object has no field '" + name + "'");
  if (kind == HOLO_KIND_IDEAL) return call.make(holo_ideal_generators, holo_ideal{object.id});
  auto terms = call.make<holo_poly>(holo_class_terms, holo_class{object.id});
  if (name == "terms") return value_of(terms);
  // The terms are matched by name, so the point follows the basering too.
  Names own = call.variables(call.make<holo_ring>(holo_poly_ring, terms));
  std::vector<holo_value> coordinates = call.items(call.make(holo_class_point, holo_class{object.id})), point;
  for (const std::string &variable : Basering().arranged(own))
    point.push_back(coordinates[std::find(own.begin(), own.end(), variable) - own.begin()]);
  return call.list(point);
}

static void destroy(blackbox *, void *data) { delete static_cast<Shared *>(data); }

static void *copy(blackbox *, void *data) { return data ? new Shared(*static_cast<Shared *>(data)) : nullptr; }

static char *describe(blackbox *, void *data) {
  std::string text = "<empty>";
  sleftv unused;
  unused.Init();
  if (data) guarded(&unused, [&](Call &call) {
      // Text lives as long as its handle, so it is taken from one that ends with the call.
      text = text_of(*call.keep(*contents(data).value));
    });
  return omStrDup(text.substr(0, text.find_last_not_of('\n') + 1).c_str());
}

// After a success the interpreter leaves the operands to the type, and Singular's defaults do not free them.
static BOOLEAN consume(BOOLEAN failed, leftv operands) {
  if (!failed) operands->CleanUp();
  return failed;
}

static BOOLEAN assign(leftv target, leftv source) {
  if (target->next || source->next) {
    WerrorS("holonomic: assign one holoObject at a time");
    return TRUE;
  }
  if (!is_object(source)) {
    Werror("holonomic: a value of type %s is no holoObject", Tok2Cmdname(source->Typ()));
    return TRUE;
  }
  void *old = target->Data(), *fresh = copy(nullptr, source->Data());
  if (target->e) target->LData()->data = fresh;
  else if (target->rtyp == IDHDL) IDDATA(idhdl(target->data)) = static_cast<char *>(fresh);
  else target->data = fresh;
  destroy(nullptr, old);
  return consume(FALSE, source);
}

// object.name, and object["name"] for names that Singular reserves.
static BOOLEAN binary(int operation, leftv result, leftv object, leftv key) {
  const char *name = nullptr;
  if (operation == '.') name = key->name;
  if (operation == '[' && key->Typ() == STRING_CMD) name = static_cast<const char *>(key->Data());
  BOOLEAN failed = name && is_object(object)
                       ? guarded(result, [&](Call &call) { decode(call, part(call, held(object), name), result); })
                       : blackboxDefaultOp2(operation, result, object, key);
  return consume(consume(failed, object), key);
}

// typeof, string, list and the like.
template <BOOLEAN (*standard)(int, leftv, leftv)> static BOOLEAN builtin(int operation, leftv result, leftv operands) {
  return consume(standard(operation, result, operands), operands);
}

void register_object_type() {
  auto *type = static_cast<blackbox *>(omAlloc0(sizeof(blackbox)));
  type->blackbox_Init = [](blackbox *) -> void * { return nullptr; };
  type->blackbox_destroy = destroy;
  type->blackbox_Copy = copy;
  type->blackbox_String = describe;
  type->blackbox_Assign = assign;
  type->blackbox_Op1 = builtin<blackboxDefaultOp1>;
  type->blackbox_Op2 = binary;
  type->blackbox_OpM = builtin<blackboxDefaultOpM>;
  object_type = setBlackboxStuff(type, "holoObject");
}
