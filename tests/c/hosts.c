/* What hosts do to a library: load and unload it, call it from many threads with small stacks, and fork.
 * The argument is the path of the library, which this program is not linked with. */
#define _POSIX_C_SOURCE 200809L
#include <dlfcn.h>
#include <holonomic.h>
#include <pthread.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

/* As docs/c.md and docs/limits.md promise. */
#define STACK (512 * 1024)
#define NESTING 200
#define LIST_DEPTH 32

#define EXPECT(condition)                            \
  do {                                               \
    if (!(condition)) {                              \
      printf("line %d: %s\n", __LINE__, #condition); \
      exit(1);                                       \
    }                                                \
  } while (0)

static const char *path;
static void *library;

typedef void (*function)(void);

static function symbol(const char *name) {
  function found;
  void *address = dlsym(library, name);
  EXPECT(address);
  memcpy(&found, &address, sizeof found);
  return found;
}

#define CALL(name) ((__typeof__(&name))symbol(#name))
#define OK(call) EXPECT((call) == HOLO_OK)

static void load(void) { EXPECT((library = dlopen(path, RTLD_NOW))); }

static void unload(void) {
  EXPECT(dlclose(library) == 0);
#ifdef __GLIBC__
  /* A destructor left in some thread's storage would keep it loaded. */
  EXPECT(!dlopen(path, RTLD_NOW | RTLD_NOLOAD));
#endif
}

static int reads(holo_arena *arena, uint64_t id, const char *expected) {
  const char *text;
  OK(CALL(holo_to_json)(arena, (holo_value){id}, &text));
  return strstr(text, expected) != NULL;
}

static holo_ideal pose(holo_arena *arena, holo_ring *ring) {
  holo_ideal ideal;
  OK(CALL(holo_set_threads)(arena, 3));
  OK(CALL(holo_ring_new)(arena, "x, y", ring));
  OK(CALL(holo_ideal_parse)(arena, *ring, "3x^2+y^5, 7y^6+5xy^4", &ideal));
  return ideal;
}

static void solve(holo_arena *arena, holo_ring ring, holo_ideal ideal) {
  holo_poly numerator;
  holo_value result;
  OK(CALL(holo_poly_parse)(arena, ring, "x^2-y^3+3", &numerator));
  OK(CALL(holo_residues)(arena, numerator, ideal, &result));
  EXPECT(reads(arena, result.id, "\"25932415540625/72680419155717387\""));
}

static char *nested(const char *open, const char *close, int depth) {
  char *text = calloc(depth * (strlen(open) + strlen(close)) + 2, 1);
  for (int k = 0; k <= 2 * depth; k++) strcat(text, k < depth ? open : k == depth ? "x" : close);
  return text;
}

/* Whether it is read or refused, nothing deep overflows the stack. */
static void nest(holo_arena *arena, holo_ring ring) {
  const char *const shapes[][2] = {{"(1+", ")^1"}, {"\\frac{1}{", "}"}, {"\\frac1", " "},
                                   {"1^(", "^0)"}, {"Rational(", ",1)"}, {"sqrt(", ")"}};
  const char *const formats[] = {"text", "json", "latex", "singular", "sympy"};
  holo_poly poly;
  holo_operator p;
  holo_module module;
  holo_value list = {ring.id}, name, result;
  const char *text;
  for (size_t k = 0; k < sizeof shapes / sizeof *shapes; k++) {
    for (int depth = NESTING; depth <= NESTING + 1; depth++) {
      char *source = nested(shapes[k][0], shapes[k][1], depth);
      const holo_status statuses[] = {CALL(holo_poly_parse)(arena, ring, source, &poly),
                                      CALL(holo_operator_parse)(arena, ring, source, &p),
                                      CALL(holo_integrand_parse)(arena, ring, source, &module)};
      for (int j = 0; j < 3 && k == 0; j++) EXPECT(statuses[j] == (depth > NESTING ? HOLO_LIMIT : HOLO_OK));
      free(source);
    }
  }
  for (int depth = 0; depth < LIST_DEPTH; depth++) OK(CALL(holo_list_new)(arena, &list, 1, &list));
  EXPECT(CALL(holo_list_new)(arena, &list, 1, &name) == HOLO_LIMIT);
  for (size_t k = 0; k < sizeof formats / sizeof *formats; k++) {
    OK(CALL(holo_to_format)(arena, list, formats[k], &text));
  }
  text = "vars";
  EXPECT(CALL(holo_run)(arena, "solve", &text, &list, 1, &result) == HOLO_INVALID_ARGUMENT);
}

static void *work(void *deeply) {
  holo_ring ring;
  holo_arena *arena = CALL(holo_arena_new)();
  const holo_ideal ideal = pose(arena, &ring);
  solve(arena, ring, ideal);
  if (deeply) nest(arena, ring);
  CALL(holo_arena_free)(arena);
  return NULL;
}

static pthread_t start(void *(*task)(void *), void *data) {
  pthread_t thread;
  pthread_attr_t small;
  EXPECT(!pthread_attr_init(&small) && !pthread_attr_setstacksize(&small, STACK));
  EXPECT(!pthread_create(&thread, &small, task, data) && !pthread_attr_destroy(&small));
  return thread;
}

static void arenas_work_side_by_side_on_small_stacks(void) {
  pthread_t threads[4];
  load();
  for (int k = 0; k < 4; k++) threads[k] = start(work, k ? NULL : &library);
  for (int k = 0; k < 4; k++) EXPECT(!pthread_join(threads[k], NULL));
  unload();
}

static void an_arena_works_on_both_sides_of_a_fork(void) {
  holo_ring ring;
  int status;
  load();
  holo_arena *arena = CALL(holo_arena_new)();
  const holo_ideal ideal = pose(arena, &ring);
  solve(arena, ring, ideal);
  const pid_t child = fork();
  solve(arena, ring, ideal);
  work(NULL);
  CALL(holo_arena_free)(arena);
  unload();
  if (child == 0) exit(0);
  EXPECT(waitpid(child, &status, 0) == child && status == 0);
}

/* The thread ends after the code has gone. */
static void *reload(void *unused) {
  for (int round = 0; round < 10; round++) {
    load();
    work(NULL);
    unload();
  }
  return unused;
}

int main(int count, char **words) {
  EXPECT(count == 2);
  path = words[1];
  arenas_work_side_by_side_on_small_stacks();
  an_arena_works_on_both_sides_of_a_fork();
  EXPECT(!pthread_join(start(reload, NULL), NULL));
  reload(NULL);
  puts("all right");
  return 0;
}
