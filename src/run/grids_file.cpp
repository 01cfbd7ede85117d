#include "run/grids_file.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "core/error.hpp"
#include "core/text.hpp"
#include "core/text_file.hpp"
#include "event/checksum.hpp"
#include "folder/folder.hpp"
#include "folder/grids_format.hpp"
#include "integrand/event_decays.hpp"
#include "model/names.hpp"

namespace mcdelta::run {
namespace {

std::uint32_t inputs_checksum(const integrand::Problem& problem) {
  constexpr double kProbeScale2 = 1e4;
  // The set's alpha_s may come from another file than its grid.
  std::uint32_t sum = event::checksum(fmt::format("{:.5g}", problem.pdf.alpha_s(kProbeScale2)));
  sum = event::checksum(read_file(problem.pdf.description().grid_file, "PDF grid"), sum);
  if (!problem.setup.sudakov || problem.card.sudakov_tables.empty()) return sum;
  return event::checksum(read_file(problem.card.sudakov_tables, "Sudakov tables"), sum);
}

std::vector<std::string> channel_names(const integrand::Problem& problem) {
  std::vector<std::string> names;
  for (const integrand::ChannelSource& source : problem.sources) {
    const bool fits_loop = problem.shapes[names.size()].costly_cost > 0;
    const std::string kind =
        source.born != nullptr
            ? (fits_loop ? "S with a fitted loop" : "S")
            : fmt::format("H from leg {}", source.real->real->own_history().sister + 1);
    names.push_back(fmt::format("{}, {}, channel {}",
                                model::reaction_name(source.subprocesses().members.front()), kind,
                                source.phase_space_channel + 1));
  }
  return names;
}

folder::GridsSubject subject_of(const integrand::Problem& problem) {
  const auto has_tiny_cut = [](const plan::Family& family) {
    return family.cuts.jets > 0 && !family.cuts.has_jet_edge;
  };
  return {problem.card,
          problem.shapes,
          channel_names(problem),
          [&problem] { return inputs_checksum(problem); },
          problem.setup.hooks.description,
          std::ranges::any_of(problem.setup.plan.families, has_tiny_cut)};
}

std::filesystem::path file_of_grids(const std::filesystem::path& path) {
  return is_folder(path) ? path / folder::kGridsFile : path;
}

std::string read_grids_text(const std::filesystem::path& path) {
  constexpr std::size_t kMostMebibytes = 256;
  return read_bytes(path, "file of grids", kMostMebibytes);
}

// The grids, or else why they do not serve the problem.
std::pair<StoredGrids, std::string> fitting_grids(const integrand::Problem& problem,
                                                  const std::filesystem::path& path) {
  std::string text = read_grids_text(path);
  folder::ParsedGrids parsed = folder::parse_grids(subject_of(problem), text, path.string());
  if (parsed.is_outdated) {
    fmt::print(
        stderr,
        "mcdelta: {} is from an earlier release, whose weights were different, so the process is "
        "integrated again. Later runs can use the grids that this one makes.\n",
        path.string());
  }
  if (!parsed.integral) return {{.are_outdated = parsed.is_outdated}, parsed.misfit};
  return {{Grids{std::move(text), parsed.seed,
                 integrand::with_branching_ratios(problem, std::move(*parsed.integral))}},
          ""};
}

}  // namespace

Grids grids_of(const integrand::Problem& problem, sampling::Integral integral) {
  std::string text = folder::grids_text(subject_of(problem), integral);
  return {std::move(text), problem.card.seed,
          integrand::with_branching_ratios(problem, std::move(integral))};
}

std::optional<Grids> read_grids(const integrand::Problem& problem,
                                const std::filesystem::path& place) {
  const std::filesystem::path path = file_of_grids(place);
  auto [stored, misfit] = fitting_grids(problem, path);
  if (stored.grids || stored.are_outdated) return std::move(stored.grids);
  throw InputError(path.string(), fmt::format("is for another integration: {}. Use the card that "
                                              "it was made with, or integrate again.",
                                              misfit));
}

StoredGrids read_own_grids(const integrand::Problem& problem, const std::filesystem::path& path) {
  if (!std::filesystem::exists(path)) return {};
  StoredGrids stored = fitting_grids(problem, path).first;
  if (stored.grids && stored.grids->seed != problem.card.seed) return {};
  return stored;
}

std::optional<std::uint32_t> read_inputs_checksum(const std::filesystem::path& path) {
  if (!std::filesystem::exists(path)) return std::nullopt;
  return folder::parse_inputs_checksum(read_grids_text(path), path.string());
}

card::Card read_grids_card(const std::filesystem::path& place) {
  const std::filesystem::path path = file_of_grids(place);
  return folder::parse_grids_card(read_grids_text(path), path.string());
}

}  // namespace mcdelta::run
