#include "card/histograms.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cctype>

#include "analysis/default_observables.hpp"
#include "card/toml.hpp"
#include "core/error.hpp"
#include "core/text.hpp"
#include "expression/syntax.hpp"
#include "model/names.hpp"

namespace mcdelta::card {
namespace {

using analysis::Quantity;

constexpr std::string_view kHistogramsTable = "histograms";
constexpr std::int64_t kMostBins = 10'000;
constexpr Range kAnyEdge = {-1e12, 1e12, true};

std::vector<std::string> quantity_names() {
  std::vector<std::string> names;
  for (const auto& text : observables::kQuantityTexts) names.emplace_back(text.key);
  return names;
}

// "t~", or "j2" for the second jet and "z2" for the second Z.
analysis::Object read_object(std::string name, const CardValue& value) {
  const std::string written = name;
  analysis::Object object{.rank = expression::take_rank(name).value_or(0)};
  const std::optional<int> code = name == "j" ? analysis::kJet : model::particle_code(name);
  if (!code) {
    value.refuse(fmt::format(
        "\"{}\" is not a particle. Write names as in the process, and j1, j2, ... for jets.",
        written));
  }
  object.pdg = *code;
  return object;
}

std::vector<analysis::Object> read_objects(const CardValue& value) {
  std::vector<analysis::Object> objects;
  for (const CardValue& item : value.items()) {
    for (const std::string_view name : split(item.text())) {
      objects.push_back(read_object(lower_case(name), value));
      if (std::ranges::count(objects, objects.back()) > 1) value.refuse("it names one twice.");
    }
  }
  return objects;
}

std::vector<double> read_edges(const CardValue& value) {
  std::vector<double> edges;
  for (const CardValue& item : value.items()) edges.push_back(item.number(kAnyEdge));
  if (edges.size() < 2 || std::ranges::adjacent_find(edges, std::greater_equal()) != edges.end()) {
    value.refuse("it must be two or more rising numbers, such as [0, 10, 30, 100].");
  }
  return edges;
}

std::vector<double> read_bins(const CardValue& value, bool logarithmic) {
  const auto& items = value.list(3, "[count, low, high], such as [20, 0, 200]");
  const int count = static_cast<int>(items[0].integer(1, kMostBins));
  const double low = items[1].number(logarithmic ? Range{0, kAnyEdge.high, false} : kAnyEdge);
  const double high = items[2].number({low, kAnyEdge.high, false});
  return logarithmic ? analysis::logarithmic_edges(count, low, high)
                     : analysis::linear_edges(count, low, high);
}

// Of the three ways to give a binning, the last holds if it comes from --set.
void read_binning(const CardValue& value, const std::string& key,
                  analysis::HistogramRequest& request) {
  if (!request.edges.empty() && !value.overridden) {
    value.refuse("the histogram has a binning already. Give one of edges, bins and log_bins.");
  }
  request.edges = key == "edges" ? read_edges(value) : read_bins(value, key == "log_bins");
}

void read_histogram_key(const CardValue& value, const std::string& key,
                        analysis::HistogramRequest& request) {
  if (key == "quantity") {
    request.quantity = static_cast<Quantity>(value.choice(quantity_names()));
  } else if (key == "particles") {
    request.objects = read_objects(value);
  } else if (key == "edges" || key == "bins" || key == "log_bins") {
    read_binning(value, key, request);
  } else {
    throw InputError(value.place, fmt::format("the key {} is unknown. A histogram has quantity, "
                                              "particles, and one of edges, bins and log_bins.",
                                              value.key));
  }
}

void check_histogram(const analysis::HistogramRequest& request) {
  const auto refuse = [&](std::string_view problem) {
    throw InputError(request.place, fmt::format("histograms.{} {}", request.name, problem));
  };
  const auto plain = [](unsigned char c) { return std::isalnum(c) != 0 || c == '_' || c == '-'; };
  if (!std::ranges::all_of(request.name, plain)) {
    refuse("has a name that YODA cannot hold. Use letters, digits, _ and -.");
  }
  if (request.edges.empty()) refuse("has no binning. Add, for example, bins = [20, 0, 200].");
  if (!request.quantity) {
    if (!request.objects.empty()) refuse(R"(has no quantity. Add, for example, quantity = "pt".)");
  } else if (*request.quantity == Quantity::jet_count) {
    if (!request.objects.empty()) refuse("counts jets, and takes no particles. Remove them.");
  } else if (text_of(*request.quantity).is_of_pair && request.objects.size() != 2) {
    refuse(R"(needs two particles. Give, for example, particles = ["j1", "j2"].)");
  }
}

std::string object_text(const analysis::Object& object) {
  const bool jet = object.pdg == analysis::kJet;
  return toml_string((jet ? "j" : model::particle_name(object.pdg)) +
                     (jet || object.rank > 0 ? std::to_string(object.rank + 1) : ""));
}

bool is_of_histograms(const CardValue& value) {
  return value.key.substr(0, value.key.find('.')) == kHistogramsTable;
}

}  // namespace

std::vector<analysis::HistogramRequest> take_histograms(std::vector<CardValue>& values) {
  std::vector<analysis::HistogramRequest> requests;
  for (const CardValue& value : values) {
    if (!is_of_histograms(value)) continue;
    const std::size_t start = kHistogramsTable.size() + 1;
    const std::size_t dot = value.key.rfind('.');
    if (dot == std::string::npos || dot <= start) {
      value.refuse("a histogram is a table, such as [histograms.top_pt] with bins = [20, 0, 200].");
    }
    const std::string name = value.key.substr(start, dot - start);
    auto request = std::ranges::find(requests, name, &analysis::HistogramRequest::name);
    if (request == requests.end()) {
      request = requests.insert(requests.end(), {name, {}, {}, {}, value.place});
    }
    read_histogram_key(value, value.key.substr(dot + 1), *request);
  }
  std::erase_if(values, is_of_histograms);
  std::ranges::for_each(requests, check_histogram);
  return requests;
}

std::string histograms_text(const std::vector<analysis::HistogramRequest>& requests) {
  std::string text;
  for (const analysis::HistogramRequest& request : requests) {
    text += fmt::format("\n[{}.{}]\n", kHistogramsTable, request.name);
    if (request.quantity) {
      text += fmt::format("quantity = \"{}\"\nparticles = [{}]\n", text_of(*request.quantity).key,
                          joined(request.objects, ", ", object_text));
    }
    text += fmt::format("edges = [{}]\n", fmt::join(request.edges, ", "));
  }
  return text;
}

}  // namespace mcdelta::card
