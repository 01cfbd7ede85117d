#include "pdf/search.hpp"

#include <fmt/core.h>

#include <cstdlib>
#include <set>
#include <utility>
#include <vector>

#include "core/error.hpp"
#include "core/installation.hpp"
#include "core/text.hpp"
#include "core/text_file.hpp"
#include "pdf/config.hpp"

namespace mcdelta::pdf {
namespace {

namespace fs = std::filesystem;

// Pythia ships this grid without its .info file, so we give the entries that we need.
constexpr const char* kBuiltInSet = "NNPDF23_nlo_as_0119_qed";
constexpr std::string_view kBuiltInEntries = R"(
SetIndex: 244800
OrderQCD: 1
FlavorScheme: fixed
NumFlavors: 5
MZ: 91.188
AlphaS_Type: ode
AlphaS_MZ: 0.119
AlphaS_OrderQCD: 2
)";

constexpr std::size_t kMostInfoMebibytes = 16;

struct Request {
  std::string set;  // a name or a path
  std::optional<int> member;
};

Request split_member(const std::string& text) {
  const std::size_t slash = text.rfind('/');
  if (slash == std::string::npos || is_folder(text)) return {text, std::nullopt};
  const auto member = parse_number<int>(std::string_view(text).substr(slash + 1));
  if (!member || *member < 0) return {text, std::nullopt};
  return {text.substr(0, slash), member};
}

bool is_path(std::string_view set) {
  return set.find('/') != std::string_view::npos || set.ends_with(".dat") || set.ends_with(".info");
}

std::vector<fs::path> search_folders() {
  std::vector<fs::path> folders;
  if (const auto own = installed_data(kInstalledSets)) folders.push_back(*own);
  for (const char* variable : {"LHAPDF_DATA_PATH", "LHAPATH"}) {
    if (const char* value = std::getenv(variable)) {
      for (const std::string_view folder : split(value, ":")) folders.emplace_back(folder);
    }
  }
  folders.insert(folders.end(), {"/usr/local/share/LHAPDF", "/usr/share/LHAPDF", "."});
  return folders;
}

fs::path info_file(const fs::path& folder, const std::string& name) {
  return folder / (name + ".info");
}

Location in_folder(const fs::path& folder, const std::string& name, int member) {
  Location location{.name = name, .member = member, .folder = folder, .file = {}, .metadata = {}};
  const fs::path info = info_file(folder, name);
  location.metadata.add(
      read_text(info, "set's .info file, which gives its alpha_s", kMostInfoMebibytes),
      info.string());
  return location;
}

std::optional<Location> built_in(const std::string& name, int member) {
  if (name != kBuiltInSet) return std::nullopt;
  Location location{.name = name,
                    .member = member,
                    .folder = installed_data(kInstalledGrids).value_or(kBuiltInFolder),
                    .file = {},
                    .metadata = {},
                    .built_in = true};
  location.metadata.add(kBuiltInEntries, name);
  return location;
}

// NAME_0003.dat is member 3 of the set NAME.
std::pair<std::string, int> name_and_member(const fs::path& file) {
  std::string name = file.stem().string();
  int member = 0;
  if (const std::size_t mark = name.rfind('_');
      mark != std::string::npos && mark + 5 == name.size()) {
    if (const auto number = parse_number<int>(name.substr(mark + 1))) {
      member = *number;
      name.resize(mark);
    }
  }
  return {name, member};
}

// Without NAME.info the file's header must say it all.
Location from_member_file(const fs::path& file) {
  const auto [name, member] = name_and_member(file);
  Location location;
  if (path_exists(info_file(file.parent_path(), name))) {
    location = in_folder(file.parent_path(), name, member);
  } else if (const auto known = built_in(name, member)) {
    location.metadata = known->metadata;
  }
  location.name = name;
  location.member = member;
  location.folder = file.parent_path();
  location.file = file;
  return location;
}

Location from_path(const Request& request) {
  const fs::path path = fs::absolute(request.set).lexically_normal();
  const int member = request.member.value_or(0);
  if (!path_exists(path)) {
    throw InputError(fmt::format(
        "the PDF set \"{}\" does not exist. Give the folder that holds its .info and .dat files.",
        request.set));
  }
  if (is_folder(path)) {
    const fs::path folder = path.has_filename() ? path : path.parent_path();
    return in_folder(folder, folder.filename().string(), member);
  }
  if (path.extension() == ".info")
    return in_folder(path.parent_path(), path.stem().string(), member);
  if (!request.member) return from_member_file(path);
  throw InputError(fmt::format("\"{}\" is the file of one member. Remove the \"/{}\" after it.",
                               request.set, member));
}

std::vector<std::string> known_names() {
  std::vector<std::string> names = {kBuiltInSet};
  for (const fs::path& folder : search_folders()) {
    std::error_code ignored;
    for (const fs::directory_entry& entry : fs::directory_iterator(folder, ignored)) {
      const std::string set = entry.path().filename().string();
      if (path_exists(info_file(entry.path(), set))) names.push_back(set);
    }
  }
  return names;
}

// The one known set that has this name in another letter case.
std::string respelt(const std::string& name) {
  const std::vector<std::string> names = known_names();
  std::set<std::string> matches;
  for (const std::string& known : names) {
    if (known != name && lower_case(known) == lower_case(name)) matches.insert(known);
  }
  if (matches.size() == 1) return *matches.begin();
  const auto nearest = nearest_name(name, names);
  throw InputError(fmt::format(
      "the PDF set \"{}\" was not found. {}Add the folder that holds it to LHAPDF_DATA_PATH, or "
      "give its path. Built in: {}.",
      name, nearest ? fmt::format("Did you mean \"{}\"? ", *nearest) : "", kBuiltInSet));
}

}  // namespace

