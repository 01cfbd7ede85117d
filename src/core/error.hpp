// The error for input that is at fault. The program exits with status 2 on it, and with 1 on any
// other exception.
#pragma once

#include <stdexcept>
#include <string>

namespace mcdelta {

// Its message gives the value, the cause and the way out, and starts with the place once a caller
// that knows the place has added it.
class InputError : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
  InputError(const std::string& place, const std::string& message)
      : std::runtime_error(place + ": " + message) {}
};

}  // namespace mcdelta
