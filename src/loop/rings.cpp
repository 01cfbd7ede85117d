#include "loop/rings.hpp"

#include <algorithm>
#include <bit>
#include <map>
#include <set>
#include <utility>

namespace mcdelta::loop {
namespace {

using process::Orders;

// A particle that stands for all with the same colour.
int colour_type(int pdg) {
  if (model::is_quark(pdg)) return pdg < 0 ? -1 : 1;
  return pdg == model::kGluon ? pdg : model::kHiggs;
}

class Search {
 public:
  explicit Search(const Forest& forest) : forest_(forest), project_(born_projector(forest)) {}

  std::vector<Ring> run() && {
    std::set<int> particles;
    for (const model::Vertex& vertex : forest_.model().vertices()) {
      particles.insert(vertex.legs.begin(), vertex.legs.end());
    }
    for (const int pdg : particles) extend(pdg, forest_.all_legs(), {});
    return std::move(rings_);
  }

 private:
  // The first tree holds leg 0, so that no rotation of a ring is found again.
  void extend(int pdg, LegSet remaining, Orders orders) {
    if (remaining == 0) {
      if (pdg == links_.front().pdg && orders == forest_.loop_orders()) close();
      return;
    }
    for (LegSet legs = remaining; legs != 0; legs = (legs - 1) & remaining) {
      if (links_.empty() && (legs & 1U) == 0) continue;
      if (std::popcount(legs) > forest_.legs() - 2) continue;
      for (const int tree : forest_.with_legs(legs)) attach(pdg, tree, remaining ^ legs, orders);
    }
  }

  void attach(int pdg, int tree, LegSet remaining, Orders orders) {
    for (const Outlet& outlet : forest_.outlets({pdg, forest_[tree].end.pdg})) {
      const Orders sum = orders + forest_[tree].orders + outlet.orders();
      if (!forest_.within_loop_orders(sum)) continue;
      links_.push_back({pdg, tree, outlet.vertex});
      extend(outlet.pdg(), remaining, sum);
      links_.pop_back();
    }
  }

  // Of a ring and its mirror image one gets 1 and the other 0; its own image gets 1/2.
  double share() const {
    if (links_.size() > 2) return links_[1].tree < links_.back().tree ? 1 : 0;
    const int mirrored = model::anti(links_[1].pdg);
    if (links_[0].pdg == mirrored) return 0.5;
    return links_[0].pdg < mirrored ? 1 : 0;
  }

  void close() {
    const double symmetry = share();
    if (symmetry == 0) return;
    std::vector<std::pair<int, int>> key;
    key.reserve(links_.size());
    for (const Link& link : links_) key.emplace_back(colour_type(link.pdg), link.tree);
    const auto [entry, is_new] = colours_.try_emplace(key);
    if (is_new) entry->second = project_(colour());
    if (std::ranges::all_of(entry->second, [](double sum) { return sum == 0; })) return;
    rings_.push_back({links_, symmetry, entry->second});
  }

  ColourTensor colour() const {
    Coloured line = passing(links_[0].pdg, kCutPort);
    for (std::size_t i = 0; i < links_.size(); ++i) {
      line = joined(forest_[links_[i].tree].end, line, links_[(i + 1) % links_.size()].pdg);
    }
    return closed(line);
  }

  const Forest& forest_;
  Projector project_;
  std::map<std::vector<std::pair<int, int>>, std::vector<double>> colours_;
  std::vector<Link> links_;
  std::vector<Ring> rings_;
};

}  // namespace

Projector born_projector(const Forest& forest) {
  std::vector<ColourTensor> basis;
  for (const int tree : forest.born()) basis.push_back(forest[tree].end.colour);
  return Projector(std::move(basis));
}

std::vector<Ring> find_rings(const Forest& forest) { return Search(forest).run(); }

}  // namespace mcdelta::loop
