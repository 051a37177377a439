// What the module must know of each task. src/api/tasks/ explains these.
#pragma once

#include <map>
#include <string>

// Its answer for the germ at the origin.
enum class Local { SAME, IN_LOCAL_ORDER, AT_ORIGIN, ON_FACTOR, ON_COMPONENT, ORDERED, POSITIVE_WEIGHTS, REFUSED };

// What a list means in a field. ELEMENTS are QUOTIENTS for an integrand, and ITEMS for relations.
enum class ListAs { ITEMS, QUOTIENT, QUOTIENTS, ELEMENTS };

struct Task {
  Local local;
  // The task that answers for the germ.
  const char *local_task;
  std::map<std::string, ListAs> fields;

  bool takes(const char *field) const { return fields.count(field); }

  ListAs list_in(const std::string &field) const {
    auto found = fields.find(field);
    return found == fields.end() ? ListAs::ITEMS : found->second;
  }
};

// A task that does not exist is left to the library to refuse.
const Task &task_named(const std::string &name);
