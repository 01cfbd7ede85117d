// The lines of a text file, plain or gzipped and in any encoding of core/text_file.hpp, in constant
// memory.
#pragma once

#include <cstdint>
#include <filesystem>
#include <memory>
#include <optional>
#include <string>
#include <string_view>

#include "core/text_file.hpp"

struct gzFile_s;

namespace mcdelta::event {

class LineReader {
 public:
  // It and next throw InputError if the file cannot be read, or its compression is damaged.
  explicit LineReader(const std::filesystem::path& path);

  // Without its end of line, and valid until the next call. Nothing once the file has ended.
  std::optional<std::string_view> next();

  // Such as "events.lhe:12", for the last line given.
  std::string place() const;

 private:
  bool refill();
  void decode_from(std::size_t start);

  std::string name_;
  std::unique_ptr<gzFile_s, int (*)(gzFile_s*)> file_;
  std::optional<Encoding> encoding_;  // known after the first read
  char line_end_ = '\n';
  std::string undecoded_;  // the start of a character that the last read cut
  std::string buffer_;
  std::size_t position_ = 0;
  std::uint64_t line_ = 0;
};

}  // namespace mcdelta::event
