#include "event/lhe_record.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <charconv>
#include <cmath>
#include <limits>

#include "core/numbers.hpp"
#include "core/text.hpp"

namespace mcdelta::event {
namespace {

bool is_figure(char c) { return c >= '0' && c <= '9'; }
bool is_sign(char c) { return c == '-' || c == '+'; }
bool parts_numbers(char c) { return c == ' ' || c == '\t' || c == ',' || c == '\r'; }

// The sign of the next number, as in 0.1E+03-0.2E+02; not that of an exponent, as in 0.15-100.
bool starts_next_column(std::string_view line, std::size_t at) {
  if (!is_sign(line[at]) || at == 0 || !is_figure(line[at - 1])) return false;
  const std::size_t after = line.find_first_not_of("0123456789", at + 1);
  const bool is_exponent = std::min(after, line.size()) == at + 4 &&
                           line.substr(0, at).find_first_of("eEdD") == std::string_view::npos &&
                           line.substr(0, at).find('.') != std::string_view::npos;
  return !is_exponent || (after != std::string_view::npos && line[after] == '.');
}

// Empty at the end of the line, and at a remark.
std::string_view take_column(std::string_view& line) {
  while (!line.empty() && parts_numbers(line.front())) line.remove_prefix(1);
  if (line.starts_with('#') || line.starts_with('!') || line.starts_with('<')) return {};
  std::size_t end = 0;
  while (end < line.size() && !parts_numbers(line[end]) && !starts_next_column(line, end)) ++end;
  const std::string_view word = line.substr(0, end);
  line.remove_prefix(end);
  return word;
}

// A finite number as C prints it, up to the end of its column. It leaves `line` alone otherwise.
template <class Number>
bool take_plain(std::string_view& line, double& value) {
  const char* const last = line.data() + line.size();
  const char* first = line.data();
  while (first != last && *first == ' ') ++first;
  Number number{};
  const auto [end, error] = std::from_chars(first, last, number);
  if (error != std::errc() || (end != last && *end != ' ') || !std::isfinite(number)) return false;
  value = number;
  line = {end, last};
  return true;
}

bool is_overflow(std::string_view word) {
  return word.find_first_not_of('*') == std::string_view::npos;
}

}  // namespace

bool starts_with_number(std::string_view line) {
  std::string_view word = take_column(line);
  if (word.empty()) return false;
  if (is_overflow(word) || parse_real(word)) return true;
  // A damaged number is still no text.
  if (is_sign(word.front())) word.remove_prefix(1);
  return !word.empty() && is_figure(word.front());
}

std::optional<int> parse_whole(std::string_view word) {
  if (const auto value = parse_number<int>(word)) return value;
  const double value = parse_real(word).value_or(NAN);
  if (value != std::trunc(value) || std::abs(value) > std::numeric_limits<int>::max()) return {};
  return static_cast<int>(value);
}

std::optional<std::string> Record::add(std::string_view line) {
  for (; !is_full(); ++count_) {
    if (add_plain(line)) continue;
    const std::string_view word = take_column(line);
    if (word.empty()) break;
    if (auto problem = add_word(word)) return problem;
  }
  return std::nullopt;
}

// Nearly all numbers are of this form, which needs no search for the end of the column.
bool Record::add_plain(std::string_view& line) {
  const char field = layout_.fields[count_];
  if (field == 'i' || field == 'I' || field == '?') return take_plain<int>(line, values_[count_]);
  return field != '-' && take_plain<double>(line, values_[count_]);
}

std::optional<std::string> Record::add_word(std::string_view word) {
  const char field = layout_.fields[count_];
  if (field == '-') return std::nullopt;
  if (field == '?') {
    values_[count_] = std::optional<double>(parse_whole(word)).value_or(NAN);
    return std::nullopt;
  }
  const bool is_whole = field == 'i' || field == 'I';
  const std::optional<double> value =
      is_whole ? std::optional<double>(parse_whole(word)) : parse_real(word);
  if (value && std::isfinite(*value)) {
    values_[count_] = *value;
  } else if (!exact_ && (field == 'I' || field == 'R') && (is_overflow(word) || parse_real(word))) {
    values_[count_] = is_whole ? 0 : NAN;
  } else {
    return fmt::format("\"{:.30}\" is not a {} number", word, is_whole ? "whole" : "finite");
  }
  return std::nullopt;
}

bool Record::goes_on_in(std::string_view line) const {
  if (!starts_with_number(line)) return false;
  for (std::size_t count = count_; !take_column(line).empty();) {
    if (++count > layout_.fields.size()) return false;
  }
  return true;
}

std::size_t Record::least() const {
  return exact_ ? std::min(layout_.fields.find('-'), layout_.fields.size()) : layout_.least;
}

}  // namespace mcdelta::event
