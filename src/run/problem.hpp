// A card turned into what the integrator needs: the physics, and its list of channels.
#pragma once

#include <vector>

#include "matching/setup.hpp"
#include "run/card.hpp"
#include "run/uncertainty_weights.hpp"
#include "run/warnings.hpp"
#include "sampling/integrand.hpp"

namespace mcdelta::run {

// S events of a Born class, or H events of a real class, in one channel of the Born phase space.
struct ChannelSource {
  const fks::BornClass* born = nullptr;
  const fks::RealClass* real = nullptr;
  int phase_space_channel = 0;

  const fks::Subprocesses& subprocesses() const {
    if (born != nullptr) return *born;
    return *real;
  }
};

// Throws InputError with the place in the card.
pdf::Set load_densities(const Card& card);

// Immutable, and shared by the threads.
struct Problem {
  // Throws InputError with the place in the card.
  explicit Problem(const Card& run_card, const matching::Hooks& hooks = {});
  // With other densities than the card's.
  Problem(const Card& run_card, pdf::Set densities, const matching::Hooks& hooks = {});
  Problem(const Problem&) = delete;
  Problem& operator=(const Problem&) = delete;

  Card card;
  pdf::Set pdf;
  UncertaintyWeights weights;
  matching::Setup setup;
  std::vector<ChannelSource> sources;
  std::vector<sampling::Shape> shapes;
  std::vector<Warning> warnings;
};

}  // namespace mcdelta::run
