#include "run/grids_file.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <nlohmann/json.hpp>
#include <stdexcept>
#include <utility>

#include "core/error.hpp"
#include "core/text.hpp"
#include "core/version.hpp"
#include "event/checksum.hpp"
#include "model/names.hpp"
#include "run/card_comparison.hpp"
#include "run/card_reader.hpp"
#include "run/card_writer.hpp"

namespace mcdelta::run {
namespace {

constexpr int kGridsFormat = 1;

using Edges = std::array<double, sampling::Grid::kBins + 1>;

std::string integrated_card(Card card) {
  card.events = 1;
  return card_text(card);
}

std::uint32_t inputs_checksum(const Problem& problem) {
  constexpr double kProbeScale2 = 1e4;
  // The set's alpha_s may come from another file than its grid.
  std::uint32_t sum = event::checksum(fmt::format("{:.5g}", problem.pdf.alpha_s(kProbeScale2)));
  sum = event::checksum(read_file(problem.pdf.description().grid_file, "PDF grid"), sum);
  if (!problem.setup.sudakov || problem.card.sudakov_tables.empty()) return sum;
  return event::checksum(read_file(problem.card.sudakov_tables, "Sudakov tables"), sum);
}

std::vector<std::string> channel_names(const Problem& problem) {
  std::vector<std::string> names;
  for (const ChannelSource& source : problem.sources) {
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

// Calls visit(name, field) for each plain number of a channel, to write it or to read it.
template <class Integral, class Visitor>
void visit_numbers(Integral& integral, std::size_t c, const Visitor& visit) {
  visit("value_pb", integral.parts[c].value);
  visit("variance", integral.parts[c].variance);
  visit("negative_pb", integral.parts[c].negative);
  visit("values", integral.parts[c].values);
  visit("mean_estimate", integral.channels[c].mean_estimate);
  visit("fit_margin", integral.channels[c].fit_margin);
  visit("estimate_bound", integral.bounds[c].estimate_threshold);
  visit("weight_bound", integral.bounds[c].costly_threshold);
}

std::vector<Edges> edges_of(std::span<const sampling::Grid> grids) {
  std::vector<Edges> edges;
  for (const sampling::Grid& grid : grids) edges.push_back(grid.edges());
  return edges;
}

void require_of_grids(bool holds, const char* problem) {
  if (!holds) throw std::domain_error(problem);
}

void read_edges(const nlohmann::json& list, std::span<sampling::Grid> grids) {
  for (std::size_t d = 0; d < grids.size(); ++d) {
    const auto edges = list.at(d).get<Edges>();
    require_of_grids(edges.front() == 0 && edges.back() == 1 && std::ranges::is_sorted(edges),
                     "a grid does not rise from 0 to 1");
    grids[d] = sampling::Grid(edges);
  }
}

// Whatever would make the unweighting read out of bounds, or never end.
void check_integral(const sampling::Integral& integral) {
  constexpr int kFoldLimit = 32;
  constexpr double kLeastEfficiency = 1e-9;
  for (const int folds : integral.folding) {
    require_of_grids(folds >= 1 && folds <= kFoldLimit, "the folding is out of range");
  }
  double bounds = 0;
  for (std::size_t c = 0; c < integral.channels.size(); ++c) {
    const sampling::Channel& channel = integral.channels[c];
    require_of_grids(channel.fit.coefficients().size() <= 1 + 3 * channel.grids.size(),
                     "a fit has too many terms");
    require_of_grids(std::min({integral.parts[c].variance, integral.parts[c].negative,
                               integral.bounds[c].estimate_threshold,
                               integral.bounds[c].costly_threshold, channel.mean_estimate}) >= 0,
                     "a size is negative");
    bounds += integral.bounds[c].costly_threshold;
  }
  const double efficiency = integral.total().absolute() / bounds;
  require_of_grids(efficiency > kLeastEfficiency && efficiency < 2,
                   "the bounds do not fit the cross section");
}

sampling::Integral integral_from(const Problem& problem, const nlohmann::json& file) {
  sampling::Integral integral;
  integral.folding = file.at("folding").get<sampling::Folding>();
  integral.non_finite = file.at("non_finite_weights").get<std::uint64_t>();
  integral.parts.resize(problem.shapes.size());
  integral.bounds.resize(problem.shapes.size());
  for (std::size_t c = 0; c < problem.shapes.size(); ++c) {
    const nlohmann::json& entry = file.at("channels").at(c);
    sampling::Channel& channel = integral.channels.emplace_back(problem.shapes[c]);
    channel.folding = integral.folding;
    channel.fit = sampling::Fit(entry.at("fit").get<std::vector<double>>());
    read_edges(entry.at("grids"), channel.grids);
    if (channel.has_folds()) read_edges(entry.at("fold_grids"), channel.fold_grids);
    visit_numbers(integral, c,
                  [&](const char* name, double& field) { field = entry.at(name).get<double>(); });
  }
  check_integral(integral);
  return integral;
}

// Calls use(text, JSON), and turns what is wrong with them into an InputError.
template <class Use>
auto with_grids_file(const std::filesystem::path& path, const Use& use) {
  const auto damaged = [&](const std::exception& error) {
    return InputError(path.string(), fmt::format("is damaged ({}). Copy it again, or integrate "
                                                 "again with --overwrite.",
                                                 error.what()));
  };
  try {
    const std::string text = read_file(path, "file of grids");
    const nlohmann::json file = nlohmann::json::parse(text);
    if (file.at("format").get<int>() > kGridsFormat) {
      throw InputError(
          path.string(),
          "was written by a later mcdelta. Use that, or integrate again with --overwrite.");
    }
    return use(text, file);
  } catch (const nlohmann::json::exception& error) {
    throw damaged(error);
  } catch (const std::domain_error& error) {
    throw damaged(error);
  }
}

// The grids, or else why they do not serve the problem.
std::pair<std::optional<Grids>, std::string> fitting_grids(const Problem& problem,
                                                           const std::filesystem::path& path) {
  using Result = std::pair<std::optional<Grids>, std::string>;
  return with_grids_file(path, [&](const std::string& text, const nlohmann::json& file) -> Result {
    const Card card = parse_card(file.at("card").get<std::string>(), path.string() + " (card)");
    if (const auto difference = card_difference(card, problem.card, CardScope::integration)) {
      return {std::nullopt, *difference};
    }
    if (file.contains("inputs_checksum") && file["inputs_checksum"] != inputs_checksum(problem)) {
      return {std::nullopt, "the PDF or the Sudakov tables have the same name, but other values"};
    }
    if (file.at("channel_names") != channel_names(problem)) {
      return {std::nullopt, "the version of mcdelta that wrote it has other channels"};
    }
    return {Grids{text, card.seed, integral_from(problem, file)}, ""};
  });
}

}  // namespace

Grids grids_of(const Problem& problem, sampling::Integral integral) {
  nlohmann::json file = {{"format", kGridsFormat},
                         {"version", kVersion},
                         {"card", integrated_card(problem.card)},
                         {"inputs_checksum", inputs_checksum(problem)},
                         {"channel_names", channel_names(problem)},
                         {"folding", integral.folding},
                         {"non_finite_weights", integral.non_finite}};
  for (std::size_t c = 0; c < integral.channels.size(); ++c) {
    const sampling::Channel& channel = integral.channels[c];
    nlohmann::json entry = {{"grids", edges_of(channel.grids)},
                            {"fit", channel.fit.coefficients()}};
    if (channel.has_folds()) entry["fold_grids"] = edges_of(channel.fold_grids);
    visit_numbers(integral, c, [&](const char* name, double field) { entry[name] = field; });
    file["channels"].push_back(std::move(entry));
  }
  return {file.dump() + "\n", problem.card.seed, std::move(integral)};
}

Grids read_grids(const Problem& problem, const std::filesystem::path& path) {
  auto [grids, misfit] = fitting_grids(problem, path);
  if (grids) return std::move(*grids);
  throw InputError(path.string(), fmt::format("is for another integration: {}. Use the card that "
                                              "it was made with, or integrate again.",
                                              misfit));
}

std::optional<Grids> read_own_grids(const Problem& problem, const std::filesystem::path& path) {
  if (!std::filesystem::exists(path)) return std::nullopt;
  std::optional<Grids> grids = fitting_grids(problem, path).first;
  if (grids && grids->seed != problem.card.seed) return std::nullopt;
  return grids;
}

std::optional<std::uint32_t> read_inputs_checksum(const std::filesystem::path& path) {
  if (!std::filesystem::exists(path)) return std::nullopt;
  return with_grids_file(path, [](const std::string& /*text*/, const nlohmann::json& file) {
    std::optional<std::uint32_t> sum;
    if (file.contains("inputs_checksum")) sum = file["inputs_checksum"].get<std::uint32_t>();
    return sum;
  });
}

}  // namespace mcdelta::run
