/* Calls every function of the header with sound, odd and broken arguments.
 *
 * tests/c_programs.rs writes calls.inc from the header. There each argument is drawn from one of the pools below. */
#include <holonomic.h>
#include <limits.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define COUNT(array) (sizeof(array) / sizeof *(array))
#define MOST_ARGUMENTS 12
#define UNWRITTEN 0xA5

enum type { RING, POLY, IDEAL, OPERATOR, CLASS, MODULE, VALUE, TYPES };

static holo_arena *arena, *other;
static const char *function = "the preparation";
static uint64_t state = 1, objects[TYPES][32], stale, foreign[TYPES];
static size_t made[TYPES];

/* A pool lists first what is sound in some call, then what is odd, and last what every call must refuse. */
static struct { size_t sound, size, chosen, refused_from; } pools[MOST_ARGUMENTS];
static size_t sound_objects[TYPES];
/* The arguments of a graph must fit each other too well to be found by chance. */
static size_t sound_graph[MOST_ARGUMENTS];
static union { uint64_t aligned; unsigned char bytes[128]; } output;

static void expect(int holds, const char *claim) {
  if (holds) return;
  printf("%s, with the choices", function);
  for (size_t k = 0; k < MOST_ARGUMENTS && pools[k].size; k++) printf(" %zu", pools[k].chosen);
  printf(": not true that %s\n%s\n", claim, holo_last_error(arena));
  exit(1);
}

static uint64_t random_bits(void) {
  state = state * 6364136223846793005u + 1442695040888963407u;
  return state ^ state >> 32;
}

static size_t draw(int place, size_t sound, size_t size, size_t refused) {
  pools[place].sound = sound;
  pools[place].size = size;
  pools[place].refused_from = size - refused;
  return pools[place].chosen;
}

#define POOL(type, name, sound, refused, ...)                \
  static type name(int place) {                              \
    type const pool[] = {__VA_ARGS__};                       \
    return pool[draw(place, sound, COUNT(pool), refused)];   \
  }

static uint64_t handle(int place, enum type type) {
  const uint64_t mistyped = type == VALUE ? stale : objects[(type + 1) % VALUE][0];
  const uint64_t broken[] = {0, UINT64_MAX, stale, foreign[type], mistyped, stale + 1000000, random_bits()};
  size_t chosen = draw(place, sound_objects[type], made[type] + COUNT(broken), COUNT(broken));
  return chosen < made[type] ? objects[type][chosen] : broken[chosen - made[type]];
}

/* An array of two handles, or an optional one. A count of 0 leaves it unread, so nothing here must be refused. */
static const void *handles(int place, enum type type) {
  static uint64_t arrays[MOST_ARGUMENTS][2];
  const uint64_t broken[] = {0, stale, foreign[type], objects[(type + 1) % VALUE][0], random_bits()};
  size_t chosen = draw(place, 1 + sound_objects[type], 1 + made[type] + COUNT(broken), 0);
  if (chosen-- == 0) return NULL;
  arrays[place][0] = chosen < made[type] ? objects[type][chosen] : broken[chosen - made[type]];
  arrays[place][1] = objects[type][1];
  return arrays[place];
}

/* It may be released or rewound to, so it is never one that later calls need. */
static uint64_t disposable(void) {
  holo_value text;
  expect(holo_text_new(arena, "", &text) == HOLO_OK, "a text can be made");
  return text.id;
}

static int cancel_at_once(void *data, const char *stage, uint64_t primes) { return !data || stage || primes; }

static const uint64_t limbs[] = {3, 0};
static const uint32_t low[] = {1, 2, 0, 0, 0, 0}, high[] = {UINT32_MAX, UINT32_MAX, 1, 1, 1, 1};
static const holo_rational rationals[] = {
    {{limbs, 1, 1}, {limbs, 2, 0}}, {{NULL, 0, 1}, {limbs, 1, 1}},     {{limbs, 1, 0}, {limbs + 1, 1, 0}},
    {{NULL, 1, 0}, {limbs, 1, 0}},  {{limbs, SIZE_MAX, 0}, {limbs, 1, 0}}};
static const holo_terms terms[] = {
    {1, low, rationals},  {0, NULL, NULL}, {1, high, rationals}, {1, low, rationals + 2},
    {1, NULL, rationals}, {1, low, NULL},  {SIZE_MAX, low, rationals}};
static const int64_t weights[][2] = {{1, 1}, {0, 0}, {-1, 1}, {INT64_MIN, INT64_MAX}};
static const size_t groupings[][2] = {{1, 2}, {0, 0}, {2, 2}, {SIZE_MAX, 3}};
static const char *const names[][2] = {{"f", "at"}, {"f", "f"}, {"vars", "generators"}, {"\xff", "f"}, {NULL, NULL}};
#define NOT_UTF8 "\xff", "x\xc3", "\xed\xa0\x80", "\xc0\x80"

