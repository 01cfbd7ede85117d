// Parses the command line into the arguments of one command.
#pragma once

#include <memory>
#include <vector>

#include "app/command.hpp"

namespace mcdelta::app {

// The command to run, or nullptr if the help or the version was asked for and has been printed.
// Throws InputError.
const Command* choose_command(const std::vector<std::unique_ptr<Command>>& commands, int argc,
                              const char* const* argv);

}  // namespace mcdelta::app
