#include "mg5/import.hpp"

#include <fmt/core.h>

#include <filesystem>

#include "app/command.hpp"
#include "core/error.hpp"
#include "core/output_file.hpp"

namespace mcdelta::app {
namespace {

class ImportCommand : public Command {
 public:
  std::string name() const override { return "import"; }
  std::string description() const override {
    return "Turn MG5_aMC's cards into a card, and list what could not be carried over";
  }
  std::vector<Argument> arguments() override {
    return {{"FILES", &paths_,
             "The proc_card, run_card.dat and param_card.dat; or their folder; or an event file"},
            {"-o,--output", &output_, "The card to write; by default it is printed", "CARD"},
            {"--overwrite", &overwrite_, "Replace a card that is there"}};
  }

  int run() const override {
    if (std::error_code ignored; !overwrite_ && std::filesystem::exists(output_, ignored)) {
      throw InputError(output_, "already exists. Choose another name, or add --overwrite.");
    }
    const mg5::Import result = mg5::import_cards(paths_);
    if (output_.empty()) {
      fmt::print("{}", result.card);
    } else {
      write_file(output_, result.card);
    }
    std::fflush(stdout);
    fmt::print(stderr, "{}\n",
               result.dropped.empty() ? "Every setting that has an effect was carried over."
                                      : "Not carried over:");
    for (const std::string& line : result.dropped) fmt::print(stderr, "  {}\n", line);
    return kDone;
  }

 private:
  std::vector<std::string> paths_;
  std::string output_;
  bool overwrite_ = false;
};

}  // namespace

std::unique_ptr<Command> import_command() { return std::make_unique<ImportCommand>(); }

}  // namespace mcdelta::app