Location find_set(const std::string& name_or_path, bool whole_set) {
  const Request request = split_member(name_or_path);
  if (is_path(request.set)) return from_path(request);
  const int member = request.member.value_or(0);
  const std::optional<Location> own = built_in(request.set, member);
  if (own && !request.member && !whole_set) return *own;
  for (const fs::path& folder : search_folders()) {
    if (path_exists(info_file(folder / request.set, request.set))) {
      return in_folder(folder / request.set, request.set, member);
    }
  }
  if (own) return *own;
  return find_set(respelt(request.set) + name_or_path.substr(request.set.size()), whole_set);
}

std::optional<std::string> set_with_id(int id) {
  for (const std::string& name : known_names()) {
    try {
      const Metadata metadata = find_set(name, /*whole_set=*/true).metadata;
      const int first = metadata.integer("SetIndex", 0);
      if (first <= 0 || id < first || id - first >= metadata.integer("NumMembers", 1)) continue;
      return id == first ? name : fmt::format("{}/{}", name, id - first);
    } catch (const InputError&) {
      // A damaged set is no reason to stop looking for another.
    }
  }
  return std::nullopt;
}

bool names_a_member(const std::string& name_or_path) {
  return split_member(name_or_path).member || find_set(name_or_path, /*whole_set=*/true).file;
}

std::string anchored(const std::string& name_or_path, const fs::path& folder) {
  const Request request = split_member(name_or_path);
  if (!is_path(request.set)) return name_or_path;
  for (const fs::path& base : {folder, fs::path(".")}) {
    if (!path_exists(base / request.set)) continue;
    return fs::absolute(base / name_or_path).lexically_normal();
  }
  return name_or_path;
}

std::string short_name(const std::string& name_or_path) {
  const Request request = split_member(name_or_path);
  fs::path path = fs::path(request.set).lexically_normal();
  if (!path.has_filename()) path = path.parent_path();
  if (path.extension() == ".dat") {
    const auto [name, member] = name_and_member(path);
    return fmt::format("{}/{}", name, member);
  }
  const std::string name = path.extension() == ".info" ? path.stem() : path.filename();
  return request.member ? fmt::format("{}/{}", name, *request.member) : name;
}

}  // namespace mcdelta::pdf
