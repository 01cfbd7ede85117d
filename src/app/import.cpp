#include "mg5/import.hpp"

#include <fmt/core.h>

#include <filesystem>

#include "app/command.hpp"
#include "core/error.hpp"
#include "core/output_file.hpp"
#include "core/text.hpp"
#include "mg5/script.hpp"

namespace mcdelta::app {
namespace {

struct ImportedCard {
  mg5::Import result;
  std::string path;  // empty if it is printed
  std::string run;   // such as "run 1 of 2", if that was chosen among several
};

void print_losses(const ImportedCard& card) {
  const std::string of_run = card.run.empty() ? "" : " of " + card.run;
  if (card.result.losses.empty()) {
    fmt::print(stderr, "Every setting{} that has an effect was carried over.\n", of_run);
  } else {
    fmt::print(stderr, "Not carried over{}:\n", card.run.empty() ? "" : " from " + card.run);
  }
  for (const mg5::Loss& loss : card.result.losses) {
    fmt::print(stderr, "  {}\n", mg5::loss_text(loss));
  }
}

class ImportCommand : public Command {
 public:
  ImportCommand()
      : Command("import",
                "Turn MG5_aMC's cards into a card, and list what could not be carried over") {}
  std::vector<Argument> arguments() override {
    return {{"FILES", &paths_,
             "A script; or the proc_card, run_card.dat and param_card.dat; or their folder; or a "
             "banner or an event file"},
            {"-o,--output", &output_, "The card to write; by default it is printed", "CARD"},
            {"--run", &run_,
             "Which run of a script to take; by default the last. \"all\" writes CARD_1.toml, ...",
             "N|all"},
            {"--strict", &strict_,
             "Write no card, and end with status 2, if what is left out changes the physics"},
            {"--json", &json_, "Print the card and the list as JSON"},
            {"--overwrite", &overwrite_, "Replace a card that is there"}};
  }

  int run() const override {
    const std::vector<ImportedCard> cards = imported(mg5::read_runs(paths_));
    for (const ImportedCard& card : cards) {
      if (!overwrite_ && path_exists(card.path)) {
        throw InputError(card.path, "already exists. Choose another name, or add --overwrite.");
      }
    }
    if (strict_) refuse_changes_of_physics(cards);
    if (json_) return write_with_json(cards);
    for (const ImportedCard& card : cards) {
      if (card.path.empty()) fmt::print("{}", card.result.card);
      if (!card.path.empty()) write_file(card.path, card.result.card);
      if (run_ == "all") fmt::print("{}\n", card.path);
      std::fflush(stdout);
      print_losses(card);
    }
    return kDone;
  }

 private:
  static int write_with_json(const std::vector<ImportedCard>& cards) {
    std::vector<mg5::Import> results;
    for (const ImportedCard& card : cards) {
      if (!card.path.empty()) write_file(card.path, card.result.card);
      results.push_back(card.result);
    }
    fmt::print("{}", mg5::imports_json(results));
    return kDone;
  }

  std::vector<ImportedCard> imported(const std::vector<mg5::Cards>& runs) const {
    if (run_ == "all") return all_cards(runs);
    const std::size_t number =
        run_.empty() ? runs.size() : parse_number<std::size_t>(run_).value_or(0);
    if (number < 1 || number > runs.size()) {
      throw InputError("--run",
                       fmt::format("\"{}\" is no run of these cards, which have {}. Give a "
                                   "number from 1, or all.",
                                   run_, runs.size()));
    }
    return {card_of(runs, number, output_)};
  }

  std::vector<ImportedCard> all_cards(const std::vector<mg5::Cards>& runs) const {
    if (output_.empty()) {
      throw InputError("--run", "all needs a name for its cards. Add, for example, -o tt.toml.");
    }
    const std::filesystem::path path = output_;
    std::vector<ImportedCard> cards;
    for (std::size_t number = 1; number <= runs.size(); ++number) {
      const std::string file =
          fmt::format("{}_{}{}", path.stem().string(), number, path.extension().string());
      cards.push_back(card_of(runs, number, (path.parent_path() / file).string()));
    }
    return cards;
  }

  ImportedCard card_of(const std::vector<mg5::Cards>& runs, std::size_t number,
                       const std::string& path) const {
    const std::string label = fmt::format("run {} of {}", number, runs.size());
    try {
      if (run_.empty()) return {mg5::import_last_run(runs), path, ""};
      return {mg5::import_run(runs[number - 1]), path, runs.size() > 1 ? label : ""};
    } catch (const InputError& error) {
      if (runs.size() == 1) throw;
      throw InputError(
          fmt::format("{}\nThat is {}. Choose another with --run.", error.what(), label));
    }
  }

  static void refuse_changes_of_physics(const std::vector<ImportedCard>& cards) {
    int changes = 0;
    for (const ImportedCard& card : cards) changes += card.result.physics_changes();
    if (changes == 0) return;
    for (const ImportedCard& card : cards) {
      if (!card.result.losses.empty()) print_losses(card);
    }
    throw InputError("--strict",
                     fmt::format("{} of these lines {} the physics, so no card is written. Change "
                                 "the input, or leave out --strict to accept that.",
                                 changes, changes == 1 ? "changes" : "change"));
  }

  std::vector<std::string> paths_;
  std::string output_;
  std::string run_;
  bool strict_ = false;
  bool json_ = false;
  bool overwrite_ = false;
};

}  // namespace

std::unique_ptr<Command> import_command() { return std::make_unique<ImportCommand>(); }

}  // namespace mcdelta::app
