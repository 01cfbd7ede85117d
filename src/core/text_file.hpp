// Text files as editors save them: in UTF-8, UTF-16 or UTF-32, with or without a byte-order mark,
// and with the line ends of any system. Every reader of users' text decodes it here.
#pragma once

#include <cstddef>
#include <filesystem>
#include <string>
#include <string_view>

namespace mcdelta {

inline constexpr std::size_t kMebibyte = 1 << 20;

struct Encoding {
  std::size_t unit = 1;  // bytes; 1 for UTF-8
  bool big_endian = false;
  std::size_t mark = 0;  // the bytes of the byte-order mark
};

// From the first bytes of a file.
Encoding encoding_of(std::string_view start);

// Appends the whole characters of UTF-16 or UTF-32 as UTF-8, and returns how many bytes they took.
std::size_t append_wide_text(std::string& text, std::string_view bytes, const Encoding& encoding);

// UTF-8 with "\n" for each line end. Of an old code page, only the quotes, dashes and no-break
// space that Windows' pages share are understood; other bytes become kUnreadable, and do no harm in
// a comment. Throws InputError at `name` if the bytes are not text.
std::string decoded_text(std::string bytes, const std::string& name);

// Throws InputError, with `what` the file should have been, if it is unreadable or too large.
std::string read_bytes(const std::filesystem::path& path, std::string_view what,
                       std::size_t most_mebibytes);

inline std::string read_text(const std::filesystem::path& path, std::string_view what,
                             std::size_t most_mebibytes) {
  return decoded_text(read_bytes(path, what, most_mebibytes), path.string());
}

}  // namespace mcdelta
