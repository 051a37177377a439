/* The builtins holo_linked.*, on which the functions in holo/ rest. */
#include <string.h>

#include "plugin.h"

/* Not every Asir installs its collector's header. */
void GC_register_finalizer_no_order(void *object, void (*finalizer)(void *, void *), void *data,
                                    void (**old_finalizer)(void *, void *), void **old_data);

/* [exact, threads, seed, milliseconds, MiB] */
static void apply_settings(NODE settings) {
  if (length(settings) != 5) refuse("expected five settings");
  uint64_t mebibytes = natural_of(ARG4(settings));
  check(holo_set_exact(arena, natural_of(ARG0(settings)) != 0));
  check(holo_set_threads(arena, natural_of(ARG1(settings))));
  check(holo_set_seed(arena, natural_of(ARG2(settings))));
  check(holo_set_time_limit(arena, natural_of(ARG3(settings)) / 1000.0));
  check(holo_set_memory_limit(arena, mebibytes > SIZE_MAX >> 20 ? SIZE_MAX : mebibytes << 20));
}

/* (task, fields, ring, settings) */
static Obj run_task(NODE arguments) {
  apply_settings(items_of(ARG3(arguments)));
  holo_ring ring = ring_with_coefficients_from(ARG2(arguments));
  size_t count = 1, room = length(items_of(ARG1(arguments))) + 1;
  const char **names = MALLOC(room * sizeof *names);
  holo_value *values = MALLOC_ATOMIC(room * sizeof *values), result;
  names[0] = "vars";
  values[0] = holo_value_of(ring.id);
  for (NODE item = items_of(ARG1(arguments)); item; item = NEXT(item), count++) {
    NODE field = items_of(BDY(item));
    if (length(field) != 4) refuse("a field has four parts");
    names[count] = string_of(ARG0(field));
    values[count] = field_from(ring, string_of(ARG1(field)), ARG3(field));
  }
  check(holo_run(arena, string_of(ARG0(arguments)), names, values, count, &result));
  return to_asir(result);
}

static void release(void *handle, void *id) {
  (void)handle;
  holo_release(arena, *(uint64_t *)id);
}

/* (generators, variables) gives a byte array that holds the id of the ideal and releases it when it is collected. */
static Obj prepare_ideal(NODE arguments) {
  BYTEARRAY handle;
  uint64_t *id = MALLOC_ATOMIC(sizeof *id);
  MKBYTEARRAY(handle, sizeof *id);
  /* The limits of the last task do not apply here. */
  check(holo_set_time_limit(arena, 0));
  check(holo_set_memory_limit(arena, 0));
  holo_ring ring = ring_from(ARG1(arguments));
  *id = ideal_from(ring, ARG0(arguments)).id;
  holo_release(arena, ring.id);
  memcpy(BDY(handle), id, sizeof *id);
  GC_register_finalizer_no_order(handle, release, id, NULL, NULL);
  return (Obj)handle;
}

static Obj list_tasks(NODE arguments) {
  (void)arguments;
  holo_value tasks;
  check(holo_tasks(arena, &tasks));
  return to_asir(tasks);
}

static Obj count_handles(NODE arguments) {
  (void)arguments;
  size_t count;
  Z result;
  check(holo_live_handles(arena, &count));
  STOZ((long)count, result);
  return (Obj)result;
}

static void call(NODE arguments, Obj *result) { *result = guarded(run_task, arguments, 0); }
static void ideal(NODE arguments, Obj *result) { *result = guarded(prepare_ideal, arguments, 1); }
static void tasks(Obj *result) { *result = guarded(list_tasks, NULL, 0); }
static void handles(Obj *result) { *result = guarded(count_handles, NULL, 0); }

void register_builtins(void) {
  appendubinf("holo_linked.call", call, 4, 0);
  appendubinf("holo_linked.ideal", ideal, 2, 0);
  appendubinf("holo_linked.tasks", tasks, 0, 0);
  appendubinf("holo_linked.handles", handles, 0, 0);
}
