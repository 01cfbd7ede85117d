// No-emission probabilities of single dipoles from Pythia's trial showers, as in arXiv:2002.12716,
// appendix A.
#pragma once

#include <memory>
#include <span>

#include "core/random.hpp"
#include "shower/pythia_settings.hpp"
#include "shower/sudakov_table.hpp"

namespace mcdelta::pythia {

// Of the forward evolution of an incoming parton.
enum class ZRange {
  weighted,  // from 0, with the kernels times z: the paper's third way, and its choice
  half,      // from 1/2: its second way, and the same integral as its first
};

struct TrialSettings {
  int trials = 10000;   // N of eq. (Pdef)
  int enhancement = 3;  // C of eq. (Ptr02)
  ZRange z_range = ZRange::weighted;

  bool operator==(const TrialSettings&) const = default;
};

struct TrialDipole {
  shower::DipoleType type{};
  bool gluon = false;
  double emitter_mass2 = 0;  // GeV^2, as is the next
  double mass2 = 0;

  // How many trial dipoles make the whole radiator: a final gluon has two ends.
  int ends() const { return gluon && !shower::has_initial_emitter(type) ? 2 : 1; }
};

// One thread's Pythia.
class TrialShowers {
 public:
  TrialShowers(const shower::ShowerSetup& setup, const TrialSettings& settings);
  ~TrialShowers();

  // Minus the logarithm of the whole radiator's no-emission probability, from the last node of
  // `t` down to each node.
  void fill_exponents(const TrialDipole& dipole, const shower::LogAxis& t, const StreamKey& key,
                      std::span<double> exponents);

 private:
  struct State;
  std::unique_ptr<State> state_;
};

}  // namespace mcdelta::pythia
