#include "loop/interference.hpp"

#include <algorithm>
#include <cmath>
#include <map>
#include <utility>

namespace mcdelta::loop {
namespace {

// A particle that stands for all with the same colour.
int colour_type(int pdg) {
  if (model::is_quark(pdg)) return pdg < 0 ? -1 : 1;
  return pdg == model::kGluon ? pdg : model::kHiggs;
}

class ColourSummer {
 public:
  explicit ColourSummer(const Forest& forest) : forest_(forest) {}

  Interference run() && {
    for (const int born : forest_.born) result_.born.push_back(sums_of(forest_[born].colour));
    for (const diagrams::Ring& ring : forest_.diagrams.rings) choose_trees(ring);
    return std::move(result_);
  }

 private:
  void choose_trees(const diagrams::Ring& ring) {
    if (trees_.size() == ring.links.size()) {
      add(ring);
      return;
    }
    for (const int tree : forest_.by_source[ring.links[trees_.size()].current()]) {
      trees_.push_back(tree);
      choose_trees(ring);
      trees_.pop_back();
    }
  }

  void add(const diagrams::Ring& ring) {
    std::vector<int> key = trees_;
    for (const diagrams::Link& link : ring.links) key.push_back(colour_type(link.pdg));
    const auto [entry, is_new] = by_ring_.try_emplace(std::move(key));
    if (is_new) {
      std::vector<const process::ColourTensor*> colours;
      for (const int tree : trees_) colours.push_back(&forest_[tree].colour);
      entry->second = sums_of(ring_colour(ring, colours));
    }
    if (std::ranges::all_of(entry->second, [](double sum) { return sum == 0; })) return;
    result_.rings.push_back({&ring, trees_, entry->second});
  }

  std::vector<double> sums_of(const process::ColourTensor& tensor) {
    constexpr double kCancelled = 1e-11;
    std::vector<double> sums(forest_.born.size());
    for (const auto& [lines, coefficient] : tensor.terms()) {
      const std::vector<double>& overlaps = overlaps_of(lines);
      for (std::size_t b = 0; b < sums.size(); ++b) sums[b] += coefficient * overlaps[b];
    }
    std::ranges::replace_if(
        sums, [](double sum) { return std::abs(sum) < kCancelled; }, 0.0);
    return sums;
  }

  const std::vector<double>& overlaps_of(const process::ColourLines& lines) {
    const auto [entry, is_new] = by_lines_.try_emplace(lines, forest_.born.size());
    for (std::size_t b = 0; is_new && b < forest_.born.size(); ++b) {
      for (const auto& [other, coefficient] : forest_[forest_.born[b]].colour.terms()) {
        entry->second[b] += coefficient * process::overlap(other, lines);
      }
    }
    return entry->second;
  }

  const Forest& forest_;
  std::vector<int> trees_;
  std::map<std::vector<int>, std::vector<double>> by_ring_;
  std::map<process::ColourLines, std::vector<double>> by_lines_;
  Interference result_;
};

}  // namespace

Interference interference_of(const Forest& forest) { return ColourSummer(forest).run(); }

}  // namespace mcdelta::loop
