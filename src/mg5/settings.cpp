#include "mg5/settings.hpp"

#include <fmt/core.h>

namespace mcdelta::mg5 {
namespace {

constexpr std::string_view kUnreadLine = "mcdelta does not read it.";

// "6500 = ebeam1". The value may hold "=" too.
void read_run_card(const CardText& card, Cards& cards) {
  for (const Statement& line : card.lines) {
    const std::size_t sign = line.text.rfind('=');
    const auto names = split(std::string_view(line.text).substr(sign + 1));
    if (sign == std::string::npos || names.size() != 1) {
      cards.unread.push_back({line, std::string(kUnreadLine)});
    } else {
      cards.settings[lower_case(names[0])] = {plain_value(line.text.substr(0, sign)), line.place};
    }
  }
  const auto has = [&](std::string_view name) { return cards.settings.contains(name); };
  if (has("scalefact")) cards.run_card = RunCard::lo;
  if (has("jetalgo") || has("parton_shower")) cards.run_card = RunCard::nlo;
}

// The SUSY Les Houches accord, hep-ph/0311123. Branching ratios follow a DECAY line.
void read_parameter_card(const CardText& card, Cards& cards) {
  std::string block;
  int parent = 0;
  for (const Statement& line : card.lines) {
    const std::string text = lower_case(line.text);
    const auto words = split(text);
    // The value of a scan may hold spaces.
    const auto value = [&](std::size_t word) {
      const std::string_view rest = std::string_view(text).substr(words[word].data() - text.data());
      return Setting{std::string(rest.starts_with("scan") ? rest : words[word]), line.place};
    };
    if (words.size() >= 2 && words[0] == "block") {
      block = words[1];
    } else if (words.size() >= 3 && words[0] == "decay") {
      block = "decay";
      parent = parse_number<short>(words[1]).value_or(0);
      cards.decay_tables[parent] = {line, {}};
      cards.settings[fmt::format("decay {}", words[1])] = value(2);
    } else if (block == "qnumbers") {
      continue;  // they describe the model's particles to a shower
    } else if (block == "decay") {
      cards.decay_tables[parent].rows.push_back(line);
    } else if (!block.empty() &&
               (words.size() == 2 || (words.size() > 2 && words[1].starts_with("scan")))) {
      cards.settings[fmt::format("{} {}", block, words[0])] = value(1);
    } else {
      cards.unread.push_back({line, std::string(kUnreadLine)});
    }
  }
}

// "order = NLO". The run card names the shower, and the other switches leave the events alone.
void read_switches(const CardText& card, Cards& cards) {
  for (const Statement& line : card.lines) {
    const std::string text = lower_case(line.text);
    const auto sides = split(text, "=");
    if (sides.size() != 2 || sides[1].starts_with("not ")) continue;  // "Not Avail."
    if (is_among(sides[0], "order fixed_order madspin reweight")) {
      cards.switches[std::string(sides[0])] = {std::string(sides[1]), line.place};
    }
  }
}

}  // namespace

void read_card(const CardText& card, Cards& cards) {
  if (card.kind == CardKind::other) return cards.unread.push_back(card.loss);
  if (card.kind == CardKind::switches) return read_switches(card, cards);
  if (card.kind == CardKind::madspin) {
    cards.madspin = Section{{"this file", card.name}, card.lines};
    return;
  }
  restore_defaults(card.kind, cards);
  if (card.kind == CardKind::run) read_run_card(card, cards);
  if (card.kind == CardKind::parameters) read_parameter_card(card, cards);
}

void restore_defaults(CardKind kind, Cards& cards) {
  std::erase_if(cards.settings, [&](const auto& setting) {
    const bool is_parameter = setting.first.find(' ') != std::string::npos;
    return is_parameter == (kind == CardKind::parameters);
  });
  if (kind == CardKind::run) cards.run_card.reset();
  if (kind == CardKind::parameters) cards.decay_tables.clear();
}

std::string plain_value(std::string_view text) {
  std::string value = lower_case(text);
  std::erase_if(value, [](char c) { return c == '\'' || c == '"'; });
  return std::string(trimmed(value));
}

}  // namespace mcdelta::mg5
