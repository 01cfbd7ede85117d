#include "expression/scanner.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "core/text.hpp"

namespace mcdelta::expression {
namespace {

constexpr std::string_view kDigits = "0123456789";
constexpr std::string_view kLetters = "abcdefghijklmnopqrstuvwxyz_0123456789";
constexpr std::string_view kOfParticles = "abcdefghijklmnopqrstuvwxyz_0123456789+-~";

std::size_t end_of_run(std::string_view text, std::string_view characters, std::size_t from = 0) {
  return std::min(text.find_first_not_of(characters, from), text.size());
}

// With an exponent as in 1e3 or Fortran's 1d3.
std::size_t end_of_number(std::string_view text) {
  const std::size_t end = end_of_run(text, "0123456789.");
  if (end == 0 || text.find_first_of("ed", end) != end) return end;
  const std::size_t digits = end + (text.find_first_of("+-", end) == end + 1 ? 2 : 1);
  const std::size_t last = end_of_run(text, kDigits, digits);
  return last > digits ? last : end;
}

}  // namespace

Scanner::Scanner(const Source& source) : source_(source), text_(lower_case(source.text)) {
  go_to(0);
}

void Scanner::go_to(std::size_t position) { position_ = end_of_run(text_, kBlanks, position); }

std::string_view Scanner::word() const { return rest().substr(0, end_of_run(rest(), kLetters)); }

bool Scanner::take(std::string_view sign) {
  if (!sees(sign)) return false;
  go_to(position_ + sign.size());
  return true;
}

bool Scanner::take_word(std::string_view wanted) { return word() == wanted && take(wanted); }

std::string Scanner::take_any_word() {
  std::string found(word());
  take(found);
  return found;
}

std::string Scanner::take_particle() {
  std::string found(rest().substr(0, end_of_run(rest(), kOfParticles)));
  take(found);
  return found;
}

std::optional<double> Scanner::take_number() {
  std::string digits(rest().substr(0, end_of_number(rest())));
  if (digits.empty()) return std::nullopt;
  const std::size_t start = position_;
  take(digits);
  std::ranges::replace(digits, 'd', 'e');
  double value = parse_number<double>(digits).value_or(NAN);
  if (take_word("tev")) {
    value *= 1000;
  } else if (take_word("mev")) {
    value /= 1000;
  } else {
    take_word("gev");
  }
  if (!std::isfinite(value)) source_.refuse(start, "this is not a number, or is out of range.");
  return value;
}

void Scanner::refuse_as_not(std::string_view what, std::string_view advice) const {
  std::string found = "the end";
  if (!at_end()) {
    const bool is_plain = rest().front() > ' ' && rest().front() <= '~';
    found = is_plain ? fmt::format("\"{}\"", word().empty() ? rest().substr(0, 1) : word())
                     : "a character that is not ASCII, or not printable";
  }
  source_.refuse(position_, fmt::format("expected {}, but found {}.{}{}", what, found,
                                        advice.empty() ? "" : " ", advice));
}

}  // namespace mcdelta::expression
