#include "mg5/import.hpp"

#include <fmt/core.h>

#include <nlohmann/json.hpp>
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

std::vector<Loss> listed_losses(std::vector<Loss> losses) {
  std::ranges::stable_sort(losses, {}, &Loss::effect);
  std::vector<Loss> distinct;
  std::set<std::string> seen;
  for (Loss& loss : losses) {
    if (seen.insert(loss_text(loss)).second) distinct.push_back(std::move(loss));
  }
  return distinct;
}

std::string comments(const Import& result) {
  constexpr std::size_t kWidth = 98;
  std::string text;
  if (!result.losses.empty()) text += "\n# Not carried over from MG5_aMC's cards:\n";
  for (const Loss& loss : result.losses) text += "#   " + loss_text(loss) + "\n";
  if (result.without_effect.empty()) return text;
  text += "\n# Without effect on this run:";
  std::size_t column = kWidth;
  for (const std::string& name : result.without_effect) {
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

int Import::physics_changes() const {
  return static_cast<int>(std::ranges::count(losses, Effect::physics, &Loss::effect));
}

std::string loss_text(const Loss& loss) {
  return one_line(fmt::format("{}: {:.200}: {}{}", loss.statement.place,
                              one_line(loss.statement.text), loss.reason,
                              loss.effect == Effect::physics ? " [changes the physics]" : ""));
}

std::string imports_json(const std::vector<Import>& imports) {
  using Json = nlohmann::ordered_json;
  Json runs = Json::array();
  for (const Import& result : imports) {
    Json losses = Json::array();
    for (const auto& [statement, reason, effect] : result.losses) {
      losses.push_back({{"place", statement.place},
                        {"setting", statement.text},
                        {"reason", reason},
                        {"changes_physics", effect == Effect::physics}});
    }
    runs.push_back({{"card", result.card},
                    {"not_carried_over", losses},
                    {"without_effect", result.without_effect}});
  }
  const Json file = {{"format", 1}, {"runs", runs}};
  return file.dump(2, ' ', false, Json::error_handler_t::replace) + "\n";
}

Import import_run(const Cards& cards) {
  Settings settings = cards.switches;
  settings.insert(cards.settings.begin(), cards.settings.end());
  Translation translation(std::move(settings));
  const ChosenModel model = translate_model(cards.commands, translation);
  const Processes processes = translate_processes(cards, model, translation);
  translate_parameters(model, processes, translation);
  translate_run(processes, translation);
  const card::Card undecayed =
      card::parse_card(imported_keys_text(translation.keys()), "the imported card");
  translate_decays(cards, processes, undecayed.model, translation);
  account_for_rest(processes, translation);
  for (const auto& [statement, reason, effect] : cards.unread) {
    translation.drop(statement, reason, effect);
  }

  const std::string keys = imported_keys_text(translation.keys());
  // Each key is right by itself, but two may be at odds.
  card::parse_card(keys, "the imported card");
  Import result{keys, listed_losses(translation.dropped()), translation.without_effect()};
  result.card += comments(result);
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
