#include "core/numbers.hpp"

#include <algorithm>
#include <string>

#include "core/text.hpp"

namespace mcdelta {
namespace {

bool are_digits(std::string_view text) {
  return !text.empty() && text.find_first_not_of("0123456789") == std::string_view::npos;
}

// How many groups of three digits follow the first digits, each after the mark; 0 if the text is
// not wholly of that form.
int thousands_groups(std::string_view text, char mark) {
  if (text.starts_with('-') || text.starts_with('+')) text.remove_prefix(1);
  const std::size_t first = text.find(mark);
  if (first > 3 || !are_digits(text.substr(0, first)) || text.starts_with('0')) return 0;
  int groups = 0;
  for (text.remove_prefix(first); !text.empty(); text.remove_prefix(4), ++groups) {
    if (text.size() < 4 || text[0] != mark || !are_digits(text.substr(1, 3))) return 0;
  }
  return groups;
}

}  // namespace

std::optional<double> parse_real(std::string_view word) {
  if (const auto value = parse_number<double>(word)) return value;
  std::string copy = lower_case(word);
  std::ranges::replace(copy, 'd', 'e');
  const std::size_t sign = copy.find_last_of("+-");
  if (sign != std::string::npos && sign + 4 == copy.size() && copy.find('.') < sign &&
      copy[sign - 1] != 'e') {
    copy.insert(sign, "e");
  }
  return parse_number<double>(copy);
}

bool could_mark_thousands(std::string_view text, char mark) {
  return thousands_groups(trimmed(text), mark) == 1;
}

std::optional<double> parse_typed_number(std::string_view text, int power_of_ten) {
  std::string number = lower_case(trimmed(text));
  if (could_mark_thousands(number, ',')) return std::nullopt;
  if (thousands_groups(number, '.') > 1) std::erase(number, '.');
  const std::string whole = number.substr(0, number.find('.'));
  for (const char mark : {' ', '_', '\'', ','}) {
    if (thousands_groups(whole, mark) > 0) std::erase(number, mark);
  }
  std::ranges::replace(number, ',', '.');
  const std::size_t letter = number.find_first_of("ed");
  const std::optional<short> exponent =
      letter == std::string::npos ? short{0} : parse_number<short>(number.substr(letter + 1));
  if (!exponent) return std::nullopt;
  return parse_number<double>(number.substr(0, letter) + "e" +
                              std::to_string(*exponent + power_of_ten));
}

}  // namespace mcdelta
