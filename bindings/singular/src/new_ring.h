// A ring for a result that the basering cannot hold.
#pragma once

#include "call.h"

// Its variables are the coordinates, their derivatives, and then the central ones. It is a Weyl algebra if the value
// holds an operator or a module. If the value has parameters, its coefficients are those of the basering.
ring ring_for(Call &call, holo_value value);
