// The lines of a text file, plain or gzipped, in constant memory.
#pragma once

#include <cstdint>
#include <filesystem>
#include <memory>
#include <optional>
#include <string>
#include <string_view>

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

  std::string name_;
  std::unique_ptr<gzFile_s, int (*)(gzFile_s*)> file_;
  std::string buffer_;
  std::size_t position_ = 0;
  std::uint64_t line_ = 0;
};

}  // namespace mcdelta::event
