#include "app/card_arguments.hpp"

#include <fmt/core.h>

#include "card/reader.hpp"
#include "core/thread_pool.hpp"
#include "event/figures.hpp"
#include "folder/folder.hpp"
#include "folder/summary.hpp"

namespace mcdelta::app {

Argument threads_argument(int* target) {
  return {"-j,--threads", target, "By default, the cores that this process may use", "N", 1,
          kMostThreads};
}

std::vector<Argument> CardInput::arguments_with(std::vector<Argument> others) {
  others.insert(others.begin(),
                {{"CARD", &path_, "The run's card, in TOML"},
                 {"-s,--set", &overrides_, "Set a key of the card, as in --set cuts.jet_pt=50",
                  "KEY=VALUE"}});
  return others;
}

card::Card CardInput::card() const { return card::read_card(path_, overrides_); }

std::vector<Argument> CardArguments::arguments() {
  return arguments_with({
      {"-o,--output", &output_, "The run's folder; by default runs/NAME for NAME.toml", "FOLDER"},
      {"--overwrite", &overwrite_, "Replace a run that is in the folder"},
      threads_argument(&threads_),
      {"-q,--quiet", &quiet_, "Show no progress"},
  });
}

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
