#include "event/inspect.hpp"

#include <fmt/core.h>

#include <filesystem>

#include "app/command.hpp"
#include "core/text.hpp"
#include "folder/folder.hpp"

namespace mcdelta::app {
namespace {

class Inspect : public Command {
 public:
  Inspect()
      : Command("inspect", "Events, cross section, negative share and cost of a Les Houches file") {
  }
  std::vector<Argument> arguments() override {
    return {{"FILE", &path_, "The file of any generator, plain or gzipped; or a run's folder"},
            {"--json", &json_, "Print JSON"}};
  }

  int run() const override {
    std::filesystem::path file = path_;
    if (is_folder(file)) file /= folder::kEventsFile;
    const event::Inspection found = event::inspect(file);
    fmt::print("{}", json_ ? event::inspection_json(found) : event::inspection_text(found));
    return kDone;
  }

 private:
  std::string path_;
  bool json_ = false;
};

}  // namespace

std::unique_ptr<Command> inspect_command() { return std::make_unique<Inspect>(); }

}  // namespace mcdelta::app
