#include <fmt/core.h>

#include "app/card_arguments.hpp"
#include "app/shower_arguments.hpp"
#include "event/figures.hpp"
#include "showering/showering.hpp"

namespace mcdelta::app {
namespace {

class Shower : public Command {
 public:
  Shower() : Command("shower", "Shower a run with Pythia; write HepMC3 events and histograms") {}
  std::vector<Argument> arguments() override {
    return {{"FOLDER", &folder_, "The folder that generate wrote"},
            {"-s,--set", &options_.overrides,
             "Set the seed or a key of [shower], [analysis] or [histograms], as in --set "
             "shower.qed=true",
             "KEY=VALUE"},
            hepmc_argument(&options_.hepmc),
            {"-n,--events", &events_, "Shower only the first N events", "N"},
            {"--overwrite", &options_.overwrite, "Replace the results of an earlier shower"},
            threads_argument(&options_.threads),
            {"-q,--quiet", &options_.quiet, "Show no progress"}};
  }

  int run() const override {
    showering::ShowerOptions options = options_;
    options.folder = folder_;
    options.most_events = events_;
    fmt::print(result_stream(options.hepmc), "{}{}",
               folder::shower_text(showering::shower_run(options)),
               event::figure_line("Folder", folder_));
    return kDone;
  }

 private:
  std::string folder_;
  int events_ = 0;
  showering::ShowerOptions options_;
};

}  // namespace

std::unique_ptr<Command> shower_command() { return std::make_unique<Shower>(); }

}  // namespace mcdelta::app
