#include <fmt/core.h>

#include "app/command.hpp"
#include "checks/amplitude_file.hpp"
#include "core/text.hpp"

namespace mcdelta::app {
namespace {

class Amplitude : public Command {
 public:
  Amplitude()
      : Command("amplitude",
                "Print a JSON file of phase-space points with our amplitudes filled in") {}
  std::vector<Argument> arguments() override {
    return {{"FILE", &path_, "A process and its points; docs/trees.md has the form"}};
  }

  int run() const override {
    fmt::print("{}\n", trimmed(checks::fill_amplitude_file(path_)));
    return kDone;
  }

 private:
  std::string path_;
};

}  // namespace

std::unique_ptr<Command> amplitude_command() { return std::make_unique<Amplitude>(); }

}  // namespace mcdelta::app
