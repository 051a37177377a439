// Keeps the inside of holonomic.lib out of error messages.
#pragma once

// From now on, an error does not list the procedures of the library that it leaves. The user's own are still listed.
void hide_backtraces();
