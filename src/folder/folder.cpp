#include "folder/folder.hpp"

#include <fcntl.h>
#include <fmt/core.h>
#include <sys/file.h>
#include <unistd.h>

#include <array>
#include <cerrno>
#include <list>
#include <system_error>
#include <utility>

#include "core/error.hpp"

namespace mcdelta::folder {
namespace {

namespace fs = std::filesystem;

// In the order in which they are removed.
constexpr std::array kRunFiles = {kSummaryFile,  kShowerFile,     kEventsFile,
                                  kShoweredFile, kHistogramsFile, kReportFile,
                                  kPythiaFile,   kGridsFile,      kCardFile};

bool is_there(const fs::path& path) {
  std::error_code ignored;
  return fs::exists(fs::symlink_status(path, ignored));
}

[[noreturn]] void refuse_folder(const fs::path& folder, const std::error_code& error) {
  throw InputError(folder.string(),
                   fmt::format("cannot be used as the run's folder ({}). Choose one that you can "
                               "write to, with --output.",
                               error.message()));
}

// The descriptor that holds the lock. The lock ends with the process, however that ends.
int lock_folder(const fs::path& folder) {
  const int descriptor = ::open(folder.c_str(), O_RDONLY | O_DIRECTORY | O_CLOEXEC);
  if (descriptor < 0) refuse_folder(folder, {errno, std::generic_category()});
  // Any other failure means a file system without locks, where a run must still be possible.
  if (::flock(descriptor, LOCK_EX | LOCK_NB) != 0 && errno == EWOULDBLOCK) {
    ::close(descriptor);
    throw InputError(folder.string(),
                     "is in use by another run. Wait for it, or choose another with --output.");
  }
  return descriptor;
}

}  // namespace

fs::path default_folder(const fs::path& card) { return "runs" / card.stem(); }

RunFolder::RunFolder(fs::path folder) : folder_(std::move(folder)), lock_(lock_folder(folder_)) {}

RunFolder::RunFolder(fs::path folder, bool made_here) : RunFolder(std::move(folder)) {
  made_here_ = made_here;
  // Only an attempt shows that files can be made here, and it is better made before the work.
  const OutputFile attempt(path(kSummaryFile));
}

RunFolder RunFolder::make(fs::path folder) {
  std::error_code error;
  const bool made_here = fs::create_directories(folder, error);
  if (error) refuse_folder(folder, error);
  return {std::move(folder), made_here};
}

RunFolder RunFolder::existing(fs::path folder) {
  if (!is_there(folder / kSummaryFile)) {
    throw InputError(folder.string(),
                     fmt::format("is not the folder of a finished run: it has no {}. Give the "
                                 "folder that mcdelta generate wrote.",
                                 kSummaryFile));
  }
  return RunFolder(std::move(folder));
}

RunFolder::~RunFolder() {
  // This removes only an empty folder, so a run that has failed leaves no trace.
  if (made_here_) ::rmdir(folder_.c_str());
  ::close(lock_);
}

bool RunFolder::has(std::string_view name) const { return is_there(path(name)); }

void RunFolder::refuse_if_taken() const {
  if (has(kCheckpointFile)) {
    throw InputError(folder_.string(),
                     "holds an unfinished run. Finish it with generate --resume and its card, "
                     "choose another folder with --output, or replace it with --overwrite.");
  }
  for (const std::string_view name : kRunFiles) {
    if (!has(name)) continue;
    throw InputError(folder_.string(),
                     fmt::format("already holds a run ({} is there). Choose another folder with "
                                 "--output, or replace the run with --overwrite.",
                                 name));
  }
}

void RunFolder::replace_run(OutputFile* events, const std::vector<File>& files) const {
  std::list<OutputFile> written;
  for (const File& file : files) {
    written.emplace_back(path(file.name)).write(file.content);
    written.back().sync();
  }
  if (events != nullptr) events->sync();
  for (const std::string_view name : kRunFiles) fs::remove(path(name));
  if (events != nullptr) events->commit();
  for (OutputFile& file : written) file.commit();
  for (const std::string_view name : {kCheckpointFile, kCheckpointGridsFile, kEventsFile}) {
    if (name != kEventsFile) fs::remove(path(name));
    fs::remove(partial_path(path(name)));
  }
}

void RunFolder::write(std::string_view name, std::string_view content) const {
  write_file(path(name), content);
}

}  // namespace mcdelta::folder
