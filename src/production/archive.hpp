// Writes a .tar.gz of read-only files, in POSIX's ustar format. The same files give the same bytes.
// libarchive would do it too, but each gridpack would then have to carry it, libxml2 and ICU.
#pragma once

#include <cstdint>
#include <filesystem>
#include <map>
#include <string_view>

#include "core/output_file.hpp"

namespace mcdelta::production {

class Archive {
 public:
  enum class Mode { data = 0444, program = 0555 };

  explicit Archive(std::filesystem::path path) : file_(std::move(path)) {}

  // A file that is there already is skipped. Throws InputError if its content was another.
  void add(const std::filesystem::path& name, std::string_view content, Mode mode = Mode::data);
  void commit();

 private:
  OutputFile file_;
  std::map<std::filesystem::path, std::uint32_t> checksums_;
};

}  // namespace mcdelta::production
