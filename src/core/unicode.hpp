// Characters in UTF-8, and the plain ones that word processors and web pages replace.
#pragma once

#include <string>
#include <string_view>

namespace mcdelta {

// Stands for a byte that is not UTF-8.
inline constexpr char32_t kUnreadable = 0xFFFD;

// Removes the first character of a text that is not empty, and returns it.
char32_t take_character(std::string_view& text);
void append_character(std::string& text, char32_t character);

// Whether it is UTF-8 without kUnreadable.
bool is_readable(std::string_view text);

// The ASCII quote, dash, tilde or space that a typographic one stands for; any other is kept.
char32_t plain_character(char32_t character);

// With plain characters, and without invisible ones.
std::string plain_typography(std::string_view text);

}  // namespace mcdelta
