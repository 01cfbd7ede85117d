#include "mg5/import.hpp"

#include "mg5/steps.hpp"
#include "run/card_keys.hpp"
#include "run/card_reader.hpp"
#include "run/card_writer.hpp"

namespace mcdelta::mg5 {
namespace {

std::string imported_keys_text(std::map<std::string, std::string> keys) {
  keys["format"] = std::to_string(run::kCardFormat);
  for (auto& [name, value] : keys) {
    if (value == "\"mcatnlo\"") value += R"(  # "delta" gives fewer negative weights)";
    if (value == "[1, 1, 1]") value += R"(  # "auto" gives fewer negative weights)";
  }
  return run::keys_text(keys);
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

  const std::string keys = imported_keys_text(translation.keys());
  // Each key is right by itself, but two may be at odds.
  run::parse_card(keys, "the imported card");
  return {keys + comments(translation), translation.dropped()};
}

}  // namespace mcdelta::mg5
