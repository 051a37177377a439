/* What the parts of asir-holo share. */
#ifndef HOLO_ASIR_PLUGIN_H
#define HOLO_ASIR_PLUGIN_H

#include "ca.h"
#include "parse.h"

#include "holonomic.h"

/* guard.c */

/* The one arena of the process. */
extern holo_arena *arena;

/* Runs `work` with signals held back, and then lets Asir answer them. Unless `keeps_handles`, it releases the handles
 * that `work` made. */
Obj guarded(Obj (*work)(NODE), NODE arguments, int keeps_handles);

/* Within `guarded`: each ends the work with Asir's error, `check` only after a failure or a signal. */
_Noreturn void refuse(const char *format, ...) __attribute__((format(printf, 1, 2)));
void check(holo_status status);

/* from_asir.c */

NODE items_of(Obj list);
char *string_of(Obj string);
uint64_t natural_of(Obj number);
holo_ring ring_from(Obj variables);
/* From [variables, parameters, minimal polynomials]. */
holo_ring ring_with_coefficients_from(Obj parts);
holo_ideal ideal_from(holo_ring ring, Obj generators);
/* The items of a field of this kind, as holo/request.rr describes them. */
holo_value field_from(holo_ring ring, const char *kind, Obj items);

/* to_asir.c */

Obj to_asir(holo_value value);
/* The names that go with the exponents of a term: variables, parameters, constants. It leaves no handle. */
const char **term_names(holo_ring ring, size_t *count);

/* builtins.c */

void register_builtins(void);

#endif
