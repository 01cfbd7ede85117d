// Whether this build has Pythia. Without it the sources of this folder are left out, so a caller
// puts its calls in the first branch of `if constexpr (pythia::kAvailable)` and refuses in the
// other.
#pragma once

#include <stdexcept>
#include <string>

#include "pythia/config.hpp"

namespace mcdelta::pythia {

inline constexpr bool kAvailable = MCDELTA_HAVE_PYTHIA != 0;

// Where the Pythia of this build keeps the definitions of its settings.
inline constexpr const char* kXmlFolder = MCDELTA_PYTHIA_XMLDOC;

[[noreturn]] inline void refuse_without_pythia(const std::string& task) {
  throw std::runtime_error(
      task +
      " needs Pythia 8, and this program was built without it. Give the same "
      "command to tools/run, which builds Pythia once; or see docs/install.md.");
}

}  // namespace mcdelta::pythia
