#include "card/toml.hpp"

#include <fmt/core.h>
#include <toml++/toml.h>

#include <algorithm>
#include <map>
#include <utility>

#include "card/typing.hpp"
#include "core/error.hpp"
#include "core/text.hpp"
#include "core/unicode.hpp"

namespace mcdelta::card {
namespace {

using Leaves = std::vector<std::pair<std::string, const toml::node*>>;

void collect_leaves(const toml::table& table, const std::string& prefix, Leaves& leaves) {
  for (const auto& [name, node] : table) {
    const std::string key = prefix + std::string(name.str());
    if (const toml::table* inner = node.as_table()) {
      collect_leaves(*inner, key + ".", leaves);
    } else {
      leaves.emplace_back(key, &node);
    }
  }
}

// In lower case, with _ for - and with British spelling. Names that are the user's own are kept.
std::string standard_key(const std::string& written) {
  std::string key = lower_case(written);
  std::size_t own_start = key.size();
  std::size_t own_end = key.size();
  if (key.starts_with("define.") || key.starts_with("histograms.")) own_start = key.find('.');
  if (key.starts_with("histograms.")) own_end = key.rfind('.');
  std::ranges::replace(key, '-', '_');
  if (const std::size_t z = key.find("ization"); z != std::string::npos) key[z + 1] = 's';
  return key.replace(own_start, own_end - own_start, written, own_start, own_end - own_start);
}

// `card` is the card's name, or empty for --set.
CardValue convert(const toml::node& node, const std::string& key, const std::string& card) {
  CardValue value;
  value.key = key;
  value.overridden = card.empty();
  value.place = card.empty() ? "--set" : fmt::format("{}:{}", card, node.source().begin.line);
  const auto set = [&value](const auto& content, std::string written) {
    value.data = content;
    value.written = std::move(written);
  };
  if (const auto* flag = node.as_boolean()) {
    set(flag->get(), fmt::format("{}", flag->get()));
  } else if (const auto* whole = node.as_integer()) {
    set(whole->get(), fmt::format("{}", whole->get()));
  } else if (const auto* real = node.as_floating_point()) {
    set(real->get(), fmt::format("{}", real->get()));
  } else if (const auto* text = node.as_string()) {
    set(text->get(), toml_string(text->get()));
  } else if (const auto* array = node.as_array()) {
    std::vector<CardValue> elements;
    for (const toml::node& element : *array) {
      elements.push_back(convert(element, fmt::format("{}[{}]", key, elements.size()), card));
    }
    set(elements, "[" + joined(elements, ", ", &CardValue::written) + "]");
  } else {
    value.written = node.is_table() ? "a table" : "a date or a time";
  }
  return value;
}

std::vector<CardValue> flatten(const toml::table& table, const std::string& prefix,
                               const std::string& card) {
  Leaves leaves;
  collect_leaves(table, prefix, leaves);
  std::ranges::stable_sort(leaves, [](const auto& a, const auto& b) {
    return a.second->source().begin < b.second->source().begin;
  });
  std::vector<CardValue> values;
  std::map<std::string, std::string> places;
  for (const auto& [key, node] : leaves) {
    const CardValue& value = values.emplace_back(convert(*node, standard_key(key), card));
    if (const auto [first, is_new] = places.emplace(value.key, value.place); !is_new) {
      value.refuse(fmt::format("{} gives that key too. Remove one.", first->second));
    }
  }
  return values;
}

std::string_view line_of(std::string_view text, std::size_t number) {
  for (; number > 1 && text.find('\n') != std::string_view::npos; --number) {
    text.remove_prefix(text.find('\n') + 1);
  }
  return trimmed(text.substr(0, text.find('\n')));
}

std::string syntax_advice(std::string_view line) {
  const auto printable = [](char c) { return c == '\t' || (c >= ' ' && c <= '~'); };
  const std::string shown =
      std::ranges::all_of(line, printable) ? fmt::format("The line is: {:.100}\n", line) : "";
  return shown + "A card is TOML: one key = value to a line, with text in quotes.";
}

}  // namespace

std::vector<CardValue> card_values(std::string_view text, const std::string& name) {
  const std::string strict = strict_toml(text, name);
  try {
    return flatten(toml::parse(strict), "", name);
  } catch (const toml::parse_error& error) {
    const std::size_t line = error.source().begin.line;
    throw InputError(
        fmt::format("{}:{}", name, line),
        fmt::format("{}. {}", error.description(), syntax_advice(line_of(strict, line))));
  }
}

std::vector<CardValue> override_values(const std::string& assignment) {
  const std::size_t sign = assignment.find('=');
  const std::string key =
      standard_key(std::string(trimmed(plain_typography(assignment.substr(0, sign)))));
  if (sign == std::string::npos || key.empty()) {
    throw InputError("--set",
                     fmt::format("\"{}\" is not of the form key=value. Write, for example, "
                                 "--set cuts.jet_pt=50.",
                                 assignment));
  }
  const std::string text(trimmed(std::string_view(assignment).substr(sign + 1)));
  if (!is_readable(text)) {
    throw InputError("--set", fmt::format("the value of {} is not in UTF-8. Convert it.", key));
  }
  if (plain_typography(text).find_first_of("\"'[{") == 0 || is_toml_scalar(text)) {
    try {
      const toml::table table = toml::parse(strict_toml("value = " + text, ""));
      if (const auto* inner = table["value"].as_table()) return flatten(*inner, key + ".", "");
      if (table.size() == 1) return {convert(*table.get("value"), key, "")};
    } catch (const toml::parse_error&) {
      // Not TOML, so a bare word.
    }
  }
  return {convert(toml::value(text), key, "")};
}

std::string toml_string(std::string_view text) {
  std::string quoted = "\"";
  while (!text.empty()) {
    const char32_t c = take_character(text);
    if (c == '"' || c == '\\') quoted += '\\';
    // Control characters, and the two that XML forbids besides.
    if (c < ' ' || (c >= 0x7F && c < 0xA0) || c == 0xFFFE || c == 0xFFFF) {
      quoted += fmt::format("\\u{:04X}", static_cast<unsigned>(c));
    } else {
      append_character(quoted, c);
    }
  }
  return quoted + '"';
}

}  // namespace mcdelta::card
