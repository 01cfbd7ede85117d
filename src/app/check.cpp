#include "run/check.hpp"

#include <fmt/core.h>

#include "app/card_arguments.hpp"
#include "app/command.hpp"

namespace mcdelta::app {
namespace {

class Check : public Command {
 public:
  std::string name() const override { return "check"; }
  std::string description() const override {
    return "Test the limits, poles and gauge invariance of a process";
  }
  std::vector<Argument> arguments() override {
    std::vector<Argument> all = input_.arguments();
    all.push_back(
        {"--points", &points_, fmt::format("Points for each test; by default {}", points_), "N"});
    return all;
  }

  int run() const override {
    const std::vector<run::CheckLine> lines = run::check(input_.card(), points_);
    std::size_t failed = 0;
    for (const run::CheckLine& line : lines) {
      fmt::print("{}  {}: {}\n", line.passed ? "pass" : "FAIL", line.name, line.detail);
      failed += line.passed ? 0 : 1;
    }
    fmt::print("{} of {} checks passed\n", lines.size() - failed, lines.size());
    return failed == 0 ? kDone : kFailed;
  }

 private:
  CardArguments input_;
  int points_ = 2000;
};

}  // namespace

std::unique_ptr<Command> check_command() { return std::make_unique<Check>(); }

}  // namespace mcdelta::app
