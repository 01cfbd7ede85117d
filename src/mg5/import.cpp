#include "mg5/import.hpp"

#include <fmt/core.h>

#include <set>

#include "card/reader.hpp"
#include "card/writer.hpp"
#include "mg5/steps.hpp"

namespace mcdelta::mg5 {
namespace {

std::string imported_keys_text(std::map<std::string, std::string> keys) {
  keys["format"] = std::to_string(card::kCardFormat);
  for (auto& [name, value] : keys) {
    if (value == "\"mcatnlo\"") value += R"(  # "delta" gives fewer negative weights)";
    if (value == "[1, 1, 1]") value += R"(  # "auto" gives fewer negative weights)";
  }
  return card::keys_text(keys);
}

Import listed_losses(std::vector<Loss> losses) {
  std::ranges::stable_sort(losses, {}, &Loss::effect);
  Import listed;
  std::set<std::string> seen;
  for (const auto& [statement, reason, effect] : losses) {
    const std::string line =
        one_line(fmt::format("{}: {:.200}: {}{}", statement.place, one_line(statement.text), reason,
                             effect == Effect::physics ? " [changes the physics]" : ""));
    if (!seen.insert(line).second) continue;
    listed.dropped.push_back(line);
    if (effect == Effect::physics) ++listed.physics_changes;
  }
  return listed;
}

std::string comments(const std::vector<std::string>& dropped, const Translation& translation) {
  constexpr std::size_t kWidth = 98;
  std::string text;
  if (!dropped.empty()) text += "\n# Not carried over from MG5_aMC's cards:\n";
  for (const std::string& line : dropped) text += "#   " + line + "\n";
  if (translation.without_effect().empty()) return text;
  text += "\n# Without effect on this run:";
  std::size_t column = kWidth;
  for (const std::string& name : translation.without_effect()) {
    if (column + name.size() >= kWidth) {
      text += "\n#  ";
      column = 3;
    }
    text += " " + name + ",";
    column += name.size() + 2;
  }
  text.back() = '\n';
  return text;
}

}  // namespace

Import import_run(const Cards& cards) {
  Settings settings = cards.switches;
  settings.insert(cards.settings.begin(), cards.settings.end());
  Translation translation(std::move(settings));
  const ChosenModel model = translate_model(cards.commands, translation);
  const Processes processes = translate_processes(cards, model, translation);
  translate_parameters(model, processes, translation);
  translate_run(processes, translation);
  account_for_rest(processes, translation);
  for (const auto& [statement, reason, effect] : cards.unread) {
    translation.drop(statement, reason, effect);
  }

  const std::string keys = imported_keys_text(translation.keys());
  // Each key is right by itself, but two may be at odds.
  card::parse_card(keys, "the imported card");
  Import result = listed_losses(translation.dropped());
  result.card = keys + comments(result.dropped, translation);
  return result;
}

Import import_last_run(const std::vector<Cards>& runs) {
  Cards last = runs.back();
  for (std::size_t number = 1; number < runs.size(); ++number) {
    last.unread.push_back({runs[number - 1].start,
                           fmt::format("this is run {0} of {1}, and the card is for run {1}. Add "
                                       "--run {0}, or --run all for a card of each.",
                                       number, runs.size())});
  }
  return import_run(last);
}

}  // namespace mcdelta::mg5
