#include "pdf/set.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "core/error.hpp"
#include "core/text.hpp"
#include "model/particles.hpp"
#include "pdf/grid_file.hpp"
#include "pdf/search.hpp"

namespace mcdelta::pdf {
namespace {

std::filesystem::path member_file(const Location& set, int member) {
  if (set.file && member == set.member) return *set.file;
  std::filesystem::path file = set.folder / fmt::format("{}_{:04}.dat", set.name, member);
  if (path_exists(file)) return file;
  if (!set.built_in) {
    throw InputError(
        fmt::format("the PDF set \"{}\" has no member {}: there is no {}. Its .info file lists "
                    "members 0 to {}.",
                    set.name, member, file.string(), set.metadata.integer("NumMembers", 1) - 1));
  }
  throw InputError(
      member == 0
          ? fmt::format("the built-in PDF grid {} is missing. Run tools/pythia fetch.",
                        file.string())
          : fmt::format("only member 0 of \"{}\" is built in. For member {}, add the folder that "
                        "holds the whole set to LHAPDF_DATA_PATH.",
                        set.name, member));
}

bool has_density(const Grid& grid, int pdg) {
  const int parton = parton_index(pdg);
  return std::any_of(grid.table(parton), grid.table(parton + 1), [](double xf) { return xf != 0; });
}

// What the set states, unless its grid ends at the strange or the charm quark.
int active_flavours(const Metadata& metadata, const Grid& grid) {
  int stated = parse_number<int>(metadata.word("NumFlavors", "")).value_or(0);
  if (stated < 3 || stated > model::kTop) stated = model::kBottom;
  if (has_density(grid, model::kBottom)) return stated;
  for (const int heaviest : {model::kCharm, model::kCharm - 1}) {
    if (has_density(grid, heaviest)) return std::min(stated, heaviest);
  }
  return stated;
}

Set load_member(const Location& set, int member) {
  const std::filesystem::path file = member_file(set, member);
  Metadata metadata = set.metadata;
  Grid grid = read_grid(file, metadata);
  const int first_id = metadata.integer("SetIndex", 0);
  Description description{.name = set.name,
                          .member = member,
                          .members = metadata.integer("NumMembers", 1),
                          .lhapdf_id = first_id > 0 ? first_id + member : 0,
                          .particle = metadata.integer("Particle", 2212),
                          .order = metadata.integer("OrderQCD", -1),
                          .error_type = metadata.word("ErrorType", ""),
                          .built_in = set.built_in,
                          .grid_file = file,
                          .flavours = active_flavours(metadata, grid)};
  return {std::move(description), std::move(grid), read_coupling(metadata)};
}

}  // namespace

Set::Set(Description description, Grid grid, model::RunningCoupling coupling)
    : description_(std::move(description)),
      grid_(std::move(grid)),
      coupling_(std::move(coupling)) {}

Set Set::load(const std::string& name_or_path) {
  const Location set = find_set(name_or_path, /*whole_set=*/false);
  return load_member(set, set.member);
}

std::vector<Set> Set::load_members(const std::string& name_or_path) {
  const Location set = find_set(name_or_path, /*whole_set=*/true);
  std::vector<Set> members;
  members.push_back(load_member(set, 0));
  const int count = members.front().description().members;
  for (int member = 1; member < count; ++member) members.push_back(load_member(set, member));
  return members;
}

std::vector<Set> Set::load_named(const std::string& name_or_path) {
  if (!names_a_member(name_or_path)) return load_members(name_or_path);
  return {load(name_or_path)};
}

bool Set::shares_knots_with(const Set& other) const {
  return grid_.x.knots() == other.grid_.x.knots() && grid_.q2.knots() == other.grid_.q2.knots();
}

}  // namespace mcdelta::pdf
