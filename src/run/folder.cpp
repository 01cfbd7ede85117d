#include "run/folder.hpp"

#include <fcntl.h>
#include <fmt/core.h>
#include <sys/file.h>
#include <unistd.h>

#include <array>
#include <cerrno>
#include <system_error>
#include <utility>
#include <vector>

#include "core/error.hpp"
#include "core/output_file.hpp"
#include "core/text.hpp"

namespace mcdelta::run {
namespace {

namespace fs = std::filesystem;

// In the order in which clear() removes them.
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

// The lines of a card that card_text wrote, but for those that only say which events to draw.
std::vector<std::string_view> physics_lines(std::string_view card_text) {
  std::vector<std::string_view> lines = split(card_text, "\n");
  std::erase_if(lines, [](std::string_view line) {
    return line.starts_with("events =") || line.starts_with("seed =");
  });
  return lines;
}

bool holds_only_an_integration_of(const fs::path& folder, std::string_view card_text) {
  for (const std::string_view name : {kEventsFile, kShoweredFile, kHistogramsFile}) {
    if (is_there(folder / name)) return false;
  }
  if (!is_there(folder / kSummaryFile) || !is_there(folder / kCardFile)) return false;
  return physics_lines(read_file(folder / kCardFile, "earlier card")) == physics_lines(card_text);
}

void refuse_if_taken(const fs::path& folder, std::string_view card_text) {
  if (holds_only_an_integration_of(folder, card_text)) return;
  for (const std::string_view name : kRunFiles) {
    if (!is_there(folder / name)) continue;
    throw InputError(folder.string(),
                     fmt::format("already holds a run ({} is there). Choose another folder with "
                                 "--output, or replace the run with --overwrite.",
                                 name));
  }
}

}  // namespace

fs::path default_folder(const fs::path& card) { return "runs" / card.stem(); }

RunFolder::RunFolder(fs::path folder) : folder_(std::move(folder)), lock_(lock_folder(folder_)) {}

RunFolder::RunFolder(fs::path folder, std::string_view card_text, bool overwrite)
    : folder_(std::move(folder)) {
  std::error_code error;
  made_here_ = fs::create_directories(folder_, error);
  if (error) refuse_folder(folder_, error);
  lock_ = lock_folder(folder_);
  try {
    if (!overwrite) refuse_if_taken(folder_, card_text);
    // Only an attempt shows that files can be made here, and it is better made before the work.
    const OutputFile attempt(path(kSummaryFile));
  } catch (...) {
    ::close(lock_);
    throw;
  }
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

void RunFolder::clear() const {
  for (const std::string_view name : kRunFiles) fs::remove(path(name));
}

void RunFolder::write(std::string_view name, std::string_view content) const {
  write_file(path(name), content);
}

}  // namespace mcdelta::run