POOL(holo_arena *, some_arena, 1, 1, arena, NULL)
POOL(void *, some_output, 1, 1, output.bytes, NULL)
POOL(void *, some_data, 1, 0, NULL, &state)
POOL(holo_progress, some_callback, 1, 0, NULL, cancel_at_once)
POOL(int, some_int, 2, 0, 1, 0, -1, INT_MAX, INT_MIN)
POOL(uint32_t, some_uint32, 1, 0, 5, 0, UINT32_MAX)
POOL(uint64_t, some_uint64, 1, 0, disposable(), 0, UINT64_MAX, stale, foreign[RING], random_bits())
POOL(size_t, some_size, 3, 0, 1, 2, 0, SIZE_MAX, SIZE_MAX / 2)
POOL(double, some_double, 1, 2, 1, 0, 1e-300, 1e300, INFINITY, -1, NAN)
POOL(const holo_rational *, some_rational, 2, 4,
     rationals, rationals + 1, rationals + 2, rationals + 3, rationals + 4, NULL)
POOL(const holo_terms *, some_terms, 2, 6,
     terms, terms + 1, terms + 2, terms + 3, terms + 4, terms + 5, terms + 6, NULL)
POOL(const int64_t *, some_weight, 2, 0, weights[0], NULL, weights[1], weights[2], weights[3])
POOL(const size_t *, some_grouping, 2, 0, groupings[0], NULL, groupings[1], groupings[2], groupings[3])
POOL(const char *const *, some_names, 1, 0, names[0], names[1], names[2], names[3], names[4], NULL)
POOL(const char *, some_text, 11, 4, NULL, "x", "a", "1", "[1/(x*y)]", "value", "singularity", "", "maple",
     "1-1, 1-1", "theta", "x, y", "x, x", "y", "dx", "lex", "right", "1/0", "((", "\xce\xbb\xe2\x82\x81", NOT_UTF8)

#include "calls.inc"

