#include "tasks.h"

const Task &task_named(const std::string &name) {
  static const std::map<std::string, Task> tasks = {
#include "tasks.inc"
  };
  static const Task unknown = {Local::SAME, "", {}};
  auto found = tasks.find(name);
  return found == tasks.end() ? unknown : found->second;
}
