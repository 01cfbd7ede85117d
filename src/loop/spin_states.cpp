#include "loop/spin_states.hpp"

#include <algorithm>
#include <bit>

namespace mcdelta::loop {
namespace {

// The wave function of each leg.
using Configuration = std::array<int, kMostBornLegs>;

// The parts of a current that can differ from zero. A boson has both or none.
using Parts = unsigned;
constexpr Parts kLeft = 1;
constexpr Parts kRight = 2;
constexpr Parts kBoth = kLeft | kRight;

Parts flipped(Parts parts) { return (parts & kLeft) << 1U | (parts & kRight) >> 1U; }

Parts parts_of(const Term& term, const std::vector<Parts>& parts) {
  for (const int input : {term.a, term.b, term.c}) {
    if (input != kNone && parts[input] == 0) return 0;
  }
  const Parts coupled = (term.left != 0 ? kLeft : 0) | (term.right != 0 ? kRight : 0);
  switch (term.rule) {
    case Rule::slash:
      return flipped(parts[term.b] & coupled);
    case Rule::vector_pair:
      return (parts[term.a] & flipped(parts[term.b] & coupled)) != 0 ? kBoth : 0;
    case Rule::scalar_pair:
      return (parts[term.a] & parts[term.b]) != 0 ? kBoth : 0;
    default:
      return parts[term.a];
  }
}

bool born_survives(const Forest& forest, const Configuration& configuration) {
  std::vector<Parts> parts;
  for (const Tree& tree : forest.trees) {
    const Current& current = tree.current;
    const bool chiral = current.spin == Spin::fermion && current.mass == 0;
    const int legs = std::popcount(current.legs);
    Parts sum = 0;
    for (const Term& term : current.terms) sum |= parts_of(term, parts);
    if (legs == 1) {
      sum = chiral ? kLeft << configuration[std::countr_zero(current.legs)] : kBoth;
    } else if (legs <= forest.legs() - 2) {
      sum = chiral ? flipped(sum) : sum | flipped(sum);
    }
    parts.push_back(sum);
  }
  return std::ranges::any_of(forest.born, [&](int born) { return parts[born] != 0; });
}

std::vector<Configuration> surviving_configurations(const Forest& forest) {
  std::vector<Configuration> all(1);
  for (int leg = 0; leg < forest.legs(); ++leg) {
    const int states = model::spin_states(forest[leg].current.spin, forest[leg].current.mass);
    for (Configuration configuration : std::vector(all)) {
      while (++configuration[leg] < states) all.push_back(configuration);
    }
  }
  std::erase_if(all, [&](const Configuration& one) { return !born_survives(forest, one); });
  return all;
}

Configuration restricted(Configuration configuration, LegSet legs) {
  for (int leg = 0; leg < kMostBornLegs; ++leg) {
    if (!diagrams::has(legs, leg)) configuration[leg] = 0;
  }
  return configuration;
}

std::vector<Configuration> distinct_on(std::vector<Configuration> all, LegSet legs) {
  for (Configuration& configuration : all) configuration = restricted(configuration, legs);
  std::ranges::sort(all);
  all.erase(std::unique(all.begin(), all.end()), all.end());
  return all;
}

}  // namespace

SpinStates find_spin_states(const Forest& forest) {
  const std::vector<Configuration> all = surviving_configurations(forest);
  std::array<std::vector<Configuration>, kLegSets> distinct;
  SpinStates states;
  for (LegSet set = 0; set < 1U << forest.legs(); ++set) {
    distinct[set] = distinct_on(all, set);
    states.count[set] = static_cast<int>(distinct[set].size());
    for (LegSet subset = 0; subset <= set; ++subset) {
      if ((subset & ~set) != 0) continue;
      for (const Configuration& state : distinct[set]) {
        const auto found = std::ranges::lower_bound(distinct[subset], restricted(state, subset));
        states.part[set][subset].push_back(found - distinct[subset].begin());
      }
    }
  }
  for (int leg = 0; leg < forest.legs(); ++leg) {
    for (const Configuration& state : distinct[1U << leg]) {
      states.wave_function[leg].push_back(state[leg]);
    }
  }
  return states;
}

}  // namespace mcdelta::loop
