// Where the running program is, and the data that an install or a gridpack has put beside it.
#pragma once

#include <filesystem>
#include <optional>
#include <string_view>

namespace mcdelta {

// From the prefix, which is the parent of the folder of the program, or of the shared library.
inline constexpr std::string_view kDataFolder = "share/mcdelta";

// Absolute, with links resolved; empty if the system does not tell.
const std::filesystem::path& program_file();

// PREFIX/share/mcdelta/NAME, if it is there. A build folder has none.
std::optional<std::filesystem::path> installed_data(std::string_view name);

}  // namespace mcdelta
