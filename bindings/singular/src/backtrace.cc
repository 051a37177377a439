#include "backtrace.h"

#include <string_view>

#include <Singular/libsingular.h>

// How far the parser has got with reporting an error. No header declares it, so it may be missing.
extern int inerror __attribute__((weak));

namespace {

// In any earlier state the parser goes on to print the tokens of the library that it skips.
constexpr int FULLY_REPORTED = 3;

void report(const char *message);

// Restores the hook if the module is closed.
struct Hook {
  void (*previous)(const char *) = WerrorS_callback;
  // Singular follows the line of an error with hints about that line.
  bool hides_hints = false;

  Hook() { WerrorS_callback = report; }
  ~Hook() {
    if (WerrorS_callback == report) WerrorS_callback = previous;
  }
};

Hook &hook() {
  static Hook only;
  return only;
}

void report(const char *message) {
  std::string_view text = message;
  auto begins = [&](std::string_view start) { return text.substr(0, start.size()) == start; };
  // The name has the path that LIB was given, and stands before any quoted source.
  bool is_inside = text.find("holonomic.lib::") < text.find('`');
  bool is_hint = begins("expected ") || begins("wrong type declaration") || begins("last reserved name");
  if (is_hint && hook().hides_hints) return;
  hook().hides_hints = is_inside && begins("error occurred in or before ");
  if (hook().hides_hints) return;
  if (is_inside && begins("leaving ")) {
    if (&inerror) inerror = FULLY_REPORTED;
    return;
  }
  WerrorS_callback = hook().previous;
  WerrorS(message);
  WerrorS_callback = report;
}

} // namespace

void hide_backtraces() { hook(); }
