#include "core/text_file.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <cstdio>
#include <memory>
#include <system_error>

#include "core/error.hpp"
#include "core/unicode.hpp"

namespace mcdelta {
namespace {

char32_t code_unit(std::string_view bytes, const Encoding& encoding) {
  char32_t unit = 0;
  for (std::size_t i = 0; i < encoding.unit; ++i) {
    const char byte = bytes[encoding.big_endian ? i : encoding.unit - 1 - i];
    unit = unit << 8 | static_cast<unsigned char>(byte);
  }
  return unit;
}

char32_t windows_punctuation(char byte) {
  constexpr std::string_view kBytes = "\x91\x92\x93\x94\x96\x97\xA0";
  constexpr std::u32string_view kCharacters = U"\u2018\u2019\u201C\u201D\u2013\u2014\u00A0";
  const std::size_t index = kBytes.find(byte);
  return index == std::string_view::npos ? kUnreadable : kCharacters[index];
}

std::string with_plain_line_ends(std::string_view bytes) {
  std::string text;
  text.reserve(bytes.size());
  while (!bytes.empty()) {
    const char first = bytes.front();
    const char32_t character = take_character(bytes);
    if (character == '\r') {
      // A second conversion to Windows' line ends leaves "\r\r\n".
      if (!bytes.starts_with('\n') && !bytes.starts_with("\r\n")) text += '\n';
    } else {
      append_character(text, character == kUnreadable ? windows_punctuation(first) : character);
    }
  }
  return text;
}

}  // namespace

Encoding encoding_of(std::string_view start) {
  if (start.starts_with("\xEF\xBB\xBF")) return {.mark = 3};
  for (const std::size_t unit : {4, 2}) {
    for (const bool big_endian : {false, true}) {
      const Encoding encoding{.unit = unit, .big_endian = big_endian};
      if (start.size() < unit) continue;
      // Without a mark, the zeros of a first character in ASCII tell.
      const char32_t first = code_unit(start, encoding);
      if (first == 0xFEFF) return {unit, big_endian, unit};
      if (first >= '\t' && first <= '~') return encoding;
    }
  }
  return {};
}

std::size_t append_wide_text(std::string& text, std::string_view bytes, const Encoding& encoding) {
  std::string_view rest = bytes;
  while (rest.size() >= encoding.unit) {
    char32_t character = code_unit(rest, encoding);
    if (encoding.unit == 2 && character >= 0xD800 && character < 0xDC00) {
      if (rest.size() < 4) break;
      if (const char32_t low = code_unit(rest.substr(2), encoding); low >= 0xDC00 && low < 0xE000) {
        character = 0x10000 + ((character - 0xD800) << 10) + (low - 0xDC00);
        rest.remove_prefix(2);
      }
    }
    rest.remove_prefix(encoding.unit);
    append_character(text, character);
  }
  return bytes.size() - rest.size();
}

std::string decoded_text(std::string bytes, const std::string& name) {
  if (bytes.starts_with("\x1F\x8B") || bytes.starts_with("PK\x03\x04")) {
    throw InputError(name, "this file is compressed. Unpack it first.");
  }
  const Encoding encoding = encoding_of(bytes);
  bytes.erase(0, encoding.mark);
  if (encoding.unit > 1) {
    std::string text;
    if (append_wide_text(text, bytes, encoding) < bytes.size()) append_character(text, kUnreadable);
    bytes = std::move(text);
  }
  if (bytes.ends_with('\x1A')) bytes.pop_back();  // the end of a file in DOS
  if (bytes.find('\0') != std::string::npos) {
    throw InputError(name, "this is not a text file. Check the path, or save it as plain text.");
  }
  const auto plain = [](unsigned char c) { return c < 0x80 && c != '\r'; };
  if (std::ranges::all_of(bytes, plain)) return bytes;
  return with_plain_line_ends(bytes);
}

std::string read_bytes(const std::filesystem::path& path, std::string_view what,
                       std::size_t most_mebibytes) {
  const auto refuse_above_limit = [&](std::uintmax_t size) {
    if (size <= most_mebibytes * kMebibyte) return;
    throw InputError(path.string(), fmt::format("the {} is larger than the limit of {} MiB. Check "
                                                "the path.",
                                                what, most_mebibytes));
  };
  std::error_code unknown;
  if (const auto size = std::filesystem::file_size(path, unknown); !unknown) {
    refuse_above_limit(size);
  }
  const auto close = [](std::FILE* file) { std::fclose(file); };
  const std::unique_ptr<std::FILE, decltype(close)> file(std::fopen(path.c_str(), "rb"), close);
  std::string bytes;
  std::array<char, 1 << 16> buffer;
  while (file && std::feof(file.get()) == 0 && std::ferror(file.get()) == 0) {
    bytes.append(buffer.data(), std::fread(buffer.data(), 1, buffer.size(), file.get()));
    refuse_above_limit(bytes.size());
  }
  if (!file || std::ferror(file.get()) != 0) {
    const std::string cause = std::generic_category().message(errno);
    throw InputError(path.string(),
                     fmt::format("cannot read the {} ({}). Check the path.", what, cause));
  }
  return bytes;
}

}  // namespace mcdelta
