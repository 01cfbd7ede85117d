// The error for input that is at fault: a card, a file or an argument.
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
