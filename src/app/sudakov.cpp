#include <fmt/core.h>

#include "app/card_arguments.hpp"
#include "core/error.hpp"
#include "core/output_file.hpp"
#include "shower/sudakov_file.hpp"
#include "showering/trial_tables.hpp"

namespace mcdelta::app {
namespace {

void print_comparisons(const std::vector<showering::TableComparison>& comparisons) {
  fmt::print("{:<24}{:<26}{:>7}{:>14}\n", "Table", "Trial / quadrature", "Nodes", "Largest pull");
  for (const showering::TableComparison& table : comparisons) {
    fmt::print("{:<24}{:<26}{:>7}{:>14.1f}\n", table.name,
               fmt::format("{:.4f} +- {:.4f}", table.ratio, table.error), table.nodes,
               table.largest_pull);
  }
}

class Sudakov : public Command {
 public:
  Sudakov()
      : Command(
            "sudakov",
            "Write the Sudakov tables of a card, by quadrature or from Pythia's trial showers") {}
  std::vector<Argument> arguments() override {
    const auto with_default = [](const char* help, const auto& value) {
      return fmt::format("{}; by default {}", help, value);
    };
    pythia::TrialSettings& showers = trial_.showers;
    return input_.arguments_with({
        {"-o,--output", &output_, with_default("The file to write", output_), "FILE"},
        {"--overwrite", &overwrite_, "Replace the file if it exists"},
        {"--trial-showers", &by_trials_, "Use trial showers, which the options below are for"},
        {"--trials", &showers.trials, with_default("For each dipole", showers.trials), "N"},
        {"--enhancement", &showers.enhancement,
         with_default("The factor on the kernels", showers.enhancement), "C", 2, 1000},
        {"--z-range", &z_range_, with_default("Of incoming partons: weighted or half", z_range_),
         "NAME"},
        {"--mass-step", &trial_.mass_step,
         with_default("Take every K-th dipole mass of the default tables", trial_.mass_step), "K",
         1, 50},
        threads_argument(&trial_.threads),
    });
  }

  int run() const override {
    const card::Card card = input_.card();
    const showering::TrialOptions options = trial_options();
    if (!overwrite_ && std::filesystem::exists(output_)) {
      throw InputError(output_, "the file exists. Give --overwrite, or another --output.");
    }
    OutputFile file(output_);
    const shower::SudakovNeeds needs = card.sudakov_needs();
    const shower::SudakovTables tables =
        by_trials_ ? showering::trial_tables(card, options) : shower::SudakovTables(needs);
    const std::string method =
        by_trials_
            ? fmt::format("trial showers: {} trials, enhancement {}, z range {}, seed {}",
                          options.showers.trials, options.showers.enhancement, z_range_, card.seed)
            : "quadrature";
    file.write(shower::sudakov_text(tables, needs, method));
    file.commit();
    if (by_trials_) print_comparisons(showering::compare_with_quadrature(card, options, tables));
    fmt::print("Wrote {}. A card uses it with matching.sudakov_tables.\n", output_);
    return kDone;
  }

 private:
  showering::TrialOptions trial_options() const {
    if (z_range_ != "weighted" && z_range_ != "half") {
      throw InputError("--z-range",
                       fmt::format("\"{}\" is unknown. Give weighted or half.", z_range_));
    }
    showering::TrialOptions options = trial_;
    if (z_range_ == "half") options.showers.z_range = pythia::ZRange::half;
    if (!by_trials_ && options != showering::TrialOptions()) {
      throw InputError("an option of the trial showers is set. Add --trial-showers, or remove it.");
    }
    return options;
  }

  CardInput input_;
  std::string output_ = "sudakov.txt";
  bool overwrite_ = false;
  bool by_trials_ = false;
  std::string z_range_ = "weighted";
  showering::TrialOptions trial_;
};

}  // namespace

std::unique_ptr<Command> sudakov_command() { return std::make_unique<Sudakov>(); }

}  // namespace mcdelta::app
