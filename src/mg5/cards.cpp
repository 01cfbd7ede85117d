#include "mg5/cards.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>

#include "core/error.hpp"
#include "core/text.hpp"
#include "mg5/card_files.hpp"

namespace mcdelta::mg5 {
namespace {

constexpr std::size_t kMostStatements = 20'000;
constexpr std::size_t kLongestCommand = 10'000;

std::string plain_value(std::string_view text) {
  std::string value = lower_case(text);
  std::erase_if(value, [](char c) { return c == '\'' || c == '"'; });
  return std::string(trimmed(value));
}

// What "set" may call a parameter: its name in the model.
std::string setting_name(std::string_view word) {
  static constexpr auto kParameters =
      std::to_array<std::array<std::string_view, 2>>({{"mt", "mass 6"},
                                                      {"mb", "mass 5"},
                                                      {"mh", "mass 25"},
                                                      {"mz", "mass 23"},
                                                      {"mta", "mass 15"},
                                                      {"wt", "decay 6"},
                                                      {"wz", "decay 23"},
                                                      {"ww", "decay 24"},
                                                      {"wh", "decay 25"},
                                                      {"aewm1", "sminputs 1"},
                                                      {"gf", "sminputs 2"},
                                                      {"as", "sminputs 3"},
                                                      {"ymt", "yukawa 6"},
                                                      {"ymb", "yukawa 5"},
                                                      {"ymtau", "yukawa 15"}});
  for (const auto& [name, entry] : kParameters) {
    if (name == word) return std::string(entry);
  }
  return std::string(word);
}

class CardParser {
 public:
  void add(const CardText& card) {
    if (card.kind == CardKind::other) return cards_.unread.push_back({"this file", card.name});
    if (card.kind != CardKind::commands) refuse_second(card);
    block_.clear();
    for (const Statement& line : card.lines) {
      if (card.kind != CardKind::commands) count_statement(line);
      if (card.kind == CardKind::run) add_run_line(line);
      if (card.kind == CardKind::parameters) add_parameter_line(line);
      if (card.kind == CardKind::commands) add_commands(line);
    }
  }

  Cards finish() {
    for (const auto& [name, setting] : overrides_) cards_.settings[name] = setting;
    return cards_;
  }

 private:
  void count_statement(const Statement& line) {
    if (++statements_ <= kMostStatements) return;
    throw InputError(line.place, fmt::format("the cards have more than the limit of {} lines or "
                                             "commands. Check the paths.",
                                             kMostStatements));
  }

  void refuse_second(const CardText& card) {
    const auto [first, is_new] = sources_.emplace(card.kind, card.name);
    if (is_new) return;
    throw InputError(card.name,
                     fmt::format("{} is a {} card too. Name the files of one run only.",
                                 first->second, card.kind == CardKind::run ? "run" : "parameter"));
  }

  // "6500 = ebeam1". The value may hold "=" too.
  void add_run_line(const Statement& line) {
    const std::size_t sign = line.text.rfind('=');
    const auto names = split(std::string_view(line.text).substr(sign + 1));
    if (sign == std::string::npos || names.size() != 1) return cards_.unread.push_back(line);
    cards_.settings[lower_case(names[0])] = {plain_value(line.text.substr(0, sign)), line.place};
  }

  // The SUSY Les Houches accord, hep-ph/0311123. Branching ratios follow a DECAY line.
  void add_parameter_line(const Statement& line) {
    const std::string text = lower_case(line.text);
    const auto words = split(text);
    if (words.size() >= 2 && words[0] == "block") {
      block_ = words[1];
    } else if (words.size() >= 3 && words[0] == "decay") {
      block_ = "decay";
      cards_.settings[fmt::format("decay {}", words[1])] = {std::string(words[2]), line.place};
    } else if (block_ == "qnumbers") {
      return;  // they describe the model's particles to a shower
    } else if (words.size() == 2 && !block_.empty() && block_ != "decay") {
      cards_.settings[fmt::format("{} {}", block_, words[0])] = {std::string(words[1]), line.place};
    } else {
      cards_.unread.push_back(line);
    }
  }

  void add_commands(const Statement& line) {
    for (const std::string_view command : split(line.text, ";")) {
      count_statement(line);
      if (command.size() > kLongestCommand) {
        throw InputError(line.place, fmt::format("a command is longer than the limit of {} "
                                                 "characters. Shorten it.",
                                                 kLongestCommand));
      }
      std::string text = lower_case(command);
      const std::size_t sign = text.find('=');
      std::ranges::replace(text, '=', ' ');
      std::string_view rest = text;
      const std::string_view first = take_word(rest);
      // After "launch", a line such as fixed_order=ON is a switch.
      if (first == "set") {
        add_override(rest, line.place);
      } else if (sign != std::string::npos && split(text).size() == 2) {
        add_override(text, line.place);
      } else {
        cards_.commands.push_back({std::string(command), line.place});
      }
    }
  }

  // "[run_card] ptj 20", "[param_card] mass 6 172.5" or "mt 172.5".
  void add_override(std::string_view rest, const std::string& place) {
    std::string_view word = take_word(rest);
    const bool is_parameter = word == "param_card";
    if (is_parameter || word == "run_card") word = take_word(rest);
    std::string name = setting_name(word);
    const auto blocks = split("mass decay width yukawa sminputs wolfenstein");
    if ((is_parameter || std::ranges::count(blocks, word) > 0) && split(rest).size() == 2) {
      name = fmt::format("{} {}", word == "width" ? "decay" : word, take_word(rest));
    }
    const Setting setting{plain_value(rest), place};
    if (name == "ebeam" || name == "lpp") {
      overrides_[name + "1"] = overrides_[name + "2"] = setting;
    } else {
      overrides_[name] = setting;
    }
  }

  Cards cards_;
  Settings overrides_;
  std::map<CardKind, std::string> sources_;
  std::string block_;
  std::size_t statements_ = 0;
};

}  // namespace

Cards read_cards(const std::vector<std::string>& paths) {
  CardParser parser;
  for (const std::string& path : paths) {
    for (const CardText& card : card_texts(path)) parser.add(card);
  }
  return parser.finish();
}

}  // namespace mcdelta::mg5
