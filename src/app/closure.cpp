#include "run/closure.hpp"

#include <fmt/core.h>

#include <cstdio>

#include "app/command.hpp"
#include "core/error.hpp"
#include "run/card_reader.hpp"

namespace mcdelta::app {
namespace {

class Closure : public Command {
 public:
  std::string name() const override { return "closure"; }
  std::string description() const override {
    return "Test the MC counterterms and stopping scales of a process against Pythia";
  }
  std::vector<Argument> arguments() override {
    return {
        {"CARD", &path_, "The run's card, in TOML"},
        {"-s,--set", &overrides_, "Set a key of the card, as in --set seed=2", "KEY=VALUE"},
        {"--born", &borns_, R"(Shower this subprocess, such as "g g > t t~")", "NAME"},
        {"--delta", &delta_,
         "Test nothing, and print Delta beside Pythia's no-emission probability"},
        {"--showers", &showers_,
         fmt::format("Showers of each Born point; by default {}, and 0 for none", showers_), "N",
         0},
        {"--points", &points_,
         fmt::format("Real points for the stopping scales; by default {}, and 0 for none", points_),
         "N", 0},
    };
  }

  int run() const override {
    const run::Card card = run::read_card(path_, overrides_);
    return delta_ ? print_delta(card) : test(card);
  }

 private:
  int print_delta(run::Card card) const {
    if (showers_ == 0) throw InputError("--delta needs showers. Raise --showers.");
    card.matching.scheme = matching::Scheme::delta;
    const run::Problem problem(card);
    fmt::print("{}",
               run::compare_delta(problem, run::choose_subprocesses(problem, borns_), showers_));
    return kDone;
  }

  int test(run::Card card) const {
    if (showers_ == 0 && points_ == 0) {
      throw InputError("--showers and --points are both 0, which leaves no test. Raise one.");
    }
    int checks = 0;
    int passed = 0;
    const auto print = [&](const run::CheckLine& line) {
      fmt::print("{}  {}: {}\n", line.passed ? "pass" : "FAIL", line.name, line.detail);
      std::fflush(stdout);
      ++checks;
      passed += line.passed ? 1 : 0;
    };
    for (const auto scheme : {matching::Scheme::mcatnlo, matching::Scheme::delta}) {
      card.matching.scheme = scheme;
      const run::Problem problem(card);
      const std::vector<run::Subprocess> borns = run::choose_subprocesses(problem, borns_);
      if (showers_ > 0) run::check_first_emissions(problem, borns, showers_, print);
      if (points_ > 0 && scheme == matching::Scheme::delta) {
        run::check_stopping_scales(problem, points_, print);
      }
    }
    fmt::print("{} of {} checks passed\n", passed, checks);
    return passed == checks ? kDone : kFailed;
  }

  std::string path_;
  std::vector<std::string> borns_;
  bool delta_ = false;
  std::vector<std::string> overrides_;
  int showers_ = 10000;
  int points_ = 10000;
};

}  // namespace

std::unique_ptr<Command> closure_command() { return std::make_unique<Closure>(); }

}  // namespace mcdelta::app
