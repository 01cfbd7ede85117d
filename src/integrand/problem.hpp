// A card turned into what the integrator needs: the physics, and its list of channels.
#pragma once

#include <memory>
#include <vector>

#include "card/card.hpp"
#include "integrand/uncertainty_weights.hpp"
#include "integrand/warnings.hpp"
#include "matching/setup.hpp"
#include "sampling/integrand.hpp"

namespace mcdelta::integrand {

class DecayPlan;

// S events of a Born class, or H events of a real class, in one channel of the Born phase space.
struct ChannelSource {
  const plan::BornClass* born = nullptr;
  const plan::RealClass* real = nullptr;
  int phase_space_channel = 0;

  const plan::Subprocesses& subprocesses() const {
    if (born != nullptr) return *born;
    return *real;
  }
};

// Throws InputError with the place in the card.
pdf::Set load_densities(const card::Card& card);

// Immutable, and shared by the threads.
struct Problem {
  // Throws InputError with the place in the card.
  explicit Problem(const card::Card& run_card, const matching::Hooks& hooks = {});
  // With other densities than the card's.
  Problem(const card::Card& run_card, pdf::Set densities, const matching::Hooks& hooks = {});
  Problem(const Problem&) = delete;
  Problem& operator=(const Problem&) = delete;

  card::Card card;
  pdf::Set pdf;
  UncertaintyWeights weights;
  matching::Setup setup;
  std::vector<ChannelSource> sources;
  std::vector<sampling::Shape> shapes;
  std::shared_ptr<const DecayPlan> decays;  // null if the card has none
  std::vector<Warning> warnings;
};

}  // namespace mcdelta::integrand
