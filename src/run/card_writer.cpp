#include "run/card_writer.hpp"

#include <fmt/core.h>

#include "run/card_histograms.hpp"
#include "run/card_keys.hpp"

namespace mcdelta::run {

std::string card_text(const Card& card) {
  std::map<std::string, std::string> values;
  for (const CardKey& key : card_keys()) {
    if (const std::optional<std::string> value = key.write(card)) values[key.name] = *value;
  }
  return keys_text(values) + histograms_text(card.analysis.histograms);
}

std::string keys_text(const std::map<std::string, std::string>& values) {
  std::string text;
  std::string open_table;
  for (const CardKey& key : card_keys()) {
    const auto found = values.find(key.name);
    if (found == values.end()) continue;
    const std::size_t dot = key.name.rfind('.');
    if (dot != std::string::npos && key.name.substr(0, dot) != open_table) {
      open_table = key.name.substr(0, dot);
      text += fmt::format("\n[{}]\n", open_table);
    }
    text += fmt::format("{} = {}\n", key.name.substr(dot + 1), found->second);
  }
  return text;
}

std::string process_text(const Card& card) {
  std::string text;
  for (const process::Line& line : card.processes) text += (text.empty() ? "" : "; ") + line.text;
  return text;
}

std::string scheme_name(matching::Scheme scheme) {
  return scheme_names()[static_cast<int>(scheme)];
}

}  // namespace mcdelta::run
