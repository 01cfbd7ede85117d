#include "checks/check.hpp"

#include <fmt/core.h>

#include "app/card_arguments.hpp"
#include "app/command.hpp"
#include "checks/first_order.hpp"

namespace mcdelta::app {
namespace {

class Check : public Command {
 public:
  Check() : Command("check", "Test the limits, poles and gauge invariance of a process") {}
  std::vector<Argument> arguments() override {
    std::vector<Argument> all = input_.arguments();
    all.push_back({"--first-order", &first_order_,
                   "Test instead that the matched events follow the real tree at a small alpha_s"});
    all.push_back({"--points", &points_,
                   fmt::format("Points for each test; by default {}, or {} with --first-order",
                               kPoints, kFirstOrderPoints),
                   "N"});
    return all;
  }

  int run() const override {
    const std::vector<checks::CheckLine> lines =
        first_order_ ? checks::check_first_order(input_.card(), points_or(kFirstOrderPoints),
                                                 input_.options().threads)
                     : checks::check(input_.card(), points_or(kPoints));
    std::size_t failed = 0;
    for (const checks::CheckLine& line : lines) {
      fmt::print("{}  {}: {}\n", line.passed ? "pass" : "FAIL", line.name, line.detail);
      failed += line.passed ? 0 : 1;
    }
    fmt::print("{} of {} checks passed\n", lines.size() - failed, lines.size());
    return failed == 0 ? kDone : kFailed;
  }

 private:
  static constexpr int kPoints = 2000;
  static constexpr int kFirstOrderPoints = 8'000'000;

  int points_or(int otherwise) const { return points_ > 0 ? points_ : otherwise; }

  CardArguments input_;
  bool first_order_ = false;
  int points_ = 0;
};

}  // namespace

std::unique_ptr<Command> check_command() { return std::make_unique<Check>(); }

}  // namespace mcdelta::app
