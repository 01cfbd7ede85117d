#include "card/value.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "core/error.hpp"
#include "core/numbers.hpp"
#include "core/text.hpp"

namespace mcdelta::card {
namespace {

std::string describe(const Range& range) {
  const std::string low =
      fmt::format("{} {:g}", range.includes_low ? "at least" : "above", range.low);
  return std::isinf(range.high) ? low : fmt::format("{} and at most {:g}", low, range.high);
}

std::string squeezed(std::string_view word) {
  std::string letters = lower_case(trimmed(word));
  std::erase_if(letters, [](char c) { return c == ' ' || c == '-' || c == '_'; });
  return letters;
}

struct Unit {
  std::string_view name;
  int power_of_ten;
};

void refuse_as_ambiguous(const CardValue& value, std::string_view number, char mark) {
  if (!could_mark_thousands(number, mark)) return;
  std::string whole(trimmed(number));
  std::string decimal = whole;
  std::erase(whole, mark);
  std::ranges::replace(decimal, mark, '.');
  value.refuse(fmt::format("that could be {} or {}. Write the one that you mean.", whole,
                           parse_real(decimal).value_or(0)));
}

// A number of TOML, or one in a text, which may end in one of the units.
std::optional<double> number_in(const CardValue& value, std::initializer_list<Unit> units) {
  if (const auto* whole = std::get_if<std::int64_t>(&value.data))
    return static_cast<double>(*whole);
  if (const auto* real = std::get_if<double>(&value.data)) return *real;
  if (!value.is_text()) return std::nullopt;
  std::string text = lower_case(trimmed(value.text()));
  const auto* unit = std::ranges::find_if(units, [&](Unit u) { return text.ends_with(u.name); });
  if (unit != units.end()) text.resize(text.size() - unit->name.size());
  refuse_as_ambiguous(value, text, ',');
  return parse_typed_number(text, unit == units.end() ? 0 : unit->power_of_ten);
}

}  // namespace

bool CardValue::is_word(std::string_view word) const {
  return is_text() && squeezed(text()) == squeezed(word);
}

bool CardValue::is_name() const {
  return is_text() && trimmed(text()).find_first_of("0123456789+-.") != 0;
}

bool CardValue::flag() const {
  if (const auto* value = std::get_if<bool>(&data)) return *value;
  if (is_word("true") || is_word(".true.") || is_word("yes") || is_word("on")) return true;
  if (is_word("false") || is_word(".false.") || is_word("no") || is_word("off")) return false;
  refuse("it must be true or false.");
}

double CardValue::number(const Range& range) const {
  const std::optional<double> found = range.is_energy
                                          ? number_in(*this, {{"mev", -3}, {"gev", 0}, {"tev", 3}})
                                          : number_in(*this, {});
  if (!found || !std::isfinite(*found)) {
    refuse(range.is_energy ? R"(it must be a finite number in GeV, or one such as "13 TeV".)"
                           : "it must be a finite number, without a unit.");
  }
  const double value = *found;
  if (value < range.low || value > range.high || (value == range.low && !range.includes_low)) {
    refuse(fmt::format("it must be {}.", describe(range)));
  }
  return value;
}

std::int64_t CardValue::integer(std::int64_t low, std::int64_t high) const {
  constexpr double kLargestExact = 0x1p53;
  std::optional<std::int64_t> value;
  if (const auto* whole = std::get_if<std::int64_t>(&data)) value = *whole;
  if (is_text()) {
    refuse_as_ambiguous(*this, text(), '.');
    value = parse_number<std::int64_t>(trimmed(text()));
  }
  if (const auto real = number_in(*this, {{"k", 3}, {"m", 6}}); real && !value) {
    if (std::abs(*real) < kLargestExact && *real == std::round(*real)) value = std::llround(*real);
  }
  if (!value || *value < low || *value > high) {
    refuse(fmt::format("it must be a whole number from {} to {}.", low, high));
  }
  return *value;
}

const std::string& CardValue::text() const {
  if (const auto* value = std::get_if<std::string>(&data)) return *value;
  refuse("it must be text in quotes.");
}

std::size_t CardValue::choice(const std::vector<std::string>& words) const {
  std::vector<std::string> quoted;
  for (std::size_t i = 0; i < words.size(); ++i) {
    if (is_word(words[i])) return i;
    quoted.push_back('"' + words[i] + '"');
  }
  const auto nearest = is_text() ? nearest_name(text(), words) : std::nullopt;
  refuse(fmt::format("it must be {}.{}", listed(quoted),
                     nearest ? fmt::format(" Did you mean \"{}\"?", *nearest) : ""));
}

const std::vector<CardValue>& CardValue::list(std::size_t size, std::string_view form) const {
  const auto* elements = std::get_if<std::vector<CardValue>>(&data);
  if (elements == nullptr || elements->size() != size) refuse(fmt::format("it must be {}.", form));
  return *elements;
}

std::vector<CardValue> CardValue::items() const {
  const auto* elements = std::get_if<std::vector<CardValue>>(&data);
  return elements != nullptr ? *elements : std::vector{*this};
}

void CardValue::refuse(std::string_view problem) const {
  throw InputError(place, fmt::format("{} is {:.200}, but {}", key, written, problem));
}

}  // namespace mcdelta::card
