#include "checks/closure.hpp"

#include <fmt/core.h>

#include <cstdio>

#include "app/card_arguments.hpp"
#include "core/error.hpp"

namespace mcdelta::app {
namespace {

class Closure : public Command {
 public:
  Closure()
      : Command("closure",
                "Test the MC counterterms and stopping scales of a process against Pythia") {}
  std::vector<Argument> arguments() override {
    return input_.arguments_with({
        {"--born", &borns_, R"(Shower this subprocess, such as "g g > t t~")", "NAME"},
        {"--delta", &delta_,
         "Test nothing, and print Delta beside Pythia's no-emission probability"},
        {"--showers", &showers_,
         fmt::format("Showers of each Born point; by default {}, and 0 for none", showers_), "N",
         0},
        {"--points", &points_,
         fmt::format("Real points for the stopping scales; by default {}, and 0 for none", points_),
         "N", 0},
    });
  }

  int run() const override {
    const card::Card card = input_.card();
    return delta_ ? print_delta(card) : test(card);
  }

 private:
  int print_delta(card::Card card) const {
    if (showers_ == 0) throw InputError("--delta needs showers. Raise --showers.");
    card.matching.scheme = matching::DeltaScheme::kScheme;
    const integrand::Problem problem(card);
    fmt::print("{}", checks::compare_delta(problem, checks::choose_subprocesses(problem, borns_),
                                           showers_));
    return kDone;
  }

  int test(card::Card card) const {
    if (showers_ == 0 && points_ == 0) {
      throw InputError("--showers and --points are both 0, which leaves no test. Raise one.");
    }
    int checks = 0;
    int passed = 0;
    const auto print = [&](const checks::CheckLine& line) {
      fmt::print("{}  {}: {}\n", line.passed ? "pass" : "FAIL", line.name, line.detail);
      std::fflush(stdout);
      ++checks;
      passed += line.passed ? 1 : 0;
    };
    for (const auto& scheme : {matching::McAtNloScheme::kScheme, matching::DeltaScheme::kScheme}) {
      card.matching.scheme = scheme;
      const integrand::Problem problem(card);
      const std::vector<checks::Subprocess> borns = checks::choose_subprocesses(problem, borns_);
      if (showers_ > 0) checks::check_first_emissions(problem, borns, showers_, print);
      if (points_ > 0 && scheme.has_delta) {
        checks::check_stopping_scales(problem, points_, print);
      }
    }
    fmt::print("{} of {} checks passed\n", passed, checks);
    return passed == checks ? kDone : kFailed;
  }

  CardInput input_;
  std::vector<std::string> borns_;
  bool delta_ = false;
  int showers_ = 10000;
  int points_ = 10000;
};

}  // namespace

std::unique_ptr<Command> closure_command() { return std::make_unique<Closure>(); }

}  // namespace mcdelta::app
