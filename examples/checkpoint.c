/* A long run in slices of time. Each call goes on from the images that the calls before it left in a directory. */
#include <holonomic.h>
#include <stdio.h>
#include <stdlib.h>

int main(void) {
  const char *names[] = {"generators", "checkpoint"}, *temporary = getenv("TMPDIR"), *text;
  holo_arena *arena = holo_arena_new();
  holo_value fields[2], result, points;
  holo_status status = HOLO_LIMIT;
  char directory[4096];
  snprintf(directory, sizeof directory, "%s/holonomic-example", temporary ? temporary : "/tmp");

  int failed = holo_text_new(arena, "(3x+5y+7)^7 + 10^200*x*y - 1, (2x-9y+4)^7 + 3^400*x + y^2", &fields[0]) ||
               holo_text_new(arena, directory, &fields[1]);
  for (double seconds = 0.005; !failed && status == HOLO_LIMIT && seconds < 1000; seconds *= 2) {
    failed = holo_set_time_limit(arena, seconds);
    status = holo_run(arena, "solve", names, fields, 2, &result);
  }
  failed = failed || status || holo_set_time_limit(arena, 0) || holo_field(arena, result, "points", &points) ||
           holo_to_text(arena, points, &text);

  if (failed) puts(holo_last_error(arena));
  else printf("%s points\n", text);
  holo_arena_free(arena);
  return failed;
}

/* Output:
49 points
*/
