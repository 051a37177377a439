/* The periods of Legendre's curves, from a text and from data, and one task called by its name. */
#include <holonomic.h>
#include <stdio.h>

static int show(holo_arena *arena, const holo_value *result, const char *name) {
  holo_value field;
  const char *text;
  return holo_field(arena, *result, name, &field) || holo_to_text(arena, field, &text) ||
         printf("%s: %s\n", name, text) < 0;
}

int main(void) {
  holo_arena *arena = holo_arena_new();
  holo_ring ring;
  holo_poly one, zero, cubic, square;
  holo_module u, same;
  holo_value exponents, target, fields[2], result;
  const char *names[] = {"integrand", "over"};

  int failed = holo_ring_new(arena, "x, t", &ring) || holo_integrand_parse(arena, ring, "1/sqrt(x*(x-1)*(x-t))", &u) ||
               holo_integrate(arena, u, "x", NULL, &result) || show(arena, &result, "operator") ||
               holo_certificate(arena, u, "x", &result) || show(arena, &result, "certificate") ||
               holo_integration_modules(arena, u, "x", &result) || show(arena, &result, "ranks") ||
               holo_poly_parse(arena, ring, "1", &one) || holo_poly_parse(arena, ring, "0", &zero) ||
               holo_poly_parse(arena, ring, "x*(x-1)*(x-t)", &cubic) || holo_poly_parse(arena, ring, "x^2", &square) ||
               holo_point_parse(arena, "-1/2", &exponents) ||
               holo_module_of_function(arena, one, &cubic, 1, exponents, zero, &same) ||
               holo_module_presentation(arena, same, &result) || show(arena, &result, "relations");
  if (!failed) {
    target = holo_value_of(square.id);
    fields[0] = holo_value_of(same.id);
    failed = holo_connection(arena, same, "x", NULL, 0, &target, 1, &result) || show(arena, &result, "matrices") ||
             show(arena, &result, "coordinates") || holo_text_new(arena, "x", &fields[1]) ||
             holo_run(arena, "integrate", names, fields, 2, &result) || show(arena, &result, "rank");
  }

  if (failed) puts(holo_last_error(arena));
  holo_arena_free(arena);
  return failed;
}

/* Output:
operator: 4*t^2*dt^2 - 4*t*dt^2 + 8*t*dt - 4*dt + 1
certificate: [(-2*x^2 + 2*x)/(x - t)]
ranks: [2, 0]
relations: [2*x*dt - 2*t*dt - 1, x^2*dx - x*dx + 3*x^2*dt - 2*x*t*dt - 2*x*dt + t*dt]
matrices: [[[(-1/2)/(t - 1), (1/2)/(t^2 - t)], [(-1/2)/(t - 1), (1/2)/(t - 1)]]]
coordinates: [[-1/3*t, 2/3*t + 2/3]]
rank: 2
*/
