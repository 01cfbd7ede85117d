#include "card/typing.hpp"

#include <fmt/core.h>
#include <toml++/toml.h>

#include <algorithm>
#include <optional>

#include "card/toml.hpp"
#include "core/error.hpp"
#include "core/numbers.hpp"
#include "core/text.hpp"
#include "core/unicode.hpp"

namespace mcdelta::card {
namespace {

// The parser of TOML recurses for each bracket and each dot of a key.
constexpr std::size_t kDeepestNesting = 16;
constexpr int kMostCardValues = 100'000;
constexpr int kMostCardKeys = 10'000;

// Removes `count` quotes of one kind from the text, if it starts with them.
bool take_quotes(std::string_view& text, char32_t quote, int count, bool typographic_too) {
  std::string_view rest = text;
  for (int i = 0; i < count; ++i) {
    if (rest.empty()) return false;
    const char32_t character = take_character(rest);
    if ((typographic_too ? plain_character(character) : character) != quote) return false;
  }
  text = rest;
  return true;
}

// Removes the rest of a string with its closing quotes, and returns what is before them.
std::optional<std::string_view> take_string(std::string_view& text, char32_t quote, int count,
                                            bool typographic_too) {
  for (std::string_view rest = text; !rest.empty() && (count > 1 || rest.front() != '\n');) {
    std::size_t length = text.size() - rest.size();
    if (take_quotes(rest, quote, count, typographic_too)) {
      // A string of several lines may end in one or two quotes of its own.
      for (int i = 1; i < count && take_quotes(rest, quote, 1, /*typographic_too=*/false); ++i) {
        ++length;
      }
      return std::exchange(text, rest).substr(0, length);
    }
    if (take_character(rest) == '\\' && quote == '"' && !rest.empty()) take_character(rest);
  }
  return std::nullopt;
}

class Straightener {
 public:
  Straightener(std::string_view text, std::string name) : rest_(text), name_(std::move(name)) {}

  std::string run() {
    while (!rest_.empty()) {
      std::string_view after = rest_;
      take_character(after);
      const std::string plain = plain_typography(rest_.substr(0, rest_.size() - after.size()));
      if (plain == "#") {
        rest_.remove_prefix(std::min(rest_.find('\n'), rest_.size()));
      } else if (plain == "\"" || plain == "'") {
        copy_string(plain[0]);
      } else if (in_value_ && plain.find_first_not_of(" \t\n[]{},") != std::string::npos) {
        copy_bare_value();
      } else {
        require_ascii(plain);
        if (!plain.empty()) follow(plain[0]);
        strict_ += plain;
        rest_ = after;
      }
    }
    return strict_;
  }

 private:
  [[noreturn]] void refuse(const std::string& problem) const {
    const auto line = std::ranges::count(strict_, '\n') + 1;
    throw InputError(name_.empty() ? "--set" : fmt::format("{}:{}", name_, line), problem);
  }

  void require_readable(std::string_view text) const {
    if (is_readable(text)) return;
    refuse(
        "this line has a letter of an old code page, which could be any. Save the card as UTF-8.");
  }

  void require_ascii(std::string_view text) const {
    require_readable(text);
    while (!text.empty()) {
      const char32_t character = take_character(text);
      if (character < 0x80) continue;
      refuse(
          fmt::format("the character U+{:04X} stands outside quotes. Remove it, or put the text "
                      "in quotes.",
                      static_cast<unsigned>(character)));
    }
  }

  void count(int& number, int most, std::string_view what) const {
    if (++number <= most) return;
    refuse(fmt::format("the card has more than the limit of {} {}. Shorten it.", most, what));
  }

  // Keeps track of whether a key or a value comes next.
  void follow(char c) {
    if (c == '[' || c == '{') open_ += c;
    if ((c == ']' || c == '}') && !open_.empty()) open_.pop_back();
    if (c == '=' || c == '}') in_value_ = true;
    if (c == '{' || (c == ',' && open_.ends_with('{')) || (c == '\n' && open_.empty())) {
      in_value_ = false;
    }
    if (c == '=') count(keys_, kMostCardKeys, "keys");
    if (c == '=' || c == '\n') dots_ = 0;
    if (c == '.') ++dots_;
    if (open_.size() > kDeepestNesting || dots_ >= kDeepestNesting) {
      refuse(
          fmt::format("lists, tables or keys are nested deeper than the limit of {}. No key of "
                      "a card needs that; see docs/card.md.",
                      kDeepestNesting));
    }
  }

  // Between straight quotes, a typographic one is text, unless nothing else ends the string.
  void copy_string(char quote) {
    count(values_, kMostCardValues, "values");
    const std::string_view start = rest_;
    const int quotes = take_quotes(rest_, quote, 3, /*typographic_too=*/true) ? 3 : 1;
    if (quotes == 1) take_character(rest_);
    const std::string straight(quotes, quote);
    std::optional<std::string_view> content;
    if (start.starts_with(straight)) {
      content = take_string(rest_, quote, quotes, /*typographic_too=*/false);
    }
    if (!content) content = take_string(rest_, quote, quotes, /*typographic_too=*/true);
    if (!content) refuse(fmt::format("a text has no closing quote. End it with {}.", straight));
    require_readable(*content);
    strict_.append(straight).append(*content).append(straight);
  }

  void copy_bare_value() {
    count(values_, kMostCardValues, "values");
    const std::size_t end =
        std::min(rest_.find_first_of(open_.empty() ? "#\n" : "#\n,]}"), rest_.size());
    const std::string word(trimmed(plain_typography(rest_.substr(0, end))));
    rest_.remove_prefix(end);
    require_ascii(word);
    const std::string lower = lower_case(word);
    const bool is_flag = std::ranges::count(split("true false yes no on off"), lower) > 0;
    const bool needs_quotes =
        (is_flag || word.find_first_of("0123456789+-.") == 0) && !is_toml_scalar(word);
    strict_ += needs_quotes ? toml_string(word) : word;
  }

  std::string_view rest_;
  std::string name_;
  std::string strict_;
  std::string open_;  // the brackets that are not closed yet
  bool in_value_ = false;
  std::size_t dots_ = 0;
  int values_ = 0;
  int keys_ = 0;
};

}  // namespace

bool is_toml_scalar(const std::string& word) {
  if (word.ends_with(".000") && could_mark_thousands(word, '.')) return false;
  const auto plain = [](char c) {
    return c > ' ' && c <= 'z' && c != '[' && c != '"' && c != '\'';
  };
  if (!std::ranges::all_of(word, plain)) return false;
  try {
    return toml::parse("value = " + word).size() == 1;
  } catch (const toml::parse_error&) {
    return false;
  }
}

std::string strict_toml(std::string_view text, const std::string& name) {
  return Straightener(text, name).run();
}

}  // namespace mcdelta::card
