// Decays a batch of events. Their trees are evaluated first, in packs, and each event keeps one
// pure state of its spin-density matrix, with the helicities that go with it.
#pragma once

#include <array>
#include <map>
#include <memory>
#include <span>
#include <vector>

#include "decay/cascade.hpp"

namespace mcdelta::decay {

// A subprocess whose outgoing legs, from 2 on, are the particles of `choices`, and maybe more.
struct Production {
  Production(const tree::Amplitude& amplitude, const Choices& its_choices, bool lone)
      : choices(&its_choices),
        tree(amplitude, decaying_legs(its_choices.ways.front(), 2)),
        has_lone_born_particle(lone) {}

  const Choices* choices;
  SpinTree tree;
  bool has_lone_born_particle;
};

struct Undecayed {
  const Production* production = nullptr;
  Momenta<double> momenta{};  // with the beams along z
};

// The workspace of one thread. Its results depend on the batch and the key alone.
class Decayer {
 public:
  // The settings must outlive it.
  Decayer(const Settings& settings, double collider_energy);
  Decayer(const Decayer&) = delete;
  Decayer& operator=(const Decayer&) = delete;

  void start(std::span<const Undecayed> batch, const StreamKey& key);
  // For each event of the batch in turn. `positions` has each leg's in the record, from 1.
  void decay_next(const std::array<int, kMostLegs>& positions,
                  std::vector<event::Particle>& particles);

 private:
  struct Spins {
    const Production* production = nullptr;
    Helicities helicities{};
    std::size_t first = 0, length = 0;  // in amplitudes_
  };

  void draw_spins(std::span<const Undecayed> batch, std::vector<std::size_t>& pack);
  void draw_masses(const Production& production, const Chains& chains,
                   const std::array<int, kMostLegs>& positions,
                   std::vector<event::Particle>& particles);

  const Settings& settings_;
  double collider_energy_;
  RandomStream random_;
  std::unique_ptr<TreeRows> rows_;
  Cascade cascade_;
  std::vector<Spins> spins_;
  std::vector<Complex> amplitudes_;
  std::size_t next_ = 0;
  std::vector<Momenta<double>> points_;
  PureStates states_;
};

}  // namespace mcdelta::decay
