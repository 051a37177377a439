/* Asir leaves errors and signals by longjmp, which must never cross the library's frames. */
#include <signal.h>
#include <stdarg.h>
#include <stdio.h>

#include "plugin.h"

holo_arena *arena;

/* Ctrl-C, and the signals of `timer` on Linux and macOS. */
static const int SIGNALS[] = {SIGINT, SIGVTALRM, SIGALRM};
enum { SIGNAL_COUNT = sizeof SIGNALS / sizeof *SIGNALS };

static volatile sig_atomic_t caught;
static jmp_buf failure;
static char message[1024];

static void remember(int number) { caught = number; }

static int wants_to_stop(void *data, const char *stage, uint64_t primes) {
  (void)data, (void)stage, (void)primes;
  return caught;
}

void refuse(const char *format, ...) {
  int start = snprintf(message, sizeof message, "holo: ");
  va_list values;
  va_start(values, format);
  vsnprintf(message + start, sizeof message - start, format, values);
  va_end(values);
  longjmp(failure, 1);
}

void check(holo_status status) {
  if (caught) refuse("interrupted");
  if (status) refuse("%s", holo_last_error(arena));
}

static int succeeds(Obj (*work)(NODE), NODE arguments, Obj *result) {
  if (setjmp(failure)) return 0;
  *result = work(arguments);
  return 1;
}

Obj guarded(Obj (*work)(NODE), NODE arguments, int keeps_handles) {
  if (!arena) {
    arena = holo_arena_new();
    holo_set_progress(arena, wants_to_stop, NULL);
  }
  for (;;) {
    struct sigaction ours = {.sa_handler = remember, .sa_flags = SA_RESTART}, asirs[SIGNAL_COUNT];
    uint64_t mark = 0;
    Obj result = NULL;
    caught = 0;
    sigemptyset(&ours.sa_mask);
    for (int i = 0; i < SIGNAL_COUNT; i++) sigaction(SIGNALS[i], &ours, &asirs[i]);
    holo_mark(arena, &mark);
    int done = succeeds(work, arguments, &result);
    if (!done || !keeps_handles) holo_rewind(arena, mark);
    for (int i = 0; i < SIGNAL_COUNT; i++) sigaction(SIGNALS[i], &asirs[i], NULL);

    /* This returns if the user answers "continue", and unfinished work then starts again. */
    int number = caught;
    if (number) raise(number);
    if (done) return result;
    if (!number) error(message);
  }
}
