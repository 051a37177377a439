#include "object.h"

#include "basering.h"
#include "decode.h"

static int object_type;

bool is_object(leftv given) { return given->Typ() == object_type; }

holo_value held(leftv given) {
  if (given->Typ() == NONE || given->Typ() == DEF_CMD || given->Typ() == UNKNOWN)
    throw Failure("an argument is undefined");
  if (!is_object(given))
    throw Failure(std::string("a value of type ") + Tok2Cmdname(given->Typ()) + " does not fit here");
  if (!given->Data()) throw Failure("the holoObject is empty");
  return **static_cast<Kept *>(given->Data());
}

void set_object(Call &call, holo_value value, leftv result) { set(result, object_type, new Kept(call.keep(value))); }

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
  if (name == "point") return call.make(holo_class_point, holo_class{object.id});
  return value_of(call.make<holo_poly>(holo_class_terms, holo_class{object.id}));
}

static void destroy(blackbox *, void *data) { delete static_cast<Kept *>(data); }

static void *copy(blackbox *, void *data) { return data ? new Kept(*static_cast<Kept *>(data)) : nullptr; }

static char *describe(blackbox *, void *data) {
  std::string text = "<empty>";
  sleftv unused;
  unused.Init();
  if (data) guarded(&unused, [&](Call &call) {
      // Text lives as long as its handle, so it is taken from one that ends with the call.
      text = text_of(*call.keep(**static_cast<Kept *>(data)));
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
