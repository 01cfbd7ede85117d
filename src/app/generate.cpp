#include <fmt/core.h>

#include "app/card_arguments.hpp"
#include "app/command.hpp"
#include "app/launch.hpp"
#include "app/shower_arguments.hpp"
#include "core/error.hpp"
#include "core/text.hpp"
#include "event/figures.hpp"
#include "folder/folder.hpp"
#include "run/stages.hpp"
#include "showering/showering.hpp"

namespace mcdelta::app {
namespace {

class Generate : public Command {
 public:
  Generate() : Command("generate", "Integrate, then write unweighted events") {}
  std::vector<Argument> arguments() override {
    std::vector<Argument> all = input_.arguments();
    all.push_back({"--grids", &grids_,
                   "Do not integrate, but use this grids.json, which serves any seed", "FILE"});
    all.push_back({"--resume", &resume_,
                   "Finish this run: from its checkpoint, from the start if it has none, and at "
                   "once if it is finished"});
    all.push_back({"--shower", &shower_, "Then shower the events, as the command shower does"});
    all.push_back(hepmc_argument(&hepmc_));
    all.push_back(launch_.argument());
    return all;
  }

  int run() const override {
    run::Options options = input_.options();
    options.grids = grids_;
    options.resume = resume_;
    return launch_.run(as_typed, options, [&](const run::Options& launched) { lead(launched); });
  }

 private:
  void lead(const run::Options& options) const {
    if (shower_) {
      generate_and_shower(input_.card(), options);
    } else if (hepmc_.empty()) {
      print_result(run::generate(input_.card(), options), options);
    } else {
      throw InputError("--hepmc says where showered events go. Add --shower.");
    }
  }

  void generate_and_shower(const card::Card& card, const run::Options& options) const {
    // A generate that has any work to do removes the file.
    const auto is_showered = [&] {
      return resume_ && path_exists(options.output / folder::kShowerFile);
    };
    const showering::ShowerOptions showering{.folder = options.output,
                                             .hepmc = hepmc_,
                                             .overwrite = options.overwrite || is_showered(),
                                             .threads = options.threads,
                                             .quiet = options.quiet};
    showering::check_showering(card, showering);
    std::FILE* results = result_stream(hepmc_);
    fmt::print(results, "{}", folder::summary_text(run::generate(card, options)));
    if (!is_showered())
      fmt::print(results, "{}", folder::shower_text(showering::shower_run(showering)));
    fmt::print(results, "{}", event::figure_line("Folder", options.output.string()));
  }

  CardArguments input_;
  Launch launch_;
  std::string grids_;
  bool resume_ = false;
  bool shower_ = false;
  std::string hepmc_;
};

}  // namespace

std::unique_ptr<Command> generate_command() { return std::make_unique<Generate>(); }

}  // namespace mcdelta::app
