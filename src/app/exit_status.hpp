// Turns what goes wrong into a message and an exit status.
#pragma once

#include <cstdio>
#include <exception>
#include <functional>

#include "app/command.hpp"
#include "core/error.hpp"

namespace mcdelta::app {

inline int exit_status_of(const std::function<int()>& function) {
  try {
    return function();
  } catch (const std::exception& error) {
    std::fprintf(stderr, "mcdelta: %s\n", error.what());
    return dynamic_cast<const InputError*>(&error) != nullptr ? kBadInput : kFailed;
  }
}

}  // namespace mcdelta::app
