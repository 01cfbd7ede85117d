// The program: it runs one command.
#include <algorithm>
#include <array>
#include <csignal>
#include <cstdio>
#include <cstdlib>
#include <stdexcept>

#include "app/command.hpp"
#include "app/command_line.hpp"
#include "app/exit_status.hpp"
#include "core/installation.hpp"
#include "core/standard_streams.hpp"

namespace mcdelta::app {
namespace {

// Pythia looks where this variable points before it looks where it was built.
void use_installed_pythia_data() {
  if (const auto folder = installed_data("xmldoc")) ::setenv("PYTHIA8DATA", folder->c_str(), 0);
}

// What these print only sums up their files, so they have no need of standard output.
bool leaves_results_in_files(const Command* command) {
  constexpr std::array kNames = {"generate", "integrate", "shower", "report", "gridpack", "merge"};
  return command != nullptr && std::ranges::count(kNames, command->name) > 0;
}

int run_program(int argc, const char* const* argv) {
  const bool output_closed = hold_standard_streams();
  use_installed_pythia_data();
  std::vector<std::unique_ptr<Command>> commands;
  for (const auto make : {
           generate_command,
           integrate_command,
           shower_command,
           report_command,
           gridpack_command,
           merge_command,
           inspect_command,
           import_command,
           check_command,
           closure_command,
           sudakov_command,
           amplitude_command,
       }) {
    commands.push_back(make());
  }
  const Command* command = choose_command(commands, argc, argv);
  const int status = command != nullptr ? command->run() : kDone;
  if (output_closed && leaves_results_in_files(command)) return status;
  if (std::fflush(stdout) != 0 || std::ferror(stdout) != 0) {
    throw std::runtime_error("writing to standard output failed");
  }
  return status;
}

}  // namespace
}  // namespace mcdelta::app

int main(int argc, char** argv) {
  namespace app = mcdelta::app;
  // A limit on file size is then an error of writing, after which we clean up.
  std::signal(SIGXFSZ, SIG_IGN);
  return app::exit_status_of([&] { return app::run_program(argc, argv); });
}
