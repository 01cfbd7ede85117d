// What the commands that shower share.
#pragma once

#include <cstdio>
#include <string>

#include "app/command.hpp"
#include "showering/hepmc_output.hpp"

namespace mcdelta::app {

inline Argument hepmc_argument(std::string* target) {
  return {"--hepmc", target,
          "Where showered events go: a file, a named pipe, - for standard output, or none; by "
          "default events.hepmc.gz in the run's folder",
          "FILE"};
}

// Results make way for events.
inline std::FILE* result_stream(const std::string& hepmc) {
  return showering::is_standard_output(hepmc) ? stderr : stdout;
}

}  // namespace mcdelta::app
