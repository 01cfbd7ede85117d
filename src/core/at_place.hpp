// Names the place of bad input, for code that finds it without knowing where it came from.
#pragma once

#include <string>

#include "core/error.hpp"

namespace mcdelta {

// One that has its own place already, which no caller knows better.
class PlacedError : public InputError {
 public:
  using InputError::InputError;
};

template <class Function>
auto at_place(const std::string& place, const Function& function) {
  try {
    return function();
  } catch (const PlacedError&) {
    throw;
  } catch (const InputError& error) {
    if (place.empty()) throw;
    throw InputError(place, error.what());
  }
}

}  // namespace mcdelta
