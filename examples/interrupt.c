/* Stopping long work. A host's callback would read its interrupt flag; this one gives up after a few calls. */
#include <holonomic.h>
#include <stdio.h>

static int poll_host(void *polls_left, const char *stage, uint64_t primes) {
  (void)stage;
  (void)primes;
  return --*(int *)polls_left < 0;
}

int main(void) {
  holo_arena *arena = holo_arena_new();
  holo_ring ring;
  holo_ideal hard;
  holo_value result;
  int polls_left = 5;

  int failed = holo_ring_new(arena, "x, y, z", &ring) ||
               holo_ideal_parse(arena, ring, "(x+y+z+1)^15+x, (x-2y+3z-1)^15+y^14, (5x+y-z+2)^15+z^13", &hard) ||
               holo_set_threads(arena, 2) || holo_set_memory_limit(arena, (size_t)1 << 30) ||
               holo_set_progress(arena, poll_host, &polls_left);

  if (!failed) printf("%s: ", holo_status_name(holo_solve(arena, hard, &result)));
  puts(holo_last_error(arena));
  holo_arena_free(arena);
  return failed;
}

/* Output:
cancelled: the computation was cancelled
*/
