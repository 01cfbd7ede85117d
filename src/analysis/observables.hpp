// The observables of a run, and their values in one event. They are the same at fixed order, in Les
// Houches events and after the shower, so that the three can be overlaid.
#pragma once

#include <set>
#include <string>
#include <vector>

#include "analysis/settings.hpp"
#include "core/four_vector.hpp"
#include "event/event.hpp"
#include "model/parameters.hpp"
#include "phase_space/cut_settings.hpp"
#include "process/specification.hpp"

namespace mcdelta::analysis {

struct Observable {
  std::string name;
  std::string label;
  Quantity quantity = Quantity::pt;
  // Empty for the Born system: all Born particles, and a leading jet for each Born light parton.
  std::vector<Object> objects;
  std::vector<double> edges;
};

struct BornParticle {
  int pdg = 0;
  FourVector<double> momentum{};
};

struct FinalState {
  std::vector<BornParticle> born;            // the outgoing Born particles, without light partons
  std::vector<FourVector<double>> for_jets;  // what jets are made from
  std::vector<BornParticle> products{};      // of the decays of Born particles, at every step
};

// The PDG codes that the card's [decays] decays, and those that it gives.
struct DecaySpecies {
  std::set<int> parents, products;
};

// What a particle of a hard event is to the observables.
enum class Role { none, born, jet, product };

// One for each observable; NaN where the event lacks a particle or jet that it needs.
using Values = std::vector<double>;

// Immutable, and safe to share between threads.
class Observables {
 public:
  // The defaults for these processes, changed and extended by `settings`. Jets have the radius,
  // algorithm and pseudorapidity range of `cuts`.
  Observables(const process::Specification& processes, const model::Parameters& model,
              const phase_space::CutSettings& cuts, const Settings& settings,
              const DecaySpecies& decays = {});

  [[nodiscard]] const std::vector<Observable>& list() const { return list_; }
  [[nodiscard]] Role role(const event::Event& event, const event::Particle& particle) const;

  // An event with fewer jets than its Born has light partons has no value at all.
  [[nodiscard]] Values measure(const FinalState& state) const;
  [[nodiscard]] Values measure(const event::Event& event) const;

 private:
  std::vector<Observable> list_;
  phase_space::CutSettings jets_;
  int light_flavours_;
  int born_jets_ = 0;
};

}  // namespace mcdelta::analysis
