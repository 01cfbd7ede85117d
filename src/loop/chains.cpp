#include "loop/chains.hpp"

#include <algorithm>
#include <cmath>
#include <stdexcept>
#include <utility>

namespace mcdelta::loop {
namespace {

using Kind = Segment::Kind;

struct Chain {
  std::vector<Segment> segments;
  double factor = 1;
};

int count(const std::vector<Segment>& segments, Kind kind) {
  return static_cast<int>(std::ranges::count(segments, kind, &Segment::kind));
}

bool is_closed_quark_loop(const std::vector<Segment>& segments) {
  return std::ranges::all_of(segments, &Segment::ends_in_quark);
}

// A quark propagator and a vertex of gluons each bring a factor -1 (see plan.hpp).
void append(Chain& chain, const model::Model& model, const diagrams::Link& link, int tree,
            const Current& current) {
  const int next_pdg = link.branch.pdg();
  Segment segment{
      .kind = Kind::gluon, .current = tree, .mass = model.mass(next_pdg), .legs = current.legs};
  double coupling = 1;
  if (next_pdg == model::kGluon) {
    if (link.pdg != model::kGluon) segment.kind = Kind::to_gluon;
  } else if (current.spin == Spin::scalar) {
    segment.kind = Kind::scalar;
    coupling = link.branch.vertex->coupling;
    if (!link.branch.vertex->runs) {
      segment.pole_mass = segment.mass > 0 ? segment.mass : model.yukawa_mass(next_pdg);
    }
  } else {
    segment.kind = link.pdg == model::kGluon ? Kind::to_quark : Kind::vector;
    const auto [left, right] = chiral_couplings(*link.branch.vertex, next_pdg);
    coupling = std::abs(left) >= std::abs(right) ? left : right;
    segment.left = left / coupling;
    segment.right = right / coupling;
  }
  chain.factor *= segment.kind == Kind::to_gluon ? coupling : -coupling;
  chain.segments.push_back(segment);
}

double fermion_sign(const Forest& forest, const std::vector<Segment>& segments) {
  // Each line counts as (antiquark, quark). Trees of bosons hold an even number of fermions, and
  // may stand anywhere.
  std::vector<int> product;
  double sign = is_closed_quark_loop(segments) ? -1 : 1;
  for (const Segment& segment : segments) {
    const int source = product.emplace_back(forest[segment.current].source);
    if (segment.kind == Kind::to_quark && forest.diagrams.currents[source].pdg > 0) sign = -sign;
  }
  return sign * forest.diagrams.fermion_sign(product);
}

Chain chain_of(const model::Model& model, const Forest& forest, const ColouredRing& coloured) {
  Chain chain{{}, coloured.ring->symmetry};
  for (std::size_t i = 0; i < coloured.trees.size(); ++i) {
    const int tree = coloured.trees[i];
    append(chain, model, coloured.ring->links[i], tree, forest[tree].current);
  }
  const auto line = std::ranges::find(chain.segments, Kind::to_quark, &Segment::kind);
  std::rotate(chain.segments.begin(), line, chain.segments.end());
  chain.factor *= fermion_sign(forest, chain.segments);
  return chain;
}

// Chirality is conserved around a massless loop, so it is a vector part plus an axial part.
std::vector<Chain> vector_and_axial_parts(Chain chain) {
  double left = 1;
  double right = 1;
  for (Segment& segment : chain.segments) {
    left *= std::exchange(segment.left, 1);
    right *= std::exchange(segment.right, 1);
  }
  Chain axial = chain;
  axial.segments.front().right = -1;
  axial.factor *= (left - right) / 2;
  chain.factor *= (left + right) / 2;
  return {chain, axial};
}

// The four-gluon vertex is two neighbouring three-gluon vertices without the propagator between
// them, with the same colour. This adds the chain, and each with such pairs from `first` on.
void add_with_seagulls(const Chain& chain, std::size_t first, std::vector<Chain>& chains) {
  chains.push_back(chain);
  const std::size_t size = chain.segments.size();
  for (std::size_t i = first; i < size && size > 2; ++i) {
    const std::size_t next = (i + 1) % size;
    if (chain.segments[i].kind != Kind::gluon || chain.segments[next].kind != Kind::gluon) continue;
    Chain shorter = chain;
    Segment& seagull = shorter.segments[i];
    seagull.kind = Kind::seagull;
    seagull.second = chain.segments[next].current;
    seagull.legs |= chain.segments[next].legs;
    shorter.segments.erase(shorter.segments.begin() + static_cast<std::ptrdiff_t>(next));
    shorter.factor = -chain.factor;
    add_with_seagulls(shorter, i + 1, chains);
  }
}

// Each scalar flips the chirality, and without a mass nothing flips it back.
bool vanishes_by_chirality(const std::vector<Segment>& segments) {
  return is_closed_quark_loop(segments) && segments.front().mass == 0 &&
         count(segments, Kind::scalar) % 2 == 1;
}

std::vector<Chain> variants(const Chain& chain) {
  if (vanishes_by_chirality(chain.segments)) return {};
  const auto is_light = [](const Segment& s) { return s.kind == Kind::vector && s.mass == 0; };
  if (std::ranges::all_of(chain.segments, is_light)) return vector_and_axial_parts(chain);
  std::vector<Chain> chains;
  add_with_seagulls(chain, 0, chains);
  return chains;
}

LocalTerm closed_local_term(const std::vector<Segment>& segments) {
  const int scalars = count(segments, Kind::scalar);
  const std::size_t size = segments.size();
  if (size == 5 || (size == 4 && scalars == 1)) return LocalTerm::none;
  if (size == 3 && scalars == 1) return LocalTerm::closed_vectors_scalar;
  if (size == 4 && scalars == 2) return LocalTerm::closed_vectors_two_scalars;
  // Colour leaves no loop with fewer than two gluons.
  if (scalars > 0) throw std::logic_error("a closed quark loop has no rule for its rational term");
  if (size == 2) return LocalTerm::closed_two_vectors;
  return size == 3 ? LocalTerm::closed_three_vectors : LocalTerm::closed_four_vectors;
}

}  // namespace

Chains make_chains(const model::Model& model, const Forest& forest,
                   const std::vector<ColouredRing>& rings) {
  Chains chains;
  for (const ColouredRing& ring : rings) {
    for (const Chain& chain : variants(chain_of(model, forest, ring))) {
      std::vector<double>& sums = chains[chain.segments];
      sums.resize(ring.sums.size());
      for (std::size_t b = 0; b < sums.size(); ++b) {
        const double term = chain.factor * ring.sums[b];
        const bool cancels = std::abs(sums[b] + term) <= 1e-13 * std::abs(term);
        sums[b] = cancels ? 0 : sums[b] + term;
      }
    }
  }
  std::erase_if(chains, [](const auto& entry) {
    return std::ranges::all_of(entry.second, [](double sum) { return sum == 0; });
  });
  return chains;
}

LocalTerm local_term_of(const std::vector<Segment>& segments) {
  if (is_closed_quark_loop(segments)) return closed_local_term(segments);
  if (segments.front().kind != Kind::to_quark || segments.size() > 3) return LocalTerm::none;
  if (segments.size() == 2) return LocalTerm::quark_self_energy;
  if (segments[1].kind == Kind::vector) return LocalTerm::quark_vector;
  if (segments[1].kind == Kind::scalar) return LocalTerm::quark_scalar;
  return segments[2].kind == Kind::gluon ? LocalTerm::quark_two_gluons : LocalTerm::none;
}

}  // namespace mcdelta::loop
