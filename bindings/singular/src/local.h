// With a local ordering the basering stands for the germ at the origin, and tasks answer for that.
#pragma once

#include "basering.h"
#include "request.h"

// Whether the answer for a germ depends on the library's local term order.
bool uses_local_order(const std::string &task);

// Runs a request that names no point, in a basering with a local or a mixed ordering.
holo_value run_locally(Call &call, const Basering &base, Request request, const Names &variables);
