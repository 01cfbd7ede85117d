#include "folder/grids_format.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <nlohmann/json.hpp>
#include <stdexcept>
#include <utility>

#include "card/comparison.hpp"
#include "card/keys.hpp"
#include "card/reader.hpp"
#include "card/writer.hpp"
#include "core/error.hpp"
#include "core/version.hpp"

namespace mcdelta::folder {
namespace {

// It rises whenever the weights or the channels change, since the bounds of earlier grids then no
// longer hold.
constexpr int kGridsFormat = 3;

using Edges = std::array<double, sampling::Grid::kBins + 1>;

std::string integrated_card(card::Card card) {
  card.events = 1;
  return card::card_text(card);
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
  if (integral.unbiased_parts.empty()) return;
  visit("unbiased_value_pb", integral.unbiased_parts[c].value);
  visit("unbiased_variance", integral.unbiased_parts[c].variance);
  visit("unbiased_negative_pb", integral.unbiased_parts[c].negative);
}

std::vector<Edges> edges_of(std::span<const sampling::Grid> grids) {
  std::vector<Edges> edges;
  for (const sampling::Grid& grid : grids) edges.push_back(grid.edges());
  return edges;
}

void require_of_grids(bool holds, const char* problem) {
  if (!holds) throw std::domain_error(problem);
}

// The library would convert any number, whether it fits or not.
template <class Whole>
Whole whole_number(const nlohmann::json& number) {
  const bool is_whole = number.is_number_unsigned() ||
                        (number.is_number_float() && number >= 0.0 && number < 0x1p53 &&
                         number == std::floor(number.get<double>()));
  require_of_grids(is_whole && std::in_range<Whole>(number.get<std::uint64_t>()),
                   "a whole number is out of range");
  return number.get<Whole>();
}

std::optional<std::uint32_t> stated_checksum(const nlohmann::json& file) {
  if (!file.contains("inputs_checksum")) return std::nullopt;
  return whole_number<std::uint32_t>(file["inputs_checksum"]);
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
  constexpr double kLeastEfficiency = 1e-9;
  constexpr double kMostTrialsForSurvivor = 1e15;
  for (const int folds : integral.folding) {
    require_of_grids(folds >= 1 && folds <= card::kMostFolds, "the folding is out of range");
  }
  double bounds = 0;
  for (std::size_t c = 0; c < integral.channels.size(); ++c) {
    const sampling::Channel& channel = integral.channels[c];
    require_of_grids(
        std::ssize(channel.fit.coefficients()) <= sampling::Fit::terms(channel.shape.dimensions),
        "a fit has too many terms");
    require_of_grids(std::min({integral.parts[c].variance, integral.true_parts()[c].variance,
                               integral.bounds[c].estimate_threshold,
                               integral.bounds[c].costly_threshold, channel.mean_estimate}) >= 0,
                     "a size is negative");
    require_of_grids(!channel.has_estimate() || integral.bounds[c].estimate_threshold <=
                                                    kMostTrialsForSurvivor * channel.mean_estimate,
                     "a bound does not fit its estimate");
    bounds += integral.bounds[c].costly_threshold;
  }
  const double efficiency = integral.total().absolute() / bounds;
  require_of_grids(efficiency > kLeastEfficiency && efficiency < 2,
                   "the bounds do not fit the cross section");
}

sampling::Integral integral_from(const GridsSubject& subject, const nlohmann::json& file) {
  const std::span<const sampling::Shape> shapes = subject.shapes;
  sampling::Integral integral;
  if (subject.card.bias) integral.unbiased_parts.resize(shapes.size());
  for (int i = 0; i < 3; ++i) integral.folding[i] = whole_number<int>(file.at("folding").at(i));
  integral.non_finite = whole_number<std::uint64_t>(file.at("non_finite_weights"));
  integral.converged = file.at("converged").get<bool>();
  integral.parts.resize(shapes.size());
  integral.bounds.resize(shapes.size());
  for (std::size_t c = 0; c < shapes.size(); ++c) {
    const nlohmann::json& entry = file.at("channels").at(c);
    sampling::Channel& channel = integral.channels.emplace_back(shapes[c]);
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

// Each open bracket would cost the library some eighty bytes.
void check_nesting(std::string_view text) {
  constexpr int kMostLevels = 16;
  int levels = 0;
  bool in_string = false;
  for (std::size_t i = 0; i < text.size(); ++i) {
    if (text[i] == '"') {
      in_string = !in_string;
    } else if (in_string) {
      if (text[i] == '\\') ++i;
    } else if (text[i] == '[' || text[i] == '{') {
      require_of_grids(++levels <= kMostLevels, "its brackets are nested too deeply");
    } else if (text[i] == ']' || text[i] == '}') {
      --levels;
    }
  }
}

// Calls use(JSON), and turns what is wrong with that into an InputError.
template <class Use>
auto with_grids_json(std::string_view text, const std::string& name, const Use& use) {
  const auto damaged = [&](const std::exception& error) {
    return InputError(name, fmt::format("is damaged ({:.300}). Copy it again, or integrate "
                                        "again with --overwrite.",
                                        error.what()));
  };
  try {
    check_nesting(text);
    const nlohmann::json file = nlohmann::json::parse(text);
    if (whole_number<int>(file.at("format")) > kGridsFormat) {
      throw InputError(
          name, "was written by a later mcdelta. Use that, or integrate again with --overwrite.");
    }
    return use(file);
  } catch (const nlohmann::json::exception& error) {
    throw damaged(error);
  } catch (const std::domain_error& error) {
    throw damaged(error);
  }
}

}  // namespace

std::string grids_text(const GridsSubject& subject, const sampling::Integral& integral) {
  nlohmann::json file = {{"format", kGridsFormat},
                         {"version", kVersion},
                         {"card", integrated_card(subject.card)},
                         {"inputs_checksum", subject.inputs_checksum()},
                         {"channel_names", subject.channel_names},
                         {"folding", integral.folding},
                         {"converged", integral.converged},
                         {"non_finite_weights", integral.non_finite}};
  if (!subject.callbacks.empty()) file["callbacks"] = subject.callbacks;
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

ParsedGrids parse_grids(const GridsSubject& subject, std::string_view text,
                        const std::string& name) {
  return with_grids_json(text, name, [&](const nlohmann::json& file) -> ParsedGrids {
    card::Card card = card::parse_card(file.at("card").get<std::string>(), name + " (card)");
    const int format = whole_number<int>(file.at("format"));
    // Format 1 had other weights, and format 2 other channels for such jets.
    const bool is_outdated = format == 1 || (format == 2 && subject.has_next_to_no_jet_cut);
    if (format == 1) card::copy_changed_defaults(subject.card, card);
    if (const auto difference =
            card::card_difference(card, subject.card, card::CardScope::integration)) {
      return {.misfit = *difference};
    }
    if (const std::string stated = file.value("callbacks", ""); stated != subject.callbacks) {
      return {.misfit = fmt::format("it was made with {}, and this run has {}",
                                    stated.empty() ? "no callbacks" : stated,
                                    subject.callbacks.empty() ? "none" : subject.callbacks)};
    }
    if (const auto sum = stated_checksum(file); sum && *sum != subject.inputs_checksum()) {
      return {.misfit = "the PDF or the Sudakov tables have the same name, but other values"};
    }
    if (is_outdated) return {.is_outdated = true};
    if (file.at("channel_names") != subject.channel_names) {
      return {.misfit = "the version of mcdelta that wrote it has other channels"};
    }
    return {.integral = integral_from(subject, file), .seed = card.seed};
  });
}

card::Card parse_grids_card(std::string_view text, const std::string& name) {
  return with_grids_json(text, name, [&](const nlohmann::json& file) {
    return card::parse_card(file.at("card").get<std::string>(), name + " (card)");
  });
}

std::optional<std::uint32_t> parse_inputs_checksum(std::string_view text, const std::string& name) {
  return with_grids_json(text, name, stated_checksum);
}

}  // namespace mcdelta::folder
