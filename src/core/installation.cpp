#include "core/installation.hpp"

#include <sys/auxv.h>

namespace mcdelta {

// Not /proc/self/exe: that is the dynamic loader when a gridpack starts the program through its
// own.
const std::filesystem::path& program_file() {
  static const std::filesystem::path file = [] {
    const auto* name = reinterpret_cast<const char*>(::getauxval(AT_EXECFN));
    std::error_code ignored;
    return std::filesystem::canonical(name != nullptr ? name : "/proc/self/exe", ignored);
  }();
  return file;
}

std::optional<std::filesystem::path> installed_data(std::string_view name) {
  if (program_file().empty()) return std::nullopt;
  std::filesystem::path path = program_file().parent_path().parent_path() / kDataFolder / name;
  std::error_code ignored;
  if (!std::filesystem::exists(path, ignored)) return std::nullopt;
  return path;
}

}  // namespace mcdelta
