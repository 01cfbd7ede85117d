#include "app/card_arguments.hpp"

#include <fmt/core.h>

#include "event/figures.hpp"
#include "run/card_reader.hpp"
#include "run/folder.hpp"
#include "run/summary.hpp"

namespace mcdelta::app {

std::vector<Argument> CardArguments::arguments() {
  constexpr int kMostThreads = 4096;
  return {
      {"CARD", &path_, "The run's card, in TOML"},
      {"-s,--set", &overrides_, "Set a key of the card, as in --set cuts.jet_pt=50", "KEY=VALUE"},
      {"-o,--output", &output_, "The run's folder; by default runs/NAME for NAME.toml", "FOLDER"},
      {"--overwrite", &overwrite_, "Replace a run that is in the folder"},
      {"-j,--threads", &threads_, "By default, the cores that this process may use", "N", 1,
       kMostThreads},
      {"-q,--quiet", &quiet_, "Show no progress"},
  };
}

run::Card CardArguments::card() const { return run::read_card(path_, overrides_); }

run::Options CardArguments::options() const {
  run::Options options;
  options.output = output_.empty() ? run::default_folder(path_) : std::filesystem::path(output_);
  options.overwrite = overwrite_;
  options.threads = threads_;
  options.quiet = quiet_;
  return options;
}

void print_result(const run::Summary& summary, const run::Options& options) {
  fmt::print("{}{}", run::summary_text(summary),
             event::figure_line("Folder", options.output.string()));
}

}  // namespace mcdelta::app
