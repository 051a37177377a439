// One call from the interpreter into the library: its handles, its failure, and Ctrl-C.
#pragma once

#include <csignal>
#include <memory>
#include <stdexcept>
#include <string>
#include <vector>

#include <Singular/libsingular.h>
#include <holonomic.h>

// Becomes an error of Singular's in `guarded`. It is never thrown through the frames of Singular or of the library.
using Failure = std::runtime_error;

using Names = std::vector<std::string>;

inline std::string joined(const Names &names) {
  std::string text;
  for (const std::string &name : names) text += (text.empty() ? "" : ", ") + name;
  return text;
}

// The only arena. It is never freed, since Singular may hold objects until it exits.
holo_arena *arena();

void check(holo_status status);

// What a function of the library writes to its last argument.
template <class Result, class Function, class... Arguments> Result get(Function function, Arguments... arguments) {
  Result result{};
  check(function(arena(), arguments..., &result));
  return result;
}

template <class Handle> holo_value value_of(Handle handle) { return holo_value{handle.id}; }

inline holo_kind kind_of(holo_value value) { return get<holo_kind>(holo_kind_of, value); }

inline std::string text_of(holo_value value) { return get<const char *>(holo_to_text, value); }

// A handle that outlives the call that made it.
using Kept = std::shared_ptr<const holo_value>;

class Call {
public:
  Call();
  ~Call();
  Call(const Call &) = delete;
  Call &operator=(const Call &) = delete;

  // Like `get`, for a new handle, which is released when the call ends.
  template <class Handle = holo_value, class Function, class... Arguments>
  Handle make(Function function, Arguments... arguments) {
    return adopt(get<Handle>(function, arguments...));
  }

  template <class Handle> Handle adopt(Handle handle) {
    made.push_back(handle.id);
    return handle;
  }

  Kept keep(holo_value value);

  holo_value list(const std::vector<holo_value> &items) { return make(holo_list_new, items.data(), items.size()); }
  holo_value field(holo_value record, const char *name) { return make(holo_field, record, name); }
  std::vector<holo_value> items(holo_value list);
  Names texts(holo_value list);
  Names variables(holo_ring ring);
  Names parameters(holo_ring ring) { return texts(make(holo_ring_parameters, ring)); }

  // Fails if Ctrl-C came while the library was not polling, so that a loop of short calls stops too.
  void check_interrupt() const;

private:
  // A list, because holo_rewind could not spare the handles that are kept.
  std::vector<uint64_t> made;
  struct sigaction previous;
};

// Runs `body(call)`, and reports as a procedure of the interpreter does.
template <class Body> BOOLEAN guarded(leftv result, Body body) {
  try {
    Call call;
    body(call);
    call.check_interrupt();
    return FALSE;
  } catch (const std::exception &failure) {
    result->CleanUp();
    WerrorS(("holonomic: " + std::string(failure.what())).c_str());
    return TRUE;
  }
}
