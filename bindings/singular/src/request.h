// A task with its fields, as the interpreter gives them.
#pragma once

#include <map>

#include "call.h"

struct Request {
  std::string task;
  std::map<std::string, holo_value> fields;

  bool has(const char *name) const { return fields.count(name); }
  holo_value run(Call &call) const;
};

// `fields` are names, each followed by its value. A list of more such stands wherever a name could.
holo_value run_task(Call &call, const std::string &task, leftv fields);
