#include "production/gridpack.hpp"

#include <fmt/core.h>

#include "app/card_arguments.hpp"
#include "app/command.hpp"
#include "event/figures.hpp"
#include "folder/folder.hpp"

namespace mcdelta::app {
namespace {

class Gridpack : public Command {
 public:
  Gridpack() : Command("gridpack", "Integrate, then write an archive that makes events anywhere") {}
  std::vector<Argument> arguments() override { return input_.arguments(); }

  int run() const override {
    const run::Options options = input_.options();
    print_result(production::write_gridpack(input_.card(), options), options);
    fmt::print("{}",
               event::figure_line("Gridpack", (options.output / folder::kGridpackFile).string()));
    return kDone;
  }

 private:
  CardArguments input_;
};

}  // namespace

std::unique_ptr<Command> gridpack_command() { return std::make_unique<Gridpack>(); }

}  // namespace mcdelta::app
