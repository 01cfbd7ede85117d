// Finds the histories of real processes, and keeps one copy of each Born and Real in the plan.
#pragma once

#include <map>
#include <set>

#include "plan/plan.hpp"

namespace mcdelta::plan {

class HistoryFinder {
 public:
  // `wanted` has the Borns of the card with these orders, in canonical order.
  HistoryFinder(Plan& plan, tree::Library& library, process::Orders born_orders,
                const std::set<Flavours>& wanted)
      : plan_(plan), library_(library), orders_(born_orders), wanted_(wanted) {}

  // Null if there is no diagram.
  const Born* born(const Flavours& flavours);

  // A real process whose last leg and `sister` are a singular pair.
  const Real* singular_real(const Flavours& flavours, int sister);

  // The pairs of light quarks that meet a photon in a diagram of a real process.
  const std::vector<History>& photon_pairs(const Flavours& flavours);

  // Whether it has diagrams and no singular pair, as q qbar -> H g.
  bool is_regular(const Flavours& flavours);
  // Such a process is sampled as if each of its partons had come from either beam.
  const Real* regular_real(const Flavours& flavours, int beam);

  process::Orders real_orders() const { return orders_ + process::Orders{.qcd = 1}; }

 private:
  std::vector<History> singular_pairs(const Flavours& flavours);
  const Real* stored(const Flavours& flavours, std::vector<History> histories, int sister);

  Plan& plan_;
  tree::Library& library_;
  process::Orders orders_;
  const std::set<Flavours>& wanted_;
  std::map<Flavours, const Born*> borns_;
  std::map<Flavours, std::vector<History>> photon_pairs_;
};

}  // namespace mcdelta::plan
