// Term orders, points and the sign of a residue all go by the order of the variables.
#pragma once

#include "call.h"

// The same ideal in a ring that has its variables in this order.
holo_ideal rearranged(Call &call, holo_ideal given, const Names &variables);
