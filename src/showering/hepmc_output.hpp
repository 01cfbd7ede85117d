// Where showered events go: a file, which appears only when it is whole, or a pipe.
#pragma once

#include <cstdio>
#include <filesystem>
#include <optional>
#include <string>
#include <string_view>

#include "core/output_file.hpp"

namespace mcdelta::showering {

inline bool is_standard_output(std::string_view name) {
  return name == "-" || name == "/dev/stdout";
}

class HepMcOutput {
 public:
  // A path, or "-" for standard output. Opening a named pipe waits for its reader.
  explicit HepMcOutput(const std::filesystem::path& path);
  ~HepMcOutput();

  // The bytes for a piece of text: compressed, if the name ends in .gz. Any thread may call it.
  std::string encode(std::string text) const;

  void write(std::string_view bytes);
  void commit();

 private:
  [[noreturn]] void fail() const;

  std::string name_;
  bool compressed_;
  std::optional<OutputFile> file_;
  std::FILE* pipe_ = nullptr;
};

}  // namespace mcdelta::showering
