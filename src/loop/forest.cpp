#include "loop/forest.hpp"

#include "core/precondition.hpp"

namespace mcdelta::loop {
namespace {

using diagrams::Branch;
using model::Structure;

// The tree at each leg of a vertex, and kNone at the open one.
using Inputs = std::array<int, diagrams::kMostVertexLegs>;

Term fermion_term(const Branch& branch, const Inputs& at) {
  const model::Vertex& vertex = *branch.vertex;
  const bool vector = vertex.structure == Structure::fermion_vector;
  if (branch.open == 2) {
    return {vector ? Rule::vector_pair : Rule::scalar_pair,
            at[0],
            at[1],
            kNone,
            vertex.coupling,
            vertex.right_coupling};
  }
  const int spinor = at[1 - branch.open];
  if (!vector) return {Rule::scaled, spinor, at[2], kNone, vertex.coupling};
  const auto [left, right] = chiral_couplings(vertex, branch.pdg());
  return {Rule::slash, at[2], spinor, kNone, left, right};
}

// The formulas of model/vertices.hpp.
std::vector<Term> terms_of(const Branch& branch, int piece, const Inputs& at) {
  const double coupling = branch.vertex->coupling;
  const int open = branch.open;
  switch (branch.vertex->structure) {
    case Structure::fermion_vector:
    case Structure::fermion_scalar:
      return {fermion_term(branch, at)};
    case Structure::three_vectors:
      return {{Rule::three_vectors, at[(open + 1) % 3], at[(open + 2) % 3], kNone, coupling}};
    case Structure::four_vectors:
      return {{Rule::dot, at[open ^ 2], at[open ^ 3], at[open ^ 1], 2 * coupling},
              {Rule::dot, at[open ^ 1], at[open ^ 2], at[open ^ 3], -coupling},
              {Rule::dot, at[open ^ 1], at[open ^ 3], at[open ^ 2], -coupling}};
    case Structure::four_gluons: {  // leg 0 is the open one
      const auto gluon = [&](int i) { return at[1 + (piece + i) % 3]; };
      return {{Rule::dot, gluon(0), gluon(2), gluon(1), coupling},
              {Rule::dot, gluon(0), gluon(1), gluon(2), -coupling}};
    }
    default: {  // scalars, after two vectors if there are any
      const bool contracts = branch.vertex->structure == Structure::two_vectors && open >= 2;
      const auto input = [&](int i) { return at[i < open ? i : i + 1]; };
      return {{contracts ? Rule::dot : Rule::scaled, input(0), input(1), input(2), coupling}};
    }
  }
}

void add_branch(Forest& forest, int source, const diagrams::ColouredBranch& coloured) {
  const Branch& branch = forest.diagrams.currents[source].branches[coloured.branch];
  Inputs at = branch.inputs;
  for (int leg = 0; leg < branch.size(); ++leg) {
    if (leg != branch.open) at[leg] = forest.by_source[at[leg]][coloured.elements[leg]];
  }
  const auto [element, weight] = coloured.components.front();
  const double factor = weight * forest.diagrams.fermion_sign(branch.inputs);
  for (Term term : terms_of(branch, coloured.piece, at)) {
    term.left *= factor;
    term.right *= factor;
    forest.trees[forest.by_source[source][element]].current.terms.push_back(term);
  }
}

// Joins leg 0 to each tree of all the others. A fermion line counts as (antifermion, fermion), so
// a fermion at leg 0 stands last, behind an odd number of others.
void close_born(Forest& forest) {
  constexpr std::array<Rule, 3> kBySpin = {Rule::scaled, Rule::scalar_pair, Rule::dot};
  const Spin spin = forest[0].current.spin;
  const bool is_last = spin == Spin::fermion && forest.diagrams.incoming[0] > 0;
  for (const int rest : forest.by_source.back()) {
    const Rule rule = kBySpin[static_cast<int>(spin)];
    const Term term = is_last ? Term{rule, rest, 0, kNone, -1} : Term{rule, 0, rest, kNone, 1};
    forest.born.push_back(static_cast<int>(forest.trees.size()));
    forest.trees.push_back(
        {{.legs = forest[rest].current.legs | 1U, .terms = {term}}, kNone, forest[rest].colour});
  }
}

}  // namespace

std::array<double, 2> chiral_couplings(const model::Vertex& vertex, int fermion) {
  if (fermion > 0) return {vertex.coupling, vertex.right_coupling};
  return {-vertex.right_coupling, -vertex.coupling};
}

Forest make_forest(const model::Model& model, const std::vector<int>& flavours,
                   process::Orders born_orders) {
  Forest forest{diagrams::find_trees_and_rings(model, flavours, born_orders), {}, {}, {}};
  MCDELTA_EXPECT(!forest.diagrams.currents.empty() && forest.legs() <= kMostBornLegs);
  MCDELTA_EXPECT(diagrams::heavy_top_vertices(born_orders, forest.legs()) == 0);
  const auto colours = colour_currents(forest.diagrams, diagrams::Elements::distinct);
  forest.by_source.resize(colours.size());
  for (int source = 0; source < std::ssize(colours); ++source) {
    const int pdg = forest.diagrams.currents[source].pdg;
    const Current current{forest.diagrams.currents[source].legs,
                          model::spin_of(pdg),
                          model.mass(pdg),
                          model.width(pdg),
                          {}};
    for (const process::ColourTensor& colour : colours[source].basis) {
      forest.by_source[source].push_back(static_cast<int>(forest.trees.size()));
      forest.trees.push_back({current, source, colour});
    }
    for (const auto& branch : colours[source].branches) add_branch(forest, source, branch);
  }
  close_born(forest);
  forest.born_singlets = colours.back().singlets;
  return forest;
}

}  // namespace mcdelta::loop
