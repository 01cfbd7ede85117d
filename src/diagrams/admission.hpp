// What the rules of a model say of one propagator, and of a whole diagram.
#pragma once

#include <optional>
#include <vector>

#include "diagrams/search.hpp"

namespace mcdelta::diagrams {

class Admission {
 public:
  // `incoming` has the PDG code of each leg, with the final ones crossed.
  Admission(const model::Model& model, const std::vector<int>& incoming);

  // The marks with those of a tree's propagator, which leaves these legs; nothing if it is refused.
  std::optional<Marks> with_propagator(Marks marks, LegSet legs, int pdg) const;
  // Only QCD corrects a process, so a loop has nothing but quarks and gluons.
  bool runs_in_loops(int pdg) const;
  // The singlets of a tree or a ring with all its legs; nothing if it is refused.
  std::optional<Singlets> whole(const Marks& marks) const;

 private:
  bool is_resonance(LegSet final_legs, int pdg) const;
  Singlets closed(const Marks& marks, LegSet legs) const;

  const model::Model& model_;
  const model::DiagramRules& rules_;
  std::vector<double> masses_;
  LegSet coloured_ = 0;
};

}  // namespace mcdelta::diagrams
