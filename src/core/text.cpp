#include "core/text.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <system_error>

#include "core/text_file.hpp"

namespace mcdelta {
namespace {

bool is_blank(char c) { return c == ' ' || c == '\t' || c == '\r' || c == '\n'; }

// Insertions, deletions, replacements and swaps of neighbours each count one.
std::size_t edit_distance(std::string_view a, std::string_view b) {
  std::vector d(a.size() + 1, std::vector<std::size_t>(b.size() + 1));
  for (std::size_t i = 0; i <= a.size(); ++i) {
    for (std::size_t j = 0; j <= b.size(); ++j) {
      if (i == 0 || j == 0) {
        d[i][j] = i + j;
        continue;
      }
      const std::size_t replaced = d[i - 1][j - 1] + (a[i - 1] == b[j - 1] ? 0 : 1);
      d[i][j] = std::min({replaced, d[i - 1][j] + 1, d[i][j - 1] + 1});
      if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1]) {
        d[i][j] = std::min(d[i][j], d[i - 2][j - 2] + 1);
      }
    }
  }
  return d[a.size()][b.size()];
}

std::filesystem::file_status status_of(const std::filesystem::path& path) {
  std::error_code ignored;
  return status(path, ignored);
}

}  // namespace

std::string_view trimmed(std::string_view text) {
  while (!text.empty() && is_blank(text.front())) text.remove_prefix(1);
  while (!text.empty() && is_blank(text.back())) text.remove_suffix(1);
  return text;
}

std::string lower_case(std::string_view text) {
  std::string lower(text);
  for (char& c : lower) {
    if (c >= 'A' && c <= 'Z') c = static_cast<char>(c - 'A' + 'a');
  }
  return lower;
}

std::vector<std::string_view> split(std::string_view text, std::string_view separators) {
  std::vector<std::string_view> pieces;
  while (!text.empty()) {
    const std::size_t end = std::min(text.find_first_of(separators), text.size());
    if (const auto piece = trimmed(text.substr(0, end)); !piece.empty()) pieces.push_back(piece);
    text.remove_prefix(std::min(end + 1, text.size()));
  }
  return pieces;
}

std::string_view take_word(std::string_view& text) {
  while (!text.empty() && is_blank(text.front())) text.remove_prefix(1);
  std::size_t length = 0;
  while (length < text.size() && !is_blank(text[length])) ++length;
  const std::string_view word = text.substr(0, length);
  text.remove_prefix(length);
  return word;
}

std::optional<std::string> nearest_name(std::string_view word,
                                        const std::vector<std::string>& names) {
  constexpr std::size_t kLongestSlip = 100;
  if (word.size() > kLongestSlip) return std::nullopt;
  const std::string lower = lower_case(word);
  std::optional<std::string> nearest;
  std::pair<std::size_t, bool> least;
  for (const std::string& name : names) {
    const std::string candidate = lower_case(name);
    const std::size_t distance = edit_distance(lower, candidate);
    // Among equals, "w" is a slip for "w+" rather than for "u".
    const bool shares_start = candidate.starts_with(lower) || lower.starts_with(candidate);
    const bool close = shares_start || 2 * distance <= std::max(lower.size(), candidate.size());
    const std::pair rank(distance, !shares_start);
    if (close && (!nearest || rank < least)) {
      nearest = name;
      least = rank;
    }
  }
  return nearest;
}

std::string listed(const std::vector<std::string>& items, std::string_view conjunction) {
  std::string text;
  for (std::size_t i = 0; i < items.size(); ++i) {
    if (i > 0) text += i + 1 < items.size() ? ", " : fmt::format(" {} ", conjunction);
    text += items[i];
  }
  return text;
}

bool path_exists(const std::filesystem::path& path) { return exists(status_of(path)); }
bool is_file(const std::filesystem::path& path) { return is_regular_file(status_of(path)); }
bool is_folder(const std::filesystem::path& path) { return is_directory(status_of(path)); }

std::string read_file(const std::filesystem::path& path, std::string_view what) {
  constexpr std::size_t kMostMebibytes = 1024;
  return read_bytes(path, what, kMostMebibytes);
}

}  // namespace mcdelta
