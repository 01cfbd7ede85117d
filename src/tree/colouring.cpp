#include "tree/colouring.hpp"

#include <algorithm>
#include <bit>
#include <cmath>
#include <utility>

#include "core/four_vector.hpp"

namespace mcdelta::tree {
namespace {

using model::Structure;
using process::ColourTensor;

// The labels after those of the legs: the coloured legs of a vertex, and a current's own index.
constexpr int kVertexLeg = kMostLegs;
constexpr int kOpen = kVertexLeg + 4;
static_assert(kOpen < process::kColourLabels);

ColourTensor delta(int a, int b) { return 2 * ColourTensor::trace({a, b}); }

// i f^abc
ColourTensor structure_constant(int a, int b, int c) {
  ColourTensor tensor = 2 * ColourTensor::trace({a, b, c});
  tensor.add(ColourTensor::trace({b, a, c}), -2);
  return tensor;
}

// The factor of each piece of the vertex.
std::vector<ColourTensor> vertex_colours(const model::Vertex& vertex) {
  constexpr int a = kVertexLeg;
  if (!model::is_coloured(vertex.legs[0])) return {ColourTensor::one()};
  if (vertex.structure == Structure::field_tensor) return {delta(a, a + 1)};
  if (vertex.structure == Structure::three_vectors) return {structure_constant(a, a + 1, a + 2)};
  if (vertex.structure != Structure::four_gluons) {
    return {vertex.legs[2] == model::kGluon ? ColourTensor::string({a, a + 2, a + 1})
                                            : ColourTensor::string({a, a + 1})};
  }
  std::vector<ColourTensor> pieces;
  for (int piece = 0; piece < 3; ++piece) {
    const auto leg = [piece](int i) { return a + 1 + (piece + i) % 3; };
    pieces.push_back(
        (structure_constant(a, leg(0), kOpen) * structure_constant(leg(1), leg(2), kOpen + 1))
            .contracted(kOpen, kOpen + 1));
  }
  return pieces;
}

ColourTensor external_colour(const Current& current) {
  const int leg = std::countr_zero(current.legs);
  if (current.pdg == model::kGluon) return delta(leg, kOpen);
  if (!model::is_quark(current.pdg)) return ColourTensor::one();
  return current.pdg > 0 ? ColourTensor::string({kOpen, leg}) : ColourTensor::string({leg, kOpen});
}

ColourTensor attached(const ColourTensor& vertex, const Branch& branch, int leg,
                      const ColourTensor& input, double inverse_colours) {
  const ColourTensor product = vertex * input;
  if (!model::is_coloured(branch.vertex->legs[leg])) return product;
  return product.contracted(kOpen, kVertexLeg + leg, inverse_colours);
}

// With positive coefficients, so that no flow cancels against another diagram's.
ColourTensor magnitudes(const ColourTensor& tensor) {
  ColourTensor result;
  for (const auto& [lines, value] : tensor.terms()) result.add(lines, std::abs(value));
  return result;
}

class Painter {
 public:
  Painter(const std::vector<ColouredCurrent>& earlier, int own_label)
      : earlier_(earlier), own_label_(own_label) {}

  ColouredCurrent paint(const Current& current) && {
    for (int index = 0; std::cmp_less(index, current.branches.size()); ++index) {
      const Branch& branch = current.branches[index];
      int piece = 0;
      for (const ColourTensor& vertex : vertex_colours(*branch.vertex)) {
        attach_from(0, branch, vertex, {.branch = index, .piece = piece++, .components = {}});
        add_leading(branch, vertex);
      }
    }
    // Short tensors first: T^a T^b and T^b T^a become elements, and f^abc T^c their difference.
    std::ranges::stable_sort(candidates_, {},
                             [](const Candidate& c) { return c.tensor.terms().size(); });
    process::ColourBasis basis;
    for (Candidate& candidate : candidates_) {
      candidate.branch.components = basis.expand(candidate.tensor);
      if (!candidate.branch.components.empty()) result_.branches.push_back(candidate.branch);
    }
    result_.basis = basis.elements();
    return std::move(result_);
  }

 private:
  struct Candidate {
    ColourTensor tensor;
    ColouredBranch branch;
  };

  ColourTensor with_own_label(const ColourTensor& tensor, const Branch& branch) const {
    return tensor.relabelled(kVertexLeg + branch.open, own_label_);
  }

  void attach_from(int leg, const Branch& branch, const ColourTensor& tensor,
                   ColouredBranch choice) {
    if (leg == branch.open) ++leg;
    if (leg == branch.size()) {
      candidates_.push_back({with_own_label(tensor, branch), choice});
      return;
    }
    for (const ColourTensor& element : earlier_[branch.inputs[leg]].basis) {
      attach_from(leg + 1, branch, attached(tensor, branch, leg, element, process::kInverseColours),
                  choice);
      ++choice.elements[leg];
    }
  }

  void add_leading(const Branch& branch, const ColourTensor& vertex) {
    ColourTensor tensor = magnitudes(vertex);
    for (int leg = 0; leg < branch.size(); ++leg) {
      if (leg == branch.open) continue;
      tensor = attached(tensor, branch, leg, earlier_[branch.inputs[leg]].leading, 0);
    }
    result_.leading.add(with_own_label(tensor, branch), 1);
  }

  const std::vector<ColouredCurrent>& earlier_;
  int own_label_;
  std::vector<Candidate> candidates_;
  ColouredCurrent result_;
};

}  // namespace

std::vector<ColouredCurrent> colour_currents(const Diagrams& diagrams) {
  std::vector<ColouredCurrent> result;
  for (const Current& current : diagrams.currents) {
    if (current.branches.empty()) {
      const ColourTensor tensor = external_colour(current);
      result.push_back({{tensor}, tensor, {}});
    } else {
      const bool last = &current == &diagrams.currents.back();
      result.push_back(Painter(result, last ? diagrams.root : kOpen).paint(current));
    }
  }
  return result;
}

}  // namespace mcdelta::tree
