#include "production/merge.hpp"

#include "app/card_arguments.hpp"
#include "app/command.hpp"

namespace mcdelta::app {
namespace {

class Merge : public Command {
 public:
  Merge() : Command("merge", "Join runs of one card with different seeds") {}
  std::vector<Argument> arguments() override {
    return {{"FOLDER", &folders_, "Finished runs, which are only read"},
            {"-o,--output", &output_, "The joined run's folder; by default runs/merged", "FOLDER"},
            {"--overwrite", &options_.overwrite, "Replace a run that is in that folder"},
            {"-q,--quiet", &options_.quiet, "Show no progress"}};
  }

  int run() const override {
    run::Options options = options_;
    options.output = output_;
    print_result(production::merge_runs({folders_.begin(), folders_.end()}, options), options);
    return kDone;
  }

 private:
  std::vector<std::string> folders_;
  std::string output_ = "runs/merged";
  run::Options options_;
};

}  // namespace

std::unique_ptr<Command> merge_command() { return std::make_unique<Merge>(); }

}  // namespace mcdelta::app
