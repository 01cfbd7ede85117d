#include "run/grids_file.hpp"

#include <fmt/core.h>

#include <nlohmann/json.hpp>

#include "core/error.hpp"
#include "core/text.hpp"
#include "model/names.hpp"
#include "run/card_writer.hpp"

namespace mcdelta::run {
namespace {

constexpr int kGridsFormat = 1;

using Edges = std::array<double, sampling::Grid::kBins + 1>;

std::string integrated_card(Card card) {
  card.events = 1;
  return card_text(card);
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

void read_edges(const nlohmann::json& list, std::span<sampling::Grid> grids) {
  for (std::size_t d = 0; d < grids.size(); ++d) grids[d] = sampling::Grid(list.at(d).get<Edges>());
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
  return integral;
}

}  // namespace

std::string grids_json(const Problem& problem, const sampling::Integral& integral) {
  nlohmann::json file = {{"format", kGridsFormat},
                         {"card", integrated_card(problem.card)},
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
  return file.dump() + "\n";
}

std::optional<sampling::Integral> read_grids(const Problem& problem,
                                             const std::filesystem::path& path) {
  if (!std::filesystem::exists(path)) return std::nullopt;
  try {
    const nlohmann::json file = nlohmann::json::parse(read_file(path, "file of grids"));
    if (file.at("format").get<int>() > kGridsFormat) {
      throw InputError(
          path.string(),
          "was written by a later mcdelta. Use that, or integrate again with --overwrite.");
    }
    if (file.at("card") != integrated_card(problem.card) ||
        file.at("channel_names") != channel_names(problem)) {
      return std::nullopt;
    }
    return integral_from(problem, file);
  } catch (const nlohmann::json::exception& error) {
    throw InputError(
        path.string(),
        fmt::format("is damaged ({}). Integrate again with --overwrite.", error.what()));
  }
}

}  // namespace mcdelta::run
