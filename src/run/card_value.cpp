#include "run/card_value.hpp"

#include <fmt/core.h>

#include <cmath>

#include "core/error.hpp"
#include "core/text.hpp"

namespace mcdelta::run {
namespace {

std::string describe(const Range& range) {
  const std::string low =
      fmt::format("{} {:g}", range.includes_low ? "at least" : "above", range.low);
  return std::isinf(range.high) ? low : fmt::format("{} and at most {:g}", low, range.high);
}

}  // namespace

bool CardValue::is_word(std::string_view word) const {
  return is_text() && lower_case(trimmed(text())) == word;
}

bool CardValue::flag() const {
  if (const auto* value = std::get_if<bool>(&data)) return *value;
  refuse("it must be true or false, without quotes.");
}

double CardValue::number(const Range& range) const {
  double value = 0;
  if (const auto* whole = std::get_if<std::int64_t>(&data)) {
    value = static_cast<double>(*whole);
  } else if (const auto* real = std::get_if<double>(&data);
             real != nullptr && std::isfinite(*real)) {
    value = *real;
  } else {
    refuse("it must be a finite number, without quotes or a unit. Energies are in GeV.");
  }
  if (value < range.low || value > range.high || (value == range.low && !range.includes_low)) {
    refuse(fmt::format("it must be {}.", describe(range)));
  }
  return value;
}

std::int64_t CardValue::integer(std::int64_t low, std::int64_t high) const {
  constexpr double kLargestExact = 0x1p53;
  std::optional<std::int64_t> value;
  if (const auto* whole = std::get_if<std::int64_t>(&data)) value = *whole;
  if (const auto* real = std::get_if<double>(&data)) {
    if (std::abs(*real) <= kLargestExact && *real == std::round(*real)) value = std::llround(*real);
  }
  if (!value || *value < low || *value > high) {
    refuse(fmt::format("it must be a whole number from {} to {}{}.", low, high,
                       is_text() ? ", without quotes" : ""));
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
  return is_list() ? std::get<std::vector<CardValue>>(data) : std::vector{*this};
}

void CardValue::refuse(std::string_view problem) const {
  throw InputError(place, fmt::format("{} is {}, but {}", key, written, problem));
}

}  // namespace mcdelta::run
