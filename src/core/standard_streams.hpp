// A program may be started with a standard stream closed. The next file to be opened would then get
// its descriptor, and with it all that is printed there.
#pragma once

namespace mcdelta {

// Fills the places of closed streams, for good. What goes to standard error is then dropped, and
// writing to standard output still fails. True if standard output was closed.
bool hold_standard_streams();

// The same file under a descriptor that is not a standard stream's, for code that runs in another's
// program. Negative, with errno set, if `descriptor` is or if there is no other.
int above_standard_streams(int descriptor);

}  // namespace mcdelta
