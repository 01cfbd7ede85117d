#include "analysis/yoda.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <optional>
#include <sstream>

#include "core/error.hpp"

namespace mcdelta::analysis {
namespace {

constexpr std::string_view kBegin = "BEGIN YODA_HISTO1D_V2 ";
constexpr std::string_view kEnd = "END YODA_HISTO1D_V2";

// YODA ends a path at white space, and a weight's name at a bracket.
std::string path_of(const Histogram& histogram) {
  std::string variation = histogram.variation;
  std::ranges::replace_if(
      variation, [](unsigned char c) { return c <= ' ' || c == '[' || c == ']' || c == '#'; }, '_');
  return "/" + histogram.level + "/" + histogram.name +
         (variation.empty() ? "" : "[" + variation + "]");
}

template <class Edge>
std::string row(const Edge& low, const Edge& high, const Bin& bin) {
  return fmt::format("{}\t{}\t{}\t{}\t{}\t{}\t{}\n", low, high, bin.sum_w, bin.sum_w2, bin.sum_wx,
                     bin.sum_wx2, bin.entries);
}

Histogram named_by(std::string path) {
  Histogram histogram;
  const std::size_t bracket = path.find('[');
  if (bracket != std::string::npos && path.back() == ']') {
    histogram.variation = path.substr(bracket + 1, path.size() - bracket - 2);
    path.resize(bracket);
  }
  const std::size_t slash = path.rfind('/');
  histogram.name = path.substr(slash + 1);
  if (slash != std::string::npos && slash > 0) histogram.level = path.substr(1, slash - 1);
  return histogram;
}

// One histogram, from the line after its BEGIN.
class BlockReader {
 public:
  explicit BlockReader(const std::string& path) : histogram_(named_by(path)) {
    histogram_.bins.emplace_back();
  }

  // False if the line cannot be part of a histogram.
  bool read(const std::string& line) {
    if (line.empty() || line.front() == '#') return true;
    if (in_data_) return read_row(line);
    in_data_ = line == "---";
    if (line.starts_with("Title: ")) histogram_.label = line.substr(line.find(' ') + 1);
    if (line.starts_with("XUnit: ")) histogram_.unit = line.substr(line.find(' ') + 1);
    return true;
  }

  [[nodiscard]] bool has_bins() const { return !histogram_.edges.empty(); }

  Histogram finish() {
    histogram_.bins.push_back(overflow_);
    return std::move(histogram_);
  }

 private:
  bool read_row(const std::string& line) {
    std::istringstream fields(line);
    std::string first;
    std::string second;
    Bin bin;
    fields >> first >> second >> bin.sum_w >> bin.sum_w2 >> bin.sum_wx >> bin.sum_wx2 >>
        bin.entries;
    if (!fields || bin.sum_w2 < 0) return false;
    if (first == "Total") {
      histogram_.total = bin;
    } else if (first == "Underflow") {
      histogram_.bins.front() = bin;
    } else if (first == "Overflow") {
      overflow_ = bin;
    } else {
      histogram_.bins.push_back(bin);
      return read_edges(line);
    }
    return true;
  }

  bool read_edges(const std::string& line) {
    double low = 0;
    double high = 0;
    if (!(std::istringstream(line) >> low >> high) || high <= low) return false;
    if (histogram_.edges.empty()) histogram_.edges.push_back(low);
    if (histogram_.edges.back() != low) return false;
    histogram_.edges.push_back(high);
    return true;
  }

  Histogram histogram_;
  Bin overflow_;
  bool in_data_ = false;
};

}  // namespace

std::string yoda_text(const std::vector<Histogram>& histograms) {
  std::string text;
  for (const Histogram& histogram : histograms) {
    text += fmt::format("{0}{1}\nPath: {1}\nTitle: {2}\nType: Histo1D\n", kBegin,
                        path_of(histogram), histogram.label);
    if (!histogram.unit.empty()) text += "XUnit: " + histogram.unit + "\n";
    text += "YUnit: pb\n---\n# ID\tID\tsumw\tsumw2\tsumwx\tsumwx2\tnumEntries\n";
    text += row<std::string_view>("Total", "Total", histogram.total);
    text += row<std::string_view>("Underflow", "Underflow", histogram.bins.front());
    text += row<std::string_view>("Overflow", "Overflow", histogram.bins.back());
    text += "# xlow\txhigh\tsumw\tsumw2\tsumwx\tsumwx2\tnumEntries\n";
    for (std::size_t i = 1; i < histogram.edges.size(); ++i) {
      text += row(histogram.edges[i - 1], histogram.edges[i], histogram.bins[i]);
    }
    text += fmt::format("{}\n\n", kEnd);
  }
  return text;
}

std::vector<Histogram> parse_yoda(std::string_view text, const std::string& file) {
  std::vector<Histogram> histograms;
  std::optional<BlockReader> block;
  std::istringstream lines{std::string(text)};
  int number = 0;
  const auto fault = [&](std::string_view what) {
    return InputError(fmt::format("{}:{}", file, number),
                      fmt::format("{}. Make the file again with mcdelta shower, or with mcdelta "
                                  "generate for a fixed-order run.",
                                  what));
  };
  for (std::string line; std::getline(lines, line);) {
    ++number;
    if (line.ends_with('\r')) line.pop_back();
    if (!block) {
      if (line.starts_with(kBegin)) block.emplace(line.substr(kBegin.size()));
    } else if (line.starts_with(kEnd) && block->has_bins()) {
      histograms.push_back(block->finish());
      block.reset();
    } else if (!block->read(line)) {
      throw fault(fmt::format("\"{:.60}\" is not the next bin of a histogram", line));
    }
  }
  if (block) throw fault("the file ends inside a histogram");
  if (histograms.empty()) throw fault("the file has no histogram of type YODA_HISTO1D_V2");
  return histograms;
}

}  // namespace mcdelta::analysis
