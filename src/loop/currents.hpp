// The trees of a Born process: those that can hang on a loop, and the Born amplitude itself.
#pragma once

#include <array>
#include <map>
#include <vector>

#include "loop/colour.hpp"
#include "loop/plan.hpp"
#include "model/model.hpp"
#include "process/orders.hpp"

namespace mcdelta::loop {

struct Tree {
  Current current;
  Coloured end;
  process::Orders orders;
  bool has_heavy_top_vertex = false;  // such vertices are not among the terms
};

// A vertex, seen from the leg by which a current leaves it.
struct Outlet {
  const model::Vertex* vertex;
  int leg;

  int pdg() const { return model::anti(vertex->legs[leg]); }
  process::Orders orders() const { return {vertex->qcd, vertex->qed}; }
};

// The chiral couplings of a vector to the column spinor of this fermion or antifermion.
std::array<double, 2> chiral_couplings(const model::Vertex& vertex, int fermion);

// It refers to the model, which must outlive it.
class Forest {
 public:
  Forest(const model::Model& model, const std::vector<int>& flavours, process::Orders born_orders);

  const model::Model& model() const { return model_; }
  int legs() const { return legs_; }
  LegSet all_legs() const { return (1U << legs_) - 1; }
  process::Orders loop_orders() const { return born_orders_ + process::Orders{2, 0}; }
  bool within_loop_orders(process::Orders orders) const;

  // The first ones are the external legs, and each comes after those that it uses.
  const std::vector<Tree>& trees() const { return trees_; }
  const Tree& operator[](int index) const { return trees_[index]; }
  const std::vector<int>& with_legs(LegSet legs) const { return by_legs_[legs]; }
  const std::vector<int>& born() const { return by_legs_[all_legs()]; }

  const std::vector<Outlet>& outlets(std::vector<int> incoming) const;
  // The sign that sorts the external fermions of a product of trees.
  double fermion_sign(const std::vector<int>& product) const;

 private:
  void list_outlets();
  void grow(LegSet legs);
  void combine(const std::vector<LegSet>& parts, std::vector<int>& chosen);
  void add_vertex(const Outlet& outlet, const std::vector<int>& chosen);
  void add_four_gluons(const std::vector<int>& inputs, process::Orders orders);
  void close_born();
  Tree* add(std::vector<Term> terms, const std::vector<int>& inputs, Coloured end,
            process::Orders orders);

  const model::Model& model_;
  int legs_;
  process::Orders born_orders_;
  LegSet fermions_ = 0;
  std::map<std::vector<int>, std::vector<Outlet>> outlets_;
  std::vector<Outlet> no_outlets_;
  std::vector<Tree> trees_;
  std::array<std::vector<int>, kLegSets> by_legs_;
};

}  // namespace mcdelta::loop
