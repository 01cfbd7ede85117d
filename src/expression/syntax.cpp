#include "expression/syntax.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "core/at_place.hpp"

namespace mcdelta::expression {
namespace {

// One character for each byte, so that a mark below it is in its place.
std::string printable(std::string text) {
  std::ranges::replace_if(
      text, [](unsigned char c) { return c < ' '; }, ' ');
  std::ranges::replace_if(
      text, [](unsigned char c) { return c > '~'; }, '?');
  return text;
}

}  // namespace

std::string Source::in_words() const { return fmt::format("\"{}\" of {}", printable(text), key); }

void Source::refuse(std::size_t position, std::string_view problem) const {
  constexpr std::size_t kAround = 60;
  const std::size_t first = position > kAround ? position - kAround : 0;
  const std::string before = first > 0 ? "..." : "";
  const std::string after = first + 2 * kAround < text.size() ? "..." : "";
  throw PlacedError(
      place, fmt::format("{}, at character {}: {}\n  {}{}{}\n  {}^", key, position + 1, problem,
                         before, printable(text.substr(first, 2 * kAround)), after,
                         std::string(before.size() + position - first, ' ')));
}

void Source::refuse(std::string_view problem) const {
  throw PlacedError(place, fmt::format("{} {}", in_words(), problem));
}

std::optional<int> take_rank(std::string& name) {
  if (name.size() < 2 || name.back() < '1' || name.back() > '9') return std::nullopt;
  const int rank = name.back() - '1';
  name.pop_back();
  return rank;
}

}  // namespace mcdelta::expression
