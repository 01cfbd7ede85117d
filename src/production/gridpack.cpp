#include "production/gridpack.hpp"

#include <fmt/core.h>
#include <link.h>

#include "card/comparison.hpp"
#include "card/reader.hpp"
#include "card/writer.hpp"
#include "core/error.hpp"
#include "core/installation.hpp"
#include "core/text.hpp"
#include "folder/folder.hpp"
#include "integrand/event_record.hpp"
#include "pdf/search.hpp"
#include "production/archive.hpp"
#include "production/cms_warnings.hpp"
#include "production/gridpack_scripts.hpp"
#include "run/automatic_keys.hpp"
#include "run/grids_file.hpp"
#include "run/integration.hpp"

namespace mcdelta::production {
namespace {

namespace fs = std::filesystem;

// The files of the shared libraries in this process, the dynamic loader among them.
std::vector<fs::path> loaded_libraries() {
  std::vector<fs::path> files;
  ::dl_iterate_phdr(
      [](dl_phdr_info* object, std::size_t /*size*/, void* list) {
        // The program has no name here, and the kernel's own library no folder.
        const fs::path file = object->dlpi_name;
        if (file.has_parent_path()) static_cast<std::vector<fs::path>*>(list)->push_back(file);
        return 0;
      },
      &files);
  return files;
}

// The C library too, since a worker's is often older, and with it the loader that it belongs to.
void pack_program(Archive& archive) {
  constexpr Archive::Mode kProgram = Archive::Mode::program;
  archive.add("runcmsgrid.sh", kCmsScript, kProgram);
  archive.add("mcdelta", kLauncherScript, kProgram);
  archive.add("lib/mcdelta", read_file(program_file(), "running program"), kProgram);
  for (const fs::path& file : loaded_libraries()) {
    const std::string name = file.filename();
    const bool is_loader = name.starts_with("ld-linux") || name.starts_with("ld64.so");
    archive.add(fs::path("lib") / (is_loader ? "ld.so" : name), read_file(file, "library"),
                kProgram);
  }
}

void pack_file(Archive& archive, const fs::path& file, const fs::path& folder) {
  archive.add(folder / file.filename(), read_file(file, "file for the gridpack"));
}

// Returns what the packed card calls the member: if possible a name, as a path would make the
// header of the events depend on where the gridpack lies.
std::string pack_member(Archive& archive, const pdf::Description& member) {
  if (member.built_in) {
    pack_file(archive, member.grid_file, fs::path(kDataFolder) / pdf::kInstalledGrids);
    return member.name;
  }
  const fs::path folder = fs::path(kDataFolder) / pdf::kInstalledSets / member.name;
  const fs::path info = member.grid_file.parent_path() / (member.name + ".info");
  pack_file(archive, member.grid_file, folder);
  if (fs::exists(info)) pack_file(archive, info, folder);
  const fs::path file = member.grid_file.filename();
  if (!fs::exists(info) || file != fmt::format("{}_{:04}.dat", member.name, member.member)) {
    return folder / file;
  }
  return fmt::format("{}/{}", member.name, member.member);
}

// The same for all members.
std::string pack_set(Archive& archive, const std::string& name_or_path) {
  const std::vector<pdf::Set> members = pdf::Set::load_members(name_or_path);
  for (const pdf::Set& member : members) pack_member(archive, member.description());
  return members.front().name();
}

// The card, and the files that it names.
void pack_card(Archive& archive, const integrand::Problem& problem) {
  card::Card card = problem.card;
  if (card.weights.pdf_members) pack_set(archive, card.collider.pdf);
  card.collider.pdf = pack_member(archive, problem.pdf.description());
  for (std::string& set : card.weights.pdf_sets) {
    set = pdf::names_a_member(set) ? pack_member(archive, pdf::Set::load(set).description())
                                   : pack_set(archive, set);
  }
  if (problem.setup.sudakov && !card.sudakov_tables.empty()) {
    pack_file(archive, card.sudakov_tables, "tables");
    card.sudakov_tables = "tables" / fs::path(card.sudakov_tables).filename();
  }
  archive.add(folder::kCardFile, card::card_text(card));
}

void check_gridpack_request(const card::Card& card, const run::Options& options) {
  if (!card.matching.scheme.makes_events) {
    throw InputError(R"(the scheme "fixed-order" makes no events to pack for. Choose "delta".)");
  }
  const std::string folder = options.output.string();
  if (folder.ends_with(".tar.gz") || folder.ends_with(".tgz") || folder.ends_with(".tar.xz")) {
    throw InputError("--output", fmt::format("\"{}\" is the name of an archive. Give a folder; the "
                                             "archive is its {}.",
                                             folder, folder::kGridpackFile));
  }
  if (const fs::path path = options.output / folder::kGridpackFile;
      !options.overwrite && path_exists(path)) {
    throw InputError(path.string(), "is there already. Replace it with --overwrite.");
  }
}

run::StoredGrids grids_in_folder(const integrand::Problem& problem, const run::Options& options) {
  if (!path_exists(options.output / folder::kSummaryFile)) return {};
  try {
    return run::read_own_grids(problem, options.output / folder::kGridsFile);
  } catch (const InputError&) {
    if (!options.overwrite) throw;
    return {};
  }
}

// Whether the folder holds what `generate` or `integrate` make of the user's card, where "auto"
// gives them dipole scales and the gridpack none.
bool holds_run_with_other_scales(const card::Card& given, const card::Card& packed,
                                 const run::Options& options) {
  if (given.matching.has_dipole_scales() == packed.matching.has_dipole_scales()) return false;
  if (!path_exists(options.output / folder::kSummaryFile)) return false;
  try {
    return !card::stored_card_difference(card::read_card(options.output / folder::kCardFile),
                                         folder::read_summary(options.output).version, given,
                                         card::CardScope::integration);
  } catch (const InputError&) {
    if (!options.overwrite) throw;
    return false;
  }
}

// A run of this card that is in the folder stays as it is, with any events that it has.
std::pair<run::Grids, folder::Summary> integration_to_pack(const card::Card& given,
                                                           const integrand::Problem& problem,
                                                           const run::Options& options,
                                                           CpuClock clock) {
  run::StoredGrids stored = grids_in_folder(problem, options);
  const bool has_other_scales = holds_run_with_other_scales(given, problem.card, options);
  if (has_other_scales) {
    fmt::print(
        stderr,
        "mcdelta: the run in {} has a starting scale for each dipole, and a gridpack has one "
        "for each event, so the process is integrated again. That run stays as it is.\n",
        options.output.string());
  }
  const bool integrates_here = stored.are_outdated || has_other_scales;
  if (stored.grids || integrates_here)
    integrand::print_warnings(problem.warnings);  // else integrate does
  if (integrates_here) {
    integrand::Workers workers(problem, options.threads);
    run::Grids grids =
        run::grids_of(problem, run::integrate_problem(problem, workers, options.quiet));
    folder::Summary summary = run::summary_of(problem, grids.integral);
    return {std::move(grids), std::move(summary)};
  }
  if (!stored.grids) {
    run::integrate(problem, options, clock);
    stored.grids = run::read_grids(problem, options.output / folder::kGridsFile);
  }
  folder::Summary summary = folder::read_summary(options.output);
  // The run in the folder may have had other decays.
  if (problem.decays || summary.branching_ratio) {
    const folder::CpuSeconds cpu_seconds = summary.cpu_seconds;
    summary = integrand::with_warnings(run::summary_of(problem, stored.grids.value().integral),
                                       problem.warnings);
    summary.cpu_seconds = cpu_seconds;
  }
  return {std::move(stored.grids).value(), std::move(summary)};
}

}  // namespace

folder::Summary write_gridpack(const card::Card& card, const run::Options& options) {
  check_gridpack_request(card, options);
  const CpuClock clock;
  const integrand::Problem problem(run::chosen_for_gridpack(card));
  const std::vector<integrand::Warning> for_cms = cms_warnings(problem.card);
  integrand::print_warnings(for_cms);
  const auto [grids, summary] = integration_to_pack(card, problem, options, clock);
  const folder::RunFolder folder = folder::RunFolder::existing(options.output);
  Archive archive(folder.path(folder::kGridpackFile));
  pack_card(archive, problem);
  archive.add(folder::kGridsFile, grids.text);
  archive.add(folder::kPythiaFile, integrand::shower_settings(problem));
  pack_program(archive);
  archive.commit();
  return with_warnings(with_warnings(summary, problem.warnings), for_cms);
}

}  // namespace mcdelta::production
