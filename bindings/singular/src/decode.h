// From the library's values to Singular's.
#pragma once

#include "call.h"

// Writes a value in Singular's own types. What has none, or does not fit the basering, becomes a holoObject.
void decode(Call &call, holo_value value, leftv result);

inline void set(leftv result, int type, void *data) {
  result->rtyp = type;
  result->data = data;
}

void set_strings(leftv result, const Names &texts);
