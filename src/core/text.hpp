// Small tools for the text that users give us, and for the messages that we give back.
#pragma once

#include <charconv>
#include <filesystem>
#include <functional>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace mcdelta {

inline constexpr std::string_view kBlanks = " \t\r\n";

std::string_view trimmed(std::string_view text);
std::string lower_case(std::string_view text);

// The pieces between any of the separators, trimmed; empty ones are left out.
std::vector<std::string_view> split(std::string_view text, std::string_view separators = kBlanks);

// Removes the first word from `text` and returns it; empty if there is none.
std::string_view take_word(std::string_view& text);

// The number that the whole of `word` is, in any locale.
template <class Number>
std::optional<Number> parse_number(std::string_view word) {
  if (word.starts_with('+') && !word.starts_with("+-")) word.remove_prefix(1);
  Number value{};
  const auto [end, error] = std::from_chars(word.data(), word.data() + word.size(), value);
  if (error != std::errc() || end != word.data() + word.size()) return std::nullopt;
  return value;
}

// The name that `word` is most likely a slip for, if any is close.
std::optional<std::string> nearest_name(std::string_view word,
                                        const std::vector<std::string>& names);

// The text of each item, with the separator between them.
template <class Items, class Text = std::identity>
std::string joined(const Items& items, std::string_view separator, const Text& text_of = {}) {
  std::string text;
  std::string_view before;
  for (const auto& item : items) {
    text.append(before).append(std::invoke(text_of, item));
    before = separator;
  }
  return text;
}

// Such as "a, b or c".
std::string listed(const std::vector<std::string>& items, std::string_view conjunction = "or");

// These follow links, and are false where the system does not tell.
bool path_exists(const std::filesystem::path& path);
bool is_file(const std::filesystem::path& path);
bool is_folder(const std::filesystem::path& path);

// The whole file. Throws InputError, with `what` it should have been, such as "card".
std::string read_file(const std::filesystem::path& path, std::string_view what);

}  // namespace mcdelta