#define MAKE(type, handle_type, call)                         \
  do {                                                        \
    handle_type result;                                       \
    expect((call) == HOLO_OK, #call " succeeds");             \
    objects[type][made[type]++] = result.id;                  \
  } while (0)
#define LAST(type, handle_type) ((handle_type){objects[type][made[type] - 1]})

static void make_ring(const char *variables, const char *parameters) {
  MAKE(RING, holo_ring, holo_ring_new(arena, variables, &result));
  if (!parameters) return;
  const holo_ring plain = {objects[RING][--made[RING]]};
  MAKE(RING, holo_ring, holo_ring_with_parameters(arena, plain, parameters, &result));
}

/* One object of each type, in the last ring. */
static void make_objects(const char *poly, const char *ideal, const char *operator, const char *integrand) {
  const holo_ring ring = LAST(RING, holo_ring);
  MAKE(POLY, holo_poly, holo_poly_parse(arena, ring, poly, &result));
  MAKE(IDEAL, holo_ideal, holo_ideal_parse(arena, ring, ideal, &result));
  MAKE(OPERATOR, holo_operator, holo_operator_parse(arena, ring, operator, &result));
  MAKE(MODULE, holo_module, holo_integrand_parse(arena, ring, integrand, &result));
}

static void make_class(const char *text) {
  MAKE(CLASS, holo_class, holo_class_parse(arena, LAST(RING, holo_ring), LAST(VALUE, holo_value), text, &result));
}

static void make_field(holo_value record, const char *name) {
  MAKE(VALUE, holo_value, holo_field(arena, record, name, &result));
}

static void prepare(void) {
  make_ring("x, y", NULL);
  make_objects("x^2+y^3", "x^2, y", "x*dx", "exp(x*y-x^2)");
  make_objects("y", "x, y", "y*dy+1", "1/(x*y)");
  MAKE(VALUE, holo_value, holo_point_parse(arena, "0, 0", &result));
  make_class("[1/(x^2*y)]");
  const holo_value origin = LAST(VALUE, holo_value);
  MAKE(VALUE, holo_value, holo_signature(arena, LAST(IDEAL, holo_ideal), origin, &result));
  const holo_value signature = LAST(VALUE, holo_value);
  make_field(signature, "signature");
  make_field(signature, "multiplicity");
  MAKE(VALUE, holo_value, holo_residue_sum(arena, LAST(POLY, holo_poly), LAST(IDEAL, holo_ideal), NULL, &result));
  MAKE(VALUE, holo_value, holo_with_digits(arena, LAST(VALUE, holo_value), 3, &result));
  make_field(LAST(VALUE, holo_value), "decimal");
  MAKE(VALUE, holo_value, holo_point_parse(arena, "-2, 0, 1", &result));
  const holo_ring plane = LAST(RING, holo_ring);
  MAKE(RING, holo_ring, holo_ring_with_constant(arena, plane, "a", LAST(VALUE, holo_value), &result));
  MAKE(VALUE, holo_value, holo_point_parse(arena, "0", &result));
  make_ring("x, dx", NULL);
  MAKE(POLY, holo_poly, holo_poly_parse(arena, LAST(RING, holo_ring), "x*dx", &result));
  make_ring("x", NULL);
  make_objects("x", "x^2", "x*dx+2", "exp(x)");
  make_class("[1/x]");
  MAKE(POLY, holo_poly, holo_poly_parse(arena, LAST(RING, holo_ring), "1", &result));
  make_ring("x", "a");
  make_objects("x^3+a*x^2", "x^2-a", "a*dx", "x^a");
  const holo_value zero = LAST(VALUE, holo_value);
  MAKE(VALUE, holo_value, holo_stratify(arena, LAST(POLY, holo_poly), zero, &result));
  MAKE(VALUE, holo_value, holo_list_new(arena, NULL, 0, &result));
  MAKE(VALUE, holo_value, holo_point_parse(arena, "1, 1, 1, 1, 1, 1, 1", &result));
  for (int type = RING; type < VALUE; type++) objects[VALUE][made[VALUE]++] = objects[type][0];
  memcpy(sound_objects, made, sizeof made);

  make_ring("x, y", NULL);
  make_objects("0", "0", "0", "1");
  make_objects("1", "1", "1", "x^(1/2)");
  const size_t one = made[POLY] - 1;
  make_objects("1/(x-y)", "x*y", "dx*dy", "exp(1/x)");
  make_ring("y, x, dz", NULL);
  make_objects("x*y*dz", "x, y, dz, x+y", "dy", "y");
  MAKE(VALUE, holo_value, holo_point_parse(arena, "0, 1/2, 0", &result));
  make_class("0");
  MAKE(VALUE, holo_value, holo_list_new(arena, NULL, 0, &result));
  const size_t none = made[VALUE] - 1;
  MAKE(VALUE, holo_value, holo_point_parse(arena, "1, 1", &result));
  const size_t graph[] = {0, 9, one, none + 1, none, none, none};
  memcpy(sound_graph, graph, sizeof graph);
  MAKE(VALUE, holo_value, holo_list_new(arena, &signature, 1, &result));
  MAKE(VALUE, holo_value, holo_number_parse(arena, "-10^30/7", &result));
  MAKE(VALUE, holo_value, holo_text_new(arena, "x", &result));
  MAKE(IDEAL, holo_ideal, holo_ideal_new(arena, (holo_ring){objects[RING][0]}, NULL, 0, &result));
}

/* What the last call came to, whatever its arguments were. */
static holo_status checked(holo_status (*call)(void)) {
  uint64_t mark;
  int refuse = 0;
  memset(&output, UNWRITTEN, sizeof output);
  expect(!holo_set_progress(arena, NULL, NULL) && !holo_set_exact(arena, 0) && !holo_set_threads(arena, 1) &&
             !holo_set_time_limit(arena, 20) && !holo_set_memory_limit(arena, 1 << 26) && !holo_mark(arena, &mark),
         "the arena is usable");
  const holo_status status = call();
  for (size_t k = 0; k < MOST_ARGUMENTS; k++) refuse |= pools[k].size && pools[k].chosen >= pools[k].refused_from;
  expect(status != HOLO_INTERNAL, "nothing panics");
  expect(status != HOLO_OK || !refuse, "the call is refused");
  for (size_t k = 0; k < sizeof output && status != HOLO_OK; k++) {
    expect(output.bytes[k] == UNWRITTEN, "a failure writes nothing");
  }
  expect(holo_rewind(arena, mark) == HOLO_OK, "the arena can be rewound");
  return status;
}

static void misuse(holo_status (*call)(void), int rounds) {
  size_t arguments = 0;
  memset(pools, 0, sizeof pools);
  for (size_t k = 0; k < MOST_ARGUMENTS && !strcmp(function, "holo_graph_period"); k++) pools[k].chosen = sound_graph[k];
  holo_status status = checked(call);
  while (pools[arguments].size) arguments++;
  /* A broken argument shows most where the call would succeed without it. */
  for (int tries = 0; status != HOLO_OK; tries++, status = checked(call)) {
    expect(tries < 100000, "the pools hold arguments with which the call succeeds");
    for (size_t k = 0; k < arguments; k++) pools[k].chosen = random_bits() % pools[k].sound;
  }
  for (size_t k = 0; k < arguments; k++) {
    const size_t sound = pools[k].chosen;
    for (pools[k].chosen = 0; pools[k].chosen < pools[k].size; pools[k].chosen++) checked(call);
    pools[k].chosen = sound;
  }
  while (rounds--) {
    for (size_t k = 0; k < arguments; k++) pools[k].chosen = random_bits() % pools[k].refused_from;
    checked(call);
  }
}

/* The argument is the number of random calls of each function. */
int main(int count, char **words) {
  size_t before, after;
  arena = other = holo_arena_new();
  prepare();
  for (int type = RING; type < TYPES; type++) foreign[type] = objects[type][0];
  memset(made, 0, sizeof made);
  arena = holo_arena_new();
  prepare();
  stale = disposable();
  expect(!holo_release(arena, stale) && !holo_live_handles(arena, &before), "a handle can be released");
  call_the_infallible();
  for (size_t k = 0; k < COUNT(calls); k++) {
    function = calls[k].name;
    misuse(calls[k].call, count > 1 ? atoi(words[1]) : 50);
    expect(!holo_live_handles(arena, &after) && after == before, "no handle is lost");
  }
  holo_arena_free(arena);
  holo_arena_free(other);
  puts("all right");
  return 0;
}
