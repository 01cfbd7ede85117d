// Pythia's shower with every emission recorded and then undone. The event stays the Born, so the
// mean number of emissions in a region is exactly the shower's first order in alpha_s.
#pragma once

#include <memory>
#include <optional>
#include <span>
#include <string>

#include "core/random.hpp"
#include "event/event.hpp"
#include "event/run_info.hpp"
#include "pdf/set.hpp"

namespace mcdelta::pythia {

// What is held fixed, so that the first order has no higher ones mixed in.
struct FrozenShower {
  double alpha_s = 0;
  double density_scale2 = 0;  // GeV^2
  double cutoff = 0;          // GeV
};

struct VetoedEmission {
  int emitter = 0;     // the position in the hard event, from 0
  int colour_end = 0;  // of a final emitter: 0 for its colour line, 1 for its anticolour line
  int emitted_pdg = 0;
  double t = 0;
  double z = 0;
  // False if the shower has given a mass to a parton that has none in the matrix elements.
  bool keeps_masses = true;
  FourVector<double> emitted{};
  // After the emission, by position. Daughters of a resonance have none, as it decays later.
  std::array<std::optional<FourVector<double>>, 2 * kMostLegs> momenta;
};

class VetoedShower {
 public:
  // `matching` is the text of pythia.cmnd. Without `frozen` the shower is that of a run.
  VetoedShower(const event::RunInfo& run, const std::string& matching, const pdf::Set& pdf,
               const std::optional<FrozenShower>& frozen, const StreamKey& key);
  ~VetoedShower();

  // The event reaches Pythia as Les Houches text. The result is valid until the next call.
  std::span<const VetoedEmission> emissions(const event::Event& born);

 private:
  struct State;
  std::unique_ptr<State> state_;
};

}  // namespace mcdelta::pythia
