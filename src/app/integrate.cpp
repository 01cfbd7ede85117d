#include "app/card_arguments.hpp"
#include "app/command.hpp"
#include "run/stages.hpp"

namespace mcdelta::app {
namespace {

class Integrate : public Command {
 public:
  std::string name() const override { return "integrate"; }
  std::string description() const override { return "Compute the cross section, without events"; }
  std::vector<Argument> arguments() override { return input_.arguments(); }

  int run() const override {
    const run::Options options = input_.options();
    print_result(run::integrate(input_.card(), options), options);
    return kDone;
  }

 private:
  CardArguments input_;
};

}  // namespace

std::unique_ptr<Command> integrate_command() { return std::make_unique<Integrate>(); }

}  // namespace mcdelta::app
