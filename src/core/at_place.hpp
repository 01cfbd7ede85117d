// Names the place of bad input, for code that finds it without knowing where it came from.
#pragma once

#include <string>

#include "core/error.hpp"

namespace mcdelta {

template <class Function>
auto at_place(const std::string& place, const Function& function) {
  try {
    return function();
  } catch (const InputError& error) {
    if (place.empty()) throw;
    throw InputError(place, error.what());
  }
}

}  // namespace mcdelta
