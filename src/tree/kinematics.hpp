// The inputs of a program as symbolic values: wave functions, momenta and propagator denominators.
// Asking for one reserves its place in the workspace.
#pragma once

#include <array>
#include <map>
#include <tuple>
#include <vector>

#include "diagrams/search.hpp"
#include "tree/expression.hpp"

namespace mcdelta::tree {

using diagrams::has;

// A boson in [0]; a fermion's left spinor in [0] and its right one in [1].
using Field = std::array<Value, 2>;

class Kinematics {
 public:
  Kinematics(const model::Model& model, const std::vector<int>& incoming, Expressions& expressions,
             Program& program);

  Field wave_function(int leg, int state) const;
  // The sum of these legs' momenta, all counted as incoming.
  Value momentum(unsigned legs);
  // 1 / (P^2 - m^2 + i m Gamma)
  Value inverse_denominator(unsigned legs, double mass, double width);

  bool all_massless(unsigned legs) const { return sum_of_mass2(legs) == 0; }

 private:
  Slot reserve(Shape shape);
  double sum_of_mass2(unsigned legs) const;
  unsigned simpler_side(unsigned legs) const;
  Slot invariant(int i, int j);

  Expressions& expressions_;
  Program& program_;
  std::vector<std::vector<Value>> wave_functions_;
  std::vector<Value> momenta_;  // by set of legs
  std::map<std::tuple<unsigned, double, double>, Value> denominators_;
};

}  // namespace mcdelta::tree
