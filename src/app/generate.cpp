#include "app/card_arguments.hpp"
#include "app/command.hpp"
#include "run/stages.hpp"

namespace mcdelta::app {
namespace {

class Generate : public Command {
 public:
  std::string name() const override { return "generate"; }
  std::string description() const override { return "Integrate, then write unweighted events"; }
  std::vector<Argument> arguments() override { return input_.arguments(); }

  int run() const override {
    const run::Options options = input_.options();
    print_result(run::generate(input_.card(), options), options);
    return kDone;
  }

 private:
  CardArguments input_;
};

}  // namespace

std::unique_ptr<Command> generate_command() { return std::make_unique<Generate>(); }

}  // namespace mcdelta::app
