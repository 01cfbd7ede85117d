#include "decay/cascade.hpp"

namespace mcdelta::decay {
namespace {

// The parent's lines go on, and the others are new.
void add_colours(std::vector<event::Particle>& particles, std::size_t parent, const Mode& mode,
                 int flow) {
  const int products = static_cast<int>(mode.reaction().products.size());
  std::array<int, kMostLegs + 1> tags{};  // of the record, for each of the flow
  for (int end = 0; end < 2; ++end) tags[mode.tags(flow, 0)[end]] = particles[parent].colours[end];
  for (int i = 0; i < products; ++i) {
    for (int end = 0; end < 2; ++end) {
      const int own = mode.tags(flow, i + 1)[end];
      if (own != 0 && tags[own] == 0) {
        for (const event::Particle& particle : particles) {
          tags[own] = std::max(tags[own], std::ranges::max(particle.colours) + 1);
        }
      }
      particles[particles.size() - products + i].colours[end] = tags[own];
    }
  }
}

}  // namespace

ModePoint Cascade::next_point(const Mode& mode) {
  std::vector<ModePoint>& spare = spare_points_[&mode];
  while (spare.empty()) mode.draw(random_, rows_, spare);
  ModePoint point = std::move(spare.back());
  spare.pop_back();
  return point;
}

void Cascade::decay(std::vector<event::Particle>& particles, std::size_t parent,
                    const Chain& chain) {
  const Mode& mode = *chain.mode;
  ModePoint drawn;
  if (!mode.has_two_products()) {
    drawn = next_point(mode);
    chain.tree.fill(drawn.row, drawn.momenta, states_);
  }
  const ModePoint& point = mode.has_two_products() ? mode.point() : drawn;
  const PureStates& states = mode.has_two_products() ? chain.states : states_;
  // Averaged over the rotations, the helicities are those of an unpolarised parent.
  const int choice = states.shares.choose(random_());
  const Rotation rotation =
      state_.decay({states[choice], mode.amplitude().program().legs[0].states()}, random_);

  const int count = static_cast<int>(chain.further.size());
  std::array<Body, kMostLegs> bodies;
  for (int i = 0; i < count; ++i) {
    const Chain* const next = chain.further[i];
    bodies[i] = {point.momenta[i + 1], mode.mass(i + 1), next != nullptr ? &next->shape : nullptr};
  }
  if (smears_) smear_masses(std::span(bodies).first(count), particles[parent].mass, random_);

  particles[parent].status = 2;
  particles[parent].helicity = 0;
  const std::size_t first = particles.size();
  const int mother = static_cast<int>(parent) + 1;
  for (int i = 0; i < count; ++i) {
    particles.push_back({.pdg = mode.reaction().products[i],
                         .mothers = {mother, mother},
                         .momentum = bodies[i].momentum,
                         .mass = bodies[i].mass,
                         .helicity = chain.tree.helicities(choice)[i + 1]});
  }
  add_colours(particles, parent, mode, point.flow);
  for (int i = 0; i < count; ++i) {
    if (chain.further[i] == nullptr) continue;
    const std::size_t before = particles.size();
    decay(particles, first + i, *chain.further[i]);
    for (event::Particle& later : std::span(particles).subspan(before)) {
      later.momentum = boost_from_rest(later.momentum, bodies[i].momentum, bodies[i].mass);
    }
  }
  for (event::Particle& added : std::span(particles).subspan(first)) {
    added.momentum = rotation(added.momentum);
  }
}

}  // namespace mcdelta::decay
