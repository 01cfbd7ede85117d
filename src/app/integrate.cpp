#include "app/card_arguments.hpp"
#include "app/command.hpp"
#include "app/launch.hpp"
#include "run/stages.hpp"

namespace mcdelta::app {
namespace {

class Integrate : public Command {
 public:
  Integrate() : Command("integrate", "Compute the cross section, without events") {}
  std::vector<Argument> arguments() override {
    std::vector<Argument> all = input_.arguments();
    all.push_back(launch_.argument());
    return all;
  }

  int run() const override {
    return launch_.run(as_typed, input_.options(), [&](const run::Options& options) {
      print_result(run::integrate(input_.card(), options), options);
    });
  }

 private:
  CardArguments input_;
  Launch launch_;
};

}  // namespace

std::unique_ptr<Command> integrate_command() { return std::make_unique<Integrate>(); }

}  // namespace mcdelta::app
