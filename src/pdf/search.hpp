// Finds the files of a PDF set from the name or the path that a user gave. docs/pdfs.md has the
// order of the search.
#pragma once

#include <filesystem>
#include <optional>
#include <string>
#include <string_view>

#include "pdf/metadata.hpp"

namespace mcdelta::pdf {

// In the installed data (core/installation.hpp): the built-in grids, and the sets of a gridpack.
inline constexpr std::string_view kInstalledGrids = "pdfdata";
inline constexpr std::string_view kInstalledSets = "pdfsets";

struct Location {
  std::string name;  // of the set
  int member = 0;
  std::filesystem::path folder;
  std::optional<std::filesystem::path> file;  // if the user named the member's file itself
  Metadata metadata;                          // the set's
  bool built_in = false;
};

// The built-in sets have only a central member, so `whole_set` prefers an installed set of the
// same name. Throws InputError.
Location find_set(const std::string& name_or_path, bool whole_set);

bool names_a_member(const std::string& name_or_path);

// A name as it is; a relative path made absolute, from `folder` if it is there, else from the
// working folder.
std::string anchored(const std::string& name_or_path, const std::filesystem::path& folder);

// The installed or built-in member that has this number in LHAPDF, as "NAME" or "NAME/3".
std::optional<std::string> set_with_id(int id);

// "NAME" or "NAME/MEMBER", which is the same wherever the set's files are. It reads none of them.
std::string short_name(const std::string& name_or_path);

}  // namespace mcdelta::pdf
