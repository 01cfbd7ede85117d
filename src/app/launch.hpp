// Runs a command in one process, or on the ranks that an MPI launcher has started.
#pragma once

#include <functional>

#include "app/command.hpp"
#include "run/stages.hpp"

namespace mcdelta::app {

class Launch {
 public:
  Argument argument();

  // Calls `command` on the first rank, with the options completed; the others help it until it has
  // ended. `arguments` are the program's. Returns the exit status.
  int run(std::string_view arguments, run::Options options,
          const std::function<void(const run::Options&)>& command) const;

 private:
  bool asked_for_ = false;
};

}  // namespace mcdelta::app
