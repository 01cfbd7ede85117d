// A file that appears under its name only once it is complete and on the disk. Until then it is
// NAME.partial, so that a crash or a full disk leaves nothing that looks finished.
#pragma once

#include <cstdint>
#include <filesystem>
#include <string_view>

namespace mcdelta {

class OutputFile {
 public:
  // Throws InputError if the file cannot be created there. The first `kept_bytes` of an earlier
  // partial file, which must have that many, become the start of this one.
  explicit OutputFile(std::filesystem::path path, std::uint64_t kept_bytes = 0);
  OutputFile(const OutputFile&) = delete;
  OutputFile& operator=(const OutputFile&) = delete;
  // Without a commit, removes the partial file and leaves an older file of that name as it was.
  ~OutputFile();

  // Not buffered: give it large pieces. It and commit throw std::runtime_error on a full disk.
  void write(std::string_view bytes);
  // Puts what is written on the disk.
  void sync();
  void commit();

  // The partial file then outlives this object, for a later one to continue.
  void keep_partial() { removes_partial_ = false; }

  const std::filesystem::path& path() const { return path_; }

 private:
  [[noreturn]] void fail(int error) const;

  std::filesystem::path path_;
  std::filesystem::path partial_;
  int descriptor_ = -1;
  bool removes_partial_ = true;
};

// NAME.partial
std::filesystem::path partial_path(const std::filesystem::path& path);

// A whole file at once.
void write_file(const std::filesystem::path& path, std::string_view bytes);

}  // namespace mcdelta
