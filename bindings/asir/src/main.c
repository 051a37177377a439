/* asir-holo: Asir with the functions holo.* built in. Asir's archive has everything but a main program. */
#include <stdio.h>
#include <stdlib.h>
#include <sys/resource.h>
#include <unistd.h>

#include "plugin.h"

extern JMP_BUF main_env;
extern int do_asirrc, do_file, do_quiet, *StackBottom;
extern char *do_filename;
int asir_ox_init(int byte_order);
void cppname_init(void);
void order_init(void);

/* holo.rr after the preprocessor, and a module by which it knows that the builtins exist. */
static char script[] = {
#include "script.inc"
};

/* The archive calls this, and Debian's libgc does not export it. Any other definition in the link wins. */
__attribute__((weak)) void *GC_get_main_stack_base(void) { return StackBottom; }

/* The archive calls this too. */
char *find_asirrc(void) {
  static char in_home[4096];
  char *chosen = getenv("ASIR_CONFIG"), *home = getenv("HOME");
  if (chosen && !access(chosen, R_OK)) return chosen;
  if (!home) return NULL;
  snprintf(in_home, sizeof in_home, "%s/.asirrc", home);
  return access(in_home, R_OK) ? NULL : in_home;
}

/* Asir's libraries recurse deeply, and count on 64 MiB. */
static void widen_stack(void) {
  const rlim_t wanted = 64 << 20;
  struct rlimit limit;
  if (getrlimit(RLIMIT_STACK, &limit) || limit.rlim_cur >= wanted) return;
  limit.rlim_cur = limit.rlim_max < wanted ? limit.rlim_max : wanted;
  setrlimit(RLIMIT_STACK, &limit);
}

static void read_script(void) {
  INFILE outer = asir_infile;
  FILE *stream = fmemopen(script, sizeof script, "r");
  if (!stream || SETJMP(main_env)) {
    fputs("asir-holo: cannot define the functions holo.*\n", stderr);
    exit(1);
  }
  input_init(stream, "holo.rr");
  NEXT(asir_infile) = outer;
  asir_infile->ready_for_longjmp = 1;
  if (!SETJMP(asir_infile->jmpbuf)) read_eval_loop();
  fclose(stream);
  asir_infile = outer;
  /* The user's history starts at 0. */
  APVS->n = 0;
}

static void read_asirrc(void) {
  if (SETJMP(main_env)) return;
  if (do_asirrc && find_asirrc()) execasirfile(find_asirrc());
}

int main(int count, char **arguments) {
  widen_stack();
  StackBottom = __builtin_frame_address(0);
  asir_ox_init(0);
  cppname_init();
  order_init();
  sig_init();
  register_builtins();
  input_init(stdin, "stdin");
  read_script();

  process_args(count - 1, arguments + 1);
  if (!do_quiet) {
    copyright();
    printf("With holonomic %s, as the functions holo.*\n", holo_version());
  }
  if (do_file) {
    asir_infile = NULL;
    loadasirfile(do_filename);
  }
  read_asirrc();

  /* Errors come back to the first mark, and Ctrl-D to the second. Without that, the end of the input ends Asir. */
  SETJMP(main_env);
  if (!do_file && isatty(STDIN_FILENO)) {
    SETJMP(asir_infile->jmpbuf);
    asir_infile->ready_for_longjmp = 1;
  }
  prompt();
  restore_handler();
  read_eval_loop();
}
