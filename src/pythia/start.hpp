// Starts a Pythia that serves as a witness: it is asked about single emissions, and makes no
// events.
#pragma once

#include <stdexcept>
#include <string>
#include <vector>

#include "pythia/available.hpp"
#include "pythia/configure.hpp"

namespace mcdelta::pythia {

// `matching` is the text of pythia.cmnd, and `changes` come after it.
inline void configure_witness(Pythia8::Pythia& pythia, const std::string& matching,
                              const std::vector<std::string>& changes) {
  configure(pythia, shower::setting_lines(matching, "pythia.cmnd"), {});
  // The built-in densities are a formula, so no grid is read where they play no part.
  for (const char* line : {"PartonLevel:Remnants = off", "Check:event = off", "PDF:pSet = 2"}) {
    apply_setting(pythia, {line, "witness"});
  }
  for (const std::string& line : changes) apply_setting(pythia, {line, "witness"});
}

// Throws with `what` went wrong and all of Pythia's messages.
[[noreturn]] inline void fail_with_messages(Pythia8::Pythia& pythia, std::string what) {
  for (const auto& [text, times] : pythia.logger) what += "\n  " + text;
  throw std::runtime_error(what);
}

}  // namespace mcdelta::pythia
