#include "mg5/import.hpp"

#include <fmt/core.h>

#include "mg5/steps.hpp"
#include "run/card_keys.hpp"
#include "run/card_reader.hpp"

namespace mcdelta::mg5 {
namespace {

std::string keys_text(const std::map<std::string, std::string>& keys) {
  std::string text = fmt::format("format = {}\n", run::kCardFormat);
  std::string open_table;
  for (const run::CardKey& key : run::card_keys()) {
    const auto found = keys.find(key.name);
    if (found == keys.end()) continue;
    const std::size_t dot = key.name.rfind('.');
    if (dot != std::string::npos && key.name.substr(0, dot) != open_table) {
      open_table = key.name.substr(0, dot);
      text += fmt::format("\n[{}]\n", open_table);
    }
    text += fmt::format("{} = {}", key.name.substr(dot + 1), found->second);
    if (found->second == "\"mcatnlo\"") text += R"(  # "delta" gives fewer negative weights)";
    if (found->second == "[1, 1, 1]") text += R"(  # "auto" gives fewer negative weights)";
    text += "\n";
  }
  return text;
}

std::string comments(const Translation& translation) {
  constexpr std::size_t kWidth = 98;
  std::string text;
  if (!translation.dropped().empty()) text += "\n# Not carried over from MG5_aMC's cards:\n";
  for (const std::string& line : translation.dropped()) text += "#   " + line + "\n";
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

Import import_cards(const std::vector<std::string>& paths) {
  const Cards cards = read_cards(paths);
  Translation translation(cards.settings);
  const int light_flavours = translate_model(cards.commands, translation);
  const Processes processes = translate_processes(cards.commands, light_flavours, translation);
  translate_parameters(processes, translation);
  translate_run(processes, translation);
  account_for_rest(processes, translation);
  for (const Statement& unread : cards.unread)
    translation.drop(unread, "mcdelta does not read it.");

  const std::string keys = keys_text(translation.keys());
  // Each key is right by itself, but two may be at odds.
  run::parse_card(keys, "the imported card");
  return {keys + comments(translation), translation.dropped()};
}

}  // namespace mcdelta::mg5
