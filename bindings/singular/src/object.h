// The type holoObject: a record, a class, a prepared ideal, or another value that stays in the library.
#pragma once

#include "basering.h"

void register_object_type();

bool is_object(leftv given);

// The handle in a holoObject. Anything else is refused.
holo_value held(leftv given);

// The ideal in a holoObject, with its variables in the order that the basering has them.
holo_value held_ideal(Call &call, leftv given, const Basering &base);

void set_object(Call &call, holo_value value, leftv result);

// A field of a record, the `terms` or `point` of a class, or the `generators` of an ideal.
holo_value part(Call &call, holo_value object, const std::string &name);

Names field_names(holo_value record);
