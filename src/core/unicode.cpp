#include "core/unicode.hpp"

#include <array>

namespace mcdelta {
namespace {

bool is_scalar_value(char32_t c) { return c <= 0x10FFFF && (c < 0xD800 || c > 0xDFFF); }

// The soft hyphen, marks of no width or of direction, and the byte-order mark.
bool is_invisible(char32_t c) {
  return c == 0xAD || (c >= 0x200B && c <= 0x200F) || (c >= 0x202A && c <= 0x202E) || c == 0x2060 ||
         c == 0xFEFF;
}

}  // namespace

char32_t take_character(std::string_view& text) {
  constexpr std::array<char32_t, 4> kLeast = {0, 0x80, 0x800, 0x10000};
  const auto lead = static_cast<unsigned char>(text.front());
  text.remove_prefix(1);
  if (lead < 0x80) return lead;
  const std::size_t more = lead >= 0xF0 ? 3 : lead >= 0xE0 ? 2 : 1;
  if (lead < 0xC0 || lead > 0xF4 || text.size() < more) return kUnreadable;
  char32_t character = lead & (0x3F >> more);
  for (const char byte : text.substr(0, more)) {
    if ((byte & 0xC0) != 0x80) return kUnreadable;
    character = character << 6 | (byte & 0x3F);
  }
  if (character < kLeast[more] || !is_scalar_value(character)) return kUnreadable;
  text.remove_prefix(more);
  return character;
}

void append_character(std::string& text, char32_t character) {
  constexpr std::array<char32_t, 4> kLeads = {0, 0xC0, 0xE0, 0xF0};
  const char32_t c = is_scalar_value(character) ? character : kUnreadable;
  int more = c < 0x80 ? 0 : c < 0x800 ? 1 : c < 0x10000 ? 2 : 3;
  text += static_cast<char>(kLeads[more] | c >> (6 * more));
  while (more-- > 0) text += static_cast<char>(0x80 | (c >> (6 * more) & 0x3F));
}

bool is_readable(std::string_view text) {
  while (!text.empty()) {
    if (take_character(text) == kUnreadable) return false;
  }
  return true;
}

char32_t plain_character(char32_t c) {
  constexpr char32_t kFullWidthOffset = 0xFF01 - '!';
  if (c < 0x80) return c;
  if (c >= 0xFF01 && c <= 0xFF5E) return c - kFullWidthOffset;
  if ((c >= 0x2018 && c <= 0x201B) || c == 0x2032) return '\'';
  if ((c >= 0x201C && c <= 0x201F) || c == 0x2033 || c == 0xAB || c == 0xBB) return '"';
  if ((c >= 0x2010 && c <= 0x2015) || c == 0x2212 || c == 0x207B) return '-';
  if ((c >= 0x2000 && c <= 0x200A) || c == 0xA0 || c == 0x202F || c == 0x3000) return ' ';
  if (c == 0x2DC || c == 0x223C) return '~';
  return c == 0x207A ? U'+' : c;
}

std::string plain_typography(std::string_view text) {
  std::string plain;
  while (!text.empty()) {
    const char32_t character = take_character(text);
    if (!is_invisible(character)) append_character(plain, plain_character(character));
  }
  return plain;
}

}  // namespace mcdelta
