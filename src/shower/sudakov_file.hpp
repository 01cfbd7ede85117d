// Sudakov tables as a text file. docs/sudakov.md has the format.
#pragma once

#include <filesystem>
#include <string>

#include "shower/sudakov_table.hpp"

namespace mcdelta::shower {

inline constexpr int kSudakovFormat = 2;

// Such as "final-initial gluon".
std::string table_name(DipoleType type, Radiator emitter);

// `method` is one line that says how they were made.
std::string sudakov_text(const SudakovTables& tables, const SudakovNeeds& needs,
                         const std::string& method);

// Throws InputError, with the line, for a file that is damaged or does not meet the needs.
SudakovTables read_sudakov_tables(const std::filesystem::path& path, const SudakovNeeds& needs);

}  // namespace mcdelta::shower
