#include "core/installation.hpp"

#include <dlfcn.h>
#include <link.h>
#include <sys/auxv.h>

#include "core/text.hpp"

namespace mcdelta {
namespace {

// Of the program or of the shared library, whichever holds this code.
std::filesystem::path find_own_prefix() {
  Dl_info symbol;
  link_map* object = nullptr;
  ::dladdr1(reinterpret_cast<void*>(&find_own_prefix), &symbol, reinterpret_cast<void**>(&object),
            RTLD_DL_LINKMAP);
  const bool is_library = object != nullptr && *object->l_name != '\0';
  std::error_code ignored;
  const auto file =
      is_library ? std::filesystem::canonical(object->l_name, ignored) : program_file();
  return file.parent_path().parent_path();
}

// Found on loading, as the name may be relative to a working folder that the user then leaves.
const std::filesystem::path kOwnPrefix = find_own_prefix();

}  // namespace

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
  if (kOwnPrefix.empty()) return std::nullopt;
  std::filesystem::path path = kOwnPrefix / kDataFolder / name;
  if (!path_exists(path)) return std::nullopt;
  return path;
}

}  // namespace mcdelta
