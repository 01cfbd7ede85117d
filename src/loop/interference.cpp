#include "loop/interference.hpp"

#include <algorithm>
#include <cmath>
#include <map>
#include <utility>

#include "process/colour_sums.hpp"

namespace mcdelta::loop {
namespace {

// A particle that stands for all with the same colour.
int colour_type(int pdg) {
  if (model::is_quark(pdg)) return pdg < 0 ? -1 : 1;
  return pdg == model::kGluon ? pdg : model::kHiggs;
}

std::vector<process::ColourTensor> born_colours(const Forest& forest) {
  std::vector<process::ColourTensor> colours;
  for (const int born : forest.born) colours.push_back(forest[born].colour);
  return colours;
}

class ColourSummer {
 public:
  explicit ColourSummer(const Forest& forest) : forest_(forest), project_(born_colours(forest)) {}

  Interference run() && {
    for (std::size_t b = 0; b < forest_.born.size(); ++b) {
      result_.born.push_back(
          within(forest_.born_singlets[b], sums_of(forest_[forest_.born[b]].colour)));
    }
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
    std::vector<double> sums = within(ring.singlets, entry->second);
    if (std::ranges::all_of(sums, [](double sum) { return sum == 0; })) return;
    result_.rings.push_back({&ring, trees_, std::move(sums)});
  }

  // A diagram interferes with the Borns that have its singlets.
  std::vector<double> within(diagrams::Singlets singlets, std::vector<double> sums) const {
    for (std::size_t b = 0; b < sums.size(); ++b) {
      if (forest_.born_singlets[b] != singlets) sums[b] = 0;
    }
    return sums;
  }

  std::vector<double> sums_of(const process::ColourTensor& tensor) {
    constexpr double kCancelled = 1e-11;
    std::vector<double> sums = project_(tensor);
    std::ranges::replace_if(
        sums, [](double sum) { return std::abs(sum) < kCancelled; }, 0.0);
    return sums;
  }

  const Forest& forest_;
  std::vector<int> trees_;
  std::map<std::vector<int>, std::vector<double>> by_ring_;
  process::Projector project_;
  Interference result_;
};

}  // namespace

Interference interference_of(const Forest& forest) { return ColourSummer(forest).run(); }

}  // namespace mcdelta::loop
