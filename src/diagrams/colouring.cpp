#include "diagrams/colouring.hpp"

#include <algorithm>
#include <bit>
#include <cmath>
#include <utility>

#include "core/four_vector.hpp"
#include "core/precondition.hpp"

namespace mcdelta::diagrams {
namespace {

using model::Structure;
using process::ColourTensor;

// The labels after those of the legs: the coloured legs of a vertex, a current's own index, and the
// other end of a line that is cut open.
constexpr int kVertexLeg = kMostLegs;
constexpr int kOpen = kVertexLeg + 4;
constexpr int kCut = kOpen + 1;
static_assert(kCut < process::kColourLabels);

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
        (structure_constant(a, leg(0), kOpen) * structure_constant(leg(1), leg(2), kCut))
            .contracted(kOpen, kCut));
  }
  return pieces;
}

// A particle that enters at the label `entry`, and leaves unchanged at kOpen.
ColourTensor passing(int pdg, int entry) {
  if (pdg == model::kGluon) return delta(entry, kOpen);
  if (!model::is_quark(pdg)) return ColourTensor::one();
  return pdg > 0 ? ColourTensor::string({kOpen, entry}) : ColourTensor::string({entry, kOpen});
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

// As ColourBasis::expand, but a tensor is new unless it is a multiple of one element.
std::vector<process::ColourBasis::Component> as_multiple(const ColourTensor& tensor,
                                                         std::vector<ColourTensor>& elements) {
  if (tensor.terms().empty()) return {};
  for (int i = 0; i < std::ssize(elements); ++i) {
    const auto& [lines, value] = *elements[i].terms().begin();
    const double weight = tensor.coefficient(lines) / value;
    if (weight == 0) continue;
    ColourTensor rest = tensor;
    rest.add(elements[i], -weight);
    if (rest.terms().empty()) return {{i, weight}};
  }
  elements.push_back(tensor);
  return {{static_cast<int>(elements.size()) - 1, 1.0}};
}

class Painter {
 public:
  Painter(const std::vector<ColouredCurrent>& earlier, int own_label, Elements elements)
      : earlier_(earlier), own_label_(own_label), elements_(elements) {}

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
    std::vector<Singlets> done;
    for (const Candidate& candidate : candidates_) {
      if (std::ranges::count(done, candidate.singlets) > 0) continue;
      done.push_back(candidate.singlets);
      add_elements(candidate.singlets);
    }
    return std::move(result_);
  }

 private:
  struct Candidate {
    ColourTensor tensor;
    ColouredBranch branch;
    Singlets singlets;
  };

  // Branches that do not interfere share no element.
  void add_elements(Singlets singlets) {
    process::ColourBasis basis;
    std::vector<ColourTensor> elements;
    for (const Candidate& candidate : candidates_) {
      if (candidate.singlets != singlets) continue;
      ColouredBranch branch = candidate.branch;
      branch.components = elements_ == Elements::fewest ? basis.expand(candidate.tensor)
                                                        : as_multiple(candidate.tensor, elements);
      for (auto& [element, weight] : branch.components)
        element += static_cast<int>(result_.basis.size());
      if (!branch.components.empty()) result_.branches.push_back(std::move(branch));
    }
    if (elements_ == Elements::fewest) elements = basis.elements();
    result_.basis.insert(result_.basis.end(), elements.begin(), elements.end());
    result_.singlets.resize(result_.basis.size(), singlets);
  }

  ColourTensor with_own_label(const ColourTensor& tensor, const Branch& branch) const {
    return tensor.relabelled(kVertexLeg + branch.open, own_label_);
  }

  void attach_from(int leg, const Branch& branch, const ColourTensor& tensor,
                   ColouredBranch choice) {
    if (leg == branch.open) ++leg;
    if (leg == branch.size()) {
      candidates_.push_back({with_own_label(tensor, branch), choice, branch.singlets});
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
  Elements elements_;
  std::vector<Candidate> candidates_;
  ColouredCurrent result_;
};

}  // namespace

std::vector<ColouredCurrent> colour_currents(const Diagrams& diagrams, Elements elements) {
  std::vector<ColouredCurrent> result;
  for (const Current& current : diagrams.currents) {
    if (current.branches.empty()) {
      const ColourTensor tensor = passing(current.pdg, std::countr_zero(current.legs));
      result.push_back({{tensor}, tensor, {}});
    } else {
      const bool last = &current == &diagrams.currents.back();
      result.push_back(Painter(result, last ? diagrams.root : kOpen, elements).paint(current));
    }
  }
  return result;
}

ColourTensor ring_colour(const Ring& ring, const std::vector<const ColourTensor*>& elements) {
  MCDELTA_EXPECT(elements.size() == ring.links.size());
  const int cut_particle = ring.links.front().pdg;
  ColourTensor line = passing(cut_particle, kCut);
  for (std::size_t i = 0; i < elements.size(); ++i) {
    const Branch& branch = ring.links[i].branch;
    ColourTensor tensor = vertex_colours(*branch.vertex).front();
    for (int leg = 0; leg < branch.size(); ++leg) {
      if (leg == branch.open) continue;
      tensor = attached(tensor, branch, leg, branch.inputs[leg] == kNone ? line : *elements[i],
                        process::kInverseColours);
    }
    line = tensor.relabelled(kVertexLeg + branch.open, kOpen);
  }
  if (!model::is_coloured(cut_particle)) return line;
  // A quark line without generators closes to N, which `contracted` leaves out.
  ColourTensor weighted;
  for (const auto& [lines, value] : line.terms()) {
    const bool is_bare =
        model::is_quark(cut_particle) && (lines[kOpen] == kCut || lines[kCut] == kOpen);
    weighted.add(lines, is_bare ? model::kCA * value : value);
  }
  return weighted.contracted(kOpen, kCut);
}

}  // namespace mcdelta::diagrams
