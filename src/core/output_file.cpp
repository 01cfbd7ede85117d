#include "core/output_file.hpp"

#include <fcntl.h>
#include <fmt/core.h>
#include <unistd.h>

#include <cerrno>
#include <stdexcept>
#include <system_error>
#include <utility>

#include "core/error.hpp"
#include "core/standard_streams.hpp"
#include "core/text.hpp"

namespace mcdelta {
namespace {

std::string cause(int error) { return std::generic_category().message(error); }

// Makes a new name survive a power cut. Some file systems cannot, and the file is whole anyway.
void sync_folder_of(const std::filesystem::path& path) {
  const std::filesystem::path folder = path.has_parent_path() ? path.parent_path() : ".";
  const int descriptor = ::open(folder.c_str(), O_RDONLY | O_DIRECTORY | O_CLOEXEC);
  if (descriptor < 0) return;
  ::fsync(descriptor);
  ::close(descriptor);
}

}  // namespace

std::filesystem::path partial_path(const std::filesystem::path& path) {
  return path.string() + ".partial";
}

OutputFile::OutputFile(std::filesystem::path path, std::uint64_t kept_bytes)
    : path_(std::move(path)), partial_(partial_path(path_)) {
  if (is_folder(path_)) throw InputError(path_.string(), "is a folder. Give the name of a file.");
  if (kept_bytes > 0) std::filesystem::resize_file(partial_, kept_bytes);
  const int start = kept_bytes > 0 ? O_APPEND : O_CREAT | O_TRUNC;
  descriptor_ =
      above_standard_streams(::open(partial_.c_str(), O_WRONLY | O_CLOEXEC | start, 0666));
  if (descriptor_ >= 0) return;
  const int error = errno;
  if (error == ENOSPC || error == EDQUOT) fail(error);
  throw InputError(path_.string(),
                   fmt::format("cannot be created ({}). Choose a folder that exists and that you "
                               "can write to.",
                               cause(error)));
}

OutputFile::~OutputFile() {
  if (descriptor_ >= 0) ::close(descriptor_);
  if (removes_partial_) ::unlink(partial_.c_str());
}

void OutputFile::write(std::string_view bytes) {
  while (!bytes.empty()) {
    const ssize_t written = ::write(descriptor_, bytes.data(), bytes.size());
    if (written >= 0) {
      bytes.remove_prefix(static_cast<std::size_t>(written));
    } else if (const int error = errno; error != EINTR) {
      // A file with a piece missing must never be committed.
      ::close(std::exchange(descriptor_, -1));
      fail(error);
    }
  }
}

void OutputFile::sync() {
  // EINVAL: this file system has nothing to sync.
  if (::fsync(descriptor_) != 0 && errno != EINVAL) fail(errno);
}

void OutputFile::commit() {
  sync();
  if (::close(std::exchange(descriptor_, -1)) != 0) fail(errno);
  if (::rename(partial_.c_str(), path_.c_str()) != 0) fail(errno);
  removes_partial_ = false;
  sync_folder_of(path_);
}

void OutputFile::fail(int error) const {
  const bool full = error == ENOSPC || error == EDQUOT || error == EFBIG;
  throw std::runtime_error(fmt::format("{}: writing failed ({}).{}", path_.string(), cause(error),
                                       full ? " Free some space, or choose another folder." : ""));
}

void write_file(const std::filesystem::path& path, std::string_view bytes) {
  OutputFile file(path);
  file.write(bytes);
  file.commit();
}

}  // namespace mcdelta
