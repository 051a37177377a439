#include "call.h"

static volatile sig_atomic_t interrupted;

static holo_arena *new_arena() {
  holo_arena *fresh = holo_arena_new();
  holo_set_progress(fresh, [](void *, const char *, uint64_t) -> int { return interrupted; }, nullptr);
  return fresh;
}

holo_arena *arena() {
  static holo_arena *const only = new_arena();
  return only;
}

void check(holo_status status) {
  if (status != HOLO_OK) throw Failure(status == HOLO_CANCELLED ? "interrupted" : holo_last_error(arena()));
}

// Singular's own handler may jump out of the library, so it is set aside for the call.
Call::Call() {
  struct sigaction action = {};
  action.sa_handler = [](int) { interrupted = 1; };
  action.sa_flags = SA_RESTART;
  sigemptyset(&action.sa_mask);
  interrupted = 0;
  sigaction(SIGINT, &action, &previous);
}

Call::~Call() {
  for (uint64_t id : made) holo_release(arena(), id);
  sigaction(SIGINT, &previous, nullptr);
}

void Call::check_interrupt() const {
  if (interrupted) check(HOLO_CANCELLED);
}

Kept Call::keep(holo_value value) {
  // Taking an item out of a list is the way to a second handle.
  auto own = new holo_value(get<holo_value>(holo_item, list({value}), 0));
  return Kept(own, [](const holo_value *handle) {
    holo_release(arena(), handle->id);
    delete handle;
  });
}

std::vector<holo_value> Call::items(holo_value list) {
  std::vector<holo_value> all(get<size_t>(holo_length, list));
  for (size_t k = 0; k < all.size(); k++) all[k] = make(holo_item, list, k);
  return all;
}

Names Call::texts(holo_value list) {
  Names all;
  for (holo_value item : items(list)) all.push_back(text_of(item));
  return all;
}

Names Call::variables(holo_ring ring) {
  Names all(get<size_t>(holo_ring_size, ring));
  for (size_t k = 0; k < all.size(); k++) all[k] = get<const char *>(holo_ring_variable, ring, k);
  return all;
}
