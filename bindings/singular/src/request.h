// A task with its fields, as the interpreter gives them.
#pragma once

#include "call.h"

// `fields` are names, each followed by its value. A list of more such stands wherever a name could.
holo_value run_task(Call &call, const std::string &task, leftv fields);
