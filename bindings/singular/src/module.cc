// The procedures of the package Holocore, on which holonomic.lib is built.
#include "backtrace.h"
#include "decode.h"
#include "encode.h"
#include "new_ring.h"
#include "object.h"
#include "request.h"

namespace {

// Hands out the arguments of a procedure in turn.
struct Arguments {
  leftv rest;

  leftv next() {
    if (!rest) throw Failure("an argument is missing");
    leftv first = rest;
    rest = rest->next;
    return first;
  }

  std::string text() {
    leftv given = next();
    if (given->Typ() != STRING_CMD) throw Failure("expected a string");
    return static_cast<const char *>(given->Data());
  }
};

void run(Call &call, Arguments given, leftv result) {
  std::string task = given.text();
  decode(call, run_task(call, task, given.rest), result);
}

void tasks(Call &call, Arguments, leftv result) { decode(call, call.make(holo_tasks), result); }

void prepare(Call &call, Arguments given, leftv result) {
  Encoder encoder(call);
  auto generators = encoder.functions(given.next());
  auto prepared = call.make<holo_ideal>(holo_ideal_new, encoder.variables, generators.data(), generators.size());
  set_object(call, value_of(prepared), result);
}

void new_class(Call &call, Arguments given, leftv result) {
  Encoder encoder(call);
  holo_poly terms = encoder.function(given.next());
  holo_value point = call.list(encoder.numbers(given.next()));
  set_object(call, value_of(call.make<holo_class>(holo_class_new, point, terms)), result);
}

void integrand(Call &call, Arguments given, leftv result) {
  Encoder encoder(call);
  holo_poly rational = encoder.function(given.next());
  auto factors = encoder.functions(given.next());
  holo_value exponents = call.list(encoder.numbers(given.next()));
  holo_poly argument = encoder.function(given.next());
  auto module =
      call.make<holo_module>(holo_module_of_function, rational, factors.data(), factors.size(), exponents, argument);
  set_object(call, value_of(module), result);
}

void fields(Call &, Arguments given, leftv result) { set_strings(result, field_names(held(given.next()))); }

void unconverted(Call &call, Arguments given, leftv result) {
  holo_value object = held(given.next());
  set_object(call, part(call, object, given.text()), result);
}

void convert(Call &call, Arguments given, leftv result) {
  holo_value value = held(given.next());
  decode(call, value, result);
  if (is_object(result) && kind_of(value) != HOLO_KIND_RECORD && kind_of(value) != HOLO_KIND_CLASS)
    throw Failure("the basering cannot hold this value, but the ring that holoRing makes can");
}

void new_ring(Call &call, Arguments given, leftv result) { set(result, RING_CMD, ring_for(call, held(given.next()))); }

void format(Call &call, Arguments given, leftv result) {
  Kept value = call.keep(held(given.next()));
  std::string name = given.text();
  if (name != "text" && name != "json" && name != "latex") throw Failure("the format must be text, json or latex");
  auto write = name == "text" ? holo_to_text : name == "json" ? holo_to_json : holo_to_latex;
  set(result, STRING_CMD, omStrDup(get<const char *>(write, *value)));
}

double approximate(const holo_integer &integer) {
  double value = 0;
  for (size_t k = integer.length; k-- > 0;) value = value * 0x1p64 + integer.limbs[k];
  return value;
}

void setting(Call &call, Arguments given, leftv result) {
  std::string name = given.text();
  leftv value = given.next();
  if (value->Typ() != INT_CMD && value->Typ() != BIGINT_CMD && value->Typ() != NUMBER_CMD)
    throw Failure("'" + name + "' must be a number");
  auto [numerator, denominator] = get<holo_rational>(holo_number_limbs, encode_number(call, value));
  if (numerator.negative) throw Failure("'" + name + "' must not be negative");
  auto natural = [&, top = numerator, bottom = denominator] {
    if (approximate(bottom) != 1 || top.length > 1) throw Failure("'" + name + "' must be a natural number below 2^64");
    return top.length ? top.limbs[0] : 0;
  };
  if (name == "exact") check(holo_set_exact(arena(), natural() != 0));
  else if (name == "threads") check(holo_set_threads(arena(), natural()));
  else if (name == "seed") check(holo_set_seed(arena(), natural()));
  else if (name == "memory_limit") check(holo_set_memory_limit(arena(), natural()));
  else if (name == "time_limit") check(holo_set_time_limit(arena(), approximate(numerator) / approximate(denominator)));
  else throw Failure("there is no setting '" + name + "', but exact, threads, seed, time_limit, memory_limit");
  set(result, NONE, nullptr);
}

void is_local(Call &, Arguments, leftv result) {
  set(result, INT_CMD, reinterpret_cast<void *>(Basering().is_local()));
}

void live_handles(Call &, Arguments, leftv result) {
  set(result, INT_CMD, reinterpret_cast<void *>(get<size_t>(holo_live_handles)));
}

template <void (*body)(Call &, Arguments, leftv)> BOOLEAN procedure(leftv result, leftv arguments) {
  return guarded(result, [&](Call &call) { body(call, Arguments{arguments}, result); });
}

// The numbers of types differ between versions, and Singular itself only warns.
bool is_built_for_this_singular() {
  const std::pair<int, std::string> types[] = {{POLY_CMD, "poly"}, {INT_CMD, "int"},   {INTVEC_CMD, "intvec"},
                                               {LIST_CMD, "list"}, {RING_CMD, "ring"}, {STRING_CMD, "string"}};
  for (auto &[token, name] : types)
    if (Tok2Cmdname(token) != name) return false;
  return true;
}

} // namespace

extern "C" int mod_init(SModulFunctions *functions) {
  if (!is_built_for_this_singular()) {
    WerrorS("holonomic: the module was built for Singular " PACKAGE_VERSION "; build it again for this one");
    return MAX_TOK;
  }
  register_object_type();
  hide_backtraces();
  auto add = [&](const char *name, BOOLEAN (*body)(leftv, leftv)) {
    functions->iiAddCproc("holocore.so", name, FALSE, body);
  };
  add("runTask", procedure<run>);
  add("listTasks", procedure<tasks>);
  add("newIdeal", procedure<prepare>);
  add("newClass", procedure<new_class>);
  add("newIntegrand", procedure<integrand>);
  add("newRing", procedure<new_ring>);
  add("fieldNames", procedure<fields>);
  add("rawField", procedure<unconverted>);
  add("toBasering", procedure<convert>);
  add("toFormat", procedure<format>);
  add("setOption", procedure<setting>);
  add("isLocal", procedure<is_local>);
  add("liveHandles", procedure<live_handles>);
  return MAX_TOK;
}
