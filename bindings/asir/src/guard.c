/* Asir leaves errors and signals by longjmp, which must never cross the library's frames. */
#include <signal.h>
#include <stdarg.h>
#include <stdio.h>

#include "plugin.h"

holo_arena *arena;

/* Each signal whose handler in Asir jumps: Ctrl-C, `timer` on Linux and macOS, OpenXM's reset, and those that it
 * reports as errors. */
static const struct {
  int number, is_fault;
} SIGNALS[] = {{SIGINT, 0},  {SIGVTALRM, 0}, {SIGALRM, 0}, {SIGUSR1, 0}, {SIGPIPE, 0},
               {SIGSEGV, 1}, {SIGBUS, 1},    {SIGFPE, 1},  {SIGILL, 1}};
enum { SIGNAL_COUNT = sizeof SIGNALS / sizeof *SIGNALS };

static struct sigaction asirs[SIGNAL_COUNT];
static volatile sig_atomic_t caught, pending[NSIG];
static jmp_buf failure;
static char message[1024];

static void remember(int number) { caught = pending[number] = 1; }

/* Returns the mask to restore. A jump halfway through an exchange of handlers would leave some of ours in place. */
static sigset_t block_signals(void) {
  sigset_t all, before;
  sigemptyset(&all);
  for (int i = 0; i < SIGNAL_COUNT; i++) sigaddset(&all, SIGNALS[i].number);
  pthread_sigmask(SIG_BLOCK, &all, &before);
  return before;
}

static void hold_signals(void) {
  sigset_t before = block_signals();
  caught = 0;
  for (int i = 0; i < SIGNAL_COUNT; i++) {
    /* A real fault recurs when the handler returns, and then ends the process: the library could not go on. */
    struct sigaction ours = {.sa_handler = remember, .sa_flags = SIGNALS[i].is_fault ? SA_RESETHAND : SA_RESTART};
    sigemptyset(&ours.sa_mask);
    pending[SIGNALS[i].number] = 0;
    sigaction(SIGNALS[i].number, NULL, &asirs[i]);
    if (asirs[i].sa_handler != SIG_IGN && asirs[i].sa_handler != SIG_DFL) sigaction(SIGNALS[i].number, &ours, NULL);
  }
  pthread_sigmask(SIG_SETMASK, &before, NULL);
}

/* Lets Asir answer the signals that came, and tells whether there were any, unless its answer is a jump. */
static int deliver_signals(void) {
  sigset_t before = block_signals();
  int any = caught;
  for (int i = 0; i < SIGNAL_COUNT; i++) {
    sigaction(SIGNALS[i].number, &asirs[i], NULL);
    if (pending[SIGNALS[i].number]) raise(SIGNALS[i].number);
  }
  pthread_sigmask(SIG_SETMASK, &before, NULL);
  return any;
}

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
    uint64_t mark = 0;
    Obj result = NULL;
    hold_signals();
    holo_mark(arena, &mark);
    int done = succeeds(work, arguments, &result);
    if (!done || !keeps_handles) holo_rewind(arena, mark);

    /* This returns if the user answers "continue", and unfinished work then starts again. */
    int interrupted = deliver_signals();
    if (done) return result;
    if (!interrupted) error(message);
  }
}
