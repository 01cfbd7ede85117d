#include "decay/decayer.hpp"

#include "core/precondition.hpp"
#include "decay/reshuffling.hpp"

namespace mcdelta::decay {

Decayer::Decayer(const Settings& settings, double collider_energy)
    : settings_(settings),
      collider_energy_(collider_energy),
      random_({}),
      rows_(make_tree_rows()),
      cascade_(settings.window > 0, random_, *rows_) {}

void Decayer::start(std::span<const Undecayed> batch, const StreamKey& key) {
  random_ = RandomStream(key);
  cascade_.restart();
  next_ = 0;
  amplitudes_.clear();
  spins_.clear();
  for (const Undecayed& event : batch) spins_.push_back({event.production});
  if (!settings_.uses_spins()) return;
  // The packs that are not full go in the order in which they were begun: addresses vary.
  std::map<const Production*, std::size_t> pack_of;
  std::vector<std::vector<std::size_t>> packs;
  for (std::size_t i = 0; i < batch.size(); ++i) {
    const auto [entry, is_new] = pack_of.try_emplace(batch[i].production, packs.size());
    if (is_new) packs.emplace_back();
    std::vector<std::size_t>& pack = packs[entry->second];
    pack.push_back(i);
    if (pack.size() == rows_->most_points()) draw_spins(batch, pack);
  }
  for (std::vector<std::size_t>& pack : packs) {
    if (!pack.empty()) draw_spins(batch, pack);
  }
}

void Decayer::draw_spins(std::span<const Undecayed> batch, std::vector<std::size_t>& pack) {
  const SpinTree& tree = batch[pack.front()].production->tree;
  points_.clear();
  for (const std::size_t index : pack) {
    Momenta<double>& point = points_.emplace_back(batch[index].momenta);
    const double boost = partonic_boost(point[0], point[1]);
    for (FourVector<double>& p : point) p = boost_along_z(p, boost);
  }
  rows_->evaluate(tree, points_);
  for (int i = 0; i < std::ssize(pack); ++i) {
    tree.fill(rows_->row(i, rows_->row_shares(i).choose(random_())), points_[i], states_);
    const int choice = states_.shares.choose(random_());
    Spins& spins = spins_[pack[i]];
    spins = {spins.production, tree.helicities(choice), amplitudes_.size(), states_.length};
    amplitudes_.insert(amplitudes_.end(), states_[choice].begin(), states_[choice].end());
  }
  pack.clear();
}

void Decayer::draw_masses(const Production& production, const Chains& chains,
                          const std::array<int, kMostLegs>& positions,
                          std::vector<event::Particle>& particles) {
  std::array<Resonance, kMostLegs> resonances;
  std::size_t count = 0;
  for (std::size_t i = 0; i < chains.size(); ++i) {
    // A lepton under a W or Z of the process keeps its mass.
    if (chains[i] == nullptr || particles[positions[2 + i] - 1].mothers[0] != 1) continue;
    resonances[count++] = {static_cast<std::size_t>(positions[2 + i] - 1), &chains[i]->shape};
  }
  if (count == 0) return;
  if (production.has_lone_born_particle) {
    reshuffle_lone(particles, resonances[0], collider_energy_, random_);
  } else {
    reshuffle(particles, std::span(resonances).first(count), random_);
  }
}

void Decayer::decay_next(const std::array<int, kMostLegs>& positions,
                         std::vector<event::Particle>& particles) {
  MCDELTA_EXPECT(next_ < spins_.size());
  const Spins& spins = spins_[next_++];
  const Production& production = *spins.production;
  const std::vector<tree::ExternalLeg>& legs = production.tree.amplitude().program().legs;
  for (std::size_t leg = 0; leg < legs.size() && settings_.uses_spins(); ++leg) {
    particles[positions[leg] - 1].helicity = spins.helicities[leg];
  }
  const Choices& choices = *production.choices;
  const Chains& chains = choices.ways[choices.shares.choose(random_())];
  const double boost = partonic_boost(particles[0].momentum, particles[1].momentum);
  if (decaying_legs(chains, 0) != 0) give_quarks_their_masses(particles, random_);
  if (settings_.window > 0) draw_masses(production, chains, positions, particles);
  cascade_.state().assign(std::span(amplitudes_).subspan(spins.first, spins.length));
  for (std::size_t i = 0; i < chains.size(); ++i) {
    if (chains[i] == nullptr) continue;
    if (!settings_.spin_correlations) {
      cascade_.state().assign_unpolarised(legs[2 + i].states(), random_);
    }
    const std::size_t parent = positions[2 + i] - 1;
    const std::size_t first = particles.size();
    cascade_.decay(particles, parent, *chains[i]);
    const FourVector<double> frame = boost_along_z(particles[parent].momentum, boost);
    for (event::Particle& added : std::span(particles).subspan(first)) {
      added.momentum =
          boost_along_z(boost_from_rest(added.momentum, frame, particles[parent].mass), 1 / boost);
    }
  }
}

}  // namespace mcdelta::decay
