#include "app/card_arguments.hpp"

#include <fmt/core.h>

#include "card/reader.hpp"
#include "event/figures.hpp"
#include "folder/folder.hpp"
#include "folder/summary.hpp"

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

card::Card CardArguments::card() const { return card::read_card(path_, overrides_); }

run::Options CardArguments::options() const {
  run::Options options;
  options.output = output_.empty() ? folder::default_folder(path_) : std::filesystem::path(output_);
  options.overwrite = overwrite_;
  options.threads = threads_;
  options.quiet = quiet_;
  return options;
}

void print_result(const folder::Summary& summary, const run::Options& options) {
  fmt::print("{}{}", folder::summary_text(summary),
             event::figure_line("Folder", options.output.string()));
}

}  // namespace mcdelta::app
