#include "card/writer.hpp"

#include <fmt/core.h>

#include "card/histograms.hpp"
#include "card/keys.hpp"
#include "core/text.hpp"

namespace mcdelta::card {
namespace {

// CMSSW joins jobs only if their headers, and so their cards, are equal but for lines with certain
// words. "iseed" is one in both mergeLHE.py and LHERunInfoProduct.cc, and "nevent" in the first.
void mark_what_jobs_change(std::map<std::string, std::string>& values) {
  for (auto& [key, value] : values) {
    const bool may_be_path =
        key == "collider.pdf" || key == "weights.pdf_sets" || key == "matching.sudakov_tables";
    if (key == "events" || key == "seed" ||
        (may_be_path && value.find("\"/") != std::string::npos)) {
      value += "  # may differ between jobs, like iseed and nevents";
    }
  }
}

}  // namespace

std::string card_text(const Card& card) {
  std::map<std::string, std::string> values;
  for (const CardKey& key : card_keys()) {
    if (const std::optional<std::string> value = key.write(card)) values[key.name] = *value;
  }
  if (card.output.is_for_cms()) mark_what_jobs_change(values);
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
  return joined(card.processes, "; ", &process::Line::text);
}

}  // namespace mcdelta::card
