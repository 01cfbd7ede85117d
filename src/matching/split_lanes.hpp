// How one history's share of the real emission is split between H and S events. The scheme says
// what H events get, and S events get the rest, so that their sum is the fixed-order result.
#pragma once

#include "matching/counterterm_lanes.hpp"
#include "matching/delta_lanes.hpp"

namespace mcdelta::matching::inline MCDELTA_LANES {

// What a scheme's `h_part` is made of. It pays only for the functions that it calls.
struct HistoryTerms {
  Pack of_shower() const { return counterterm.of_shower(history.branching, masses); }
  Pack blended() const { return counterterm.blended(history, masses, real); }
  // With Delta only. No shower evolves a parton that the beam does not have.
  Mask evolves() const {
    return history.sister < 2 ? sudakov.has_density(history.sister) : everywhere(true);
  }

  const Pack& real;   // R S, and zero where the real point is cut
  const Pack& delta;  // Delta, or else low_scale_profile
  const plan::History& history;
  const ShowerMasses& masses;
  const Counterterm& counterterm;
  const Delta& sudakov;
};

// Those of one scheme, for this instruction set. Null if it has none.
struct Formulas {
  Pack (*h_part)(const HistoryTerms&) = nullptr;
  Pack (*own_density)(const Pack& of_shower, const Pack& real) = nullptr;
};

inline Formulas formulas_of(const Scheme& scheme) {
  const auto compile = []<class One>(One) {
    Formulas formulas;
    if constexpr (One::kScheme.is_nlo) formulas.h_part = One::h_part;
    if constexpr (One::kScheme.has_own_emission) formulas.own_density = One::own_density;
    return formulas;
  };
  return std::apply([&](auto... one) { return std::array{compile(one)...}; }, Schemes{})
      .at(scheme_index(scheme.name));
}

// The workspace of one thread.
class Split {
 public:
  explicit Split(const Setup& setup) : setup_(setup), formulas_(formulas_of(setup.scheme())) {}

  // Sets a Born that passes the cuts. The arguments must outlive its use.
  void start(const fks::BornTerms& born, const StartingScales& start,
             const fks::LaneFlavours& flavours, const fks::BeamStencils& x) {
    if (setup_.scheme().has_delta) delta_.start(setup_, born, start, flavours, x);
  }

  // Sets a real point of that Born. The counterterm must outlive its use.
  void set(const Counterterm& counterterm, const phase_space::Point& real, int emitted) {
    counterterm_ = &counterterm;
    const Pack& t = counterterm.t();
    if (setup_.probe == Probe::real_tree) {
      factor_ = only_if(t > Pack(square(kLowestStartingScale)), Pack(1.0));
    } else if (setup_.scheme().has_delta) {
      factor_ = only_if(t > delta_.lowest_t(),
                        delta_.evaluate(real, emitted, counterterm.flow_probabilities()));
    } else {
      factor_ = low_scale_profile(t);
    }
  }

  // arXiv:2002.12716, eq. (xsecHD), and the terms of eq. (xsecSD) with real kinematics.
  Pack h_part(const plan::History& history, const ShowerMasses& masses, const Pack& real) const {
    return only_if(factor_ > Pack(0.0),
                   formulas_.h_part({real, factor_, history, masses, *counterterm_, delta_}));
  }
  Pack s_part(const plan::History& history, const ShowerMasses& masses, const Pack& real) const {
    return real - h_part(history, masses, real);
  }

  const Delta& delta() const { return delta_; }

 private:
  const Setup& setup_;
  Formulas formulas_;
  Delta delta_;
  const Counterterm* counterterm_ = nullptr;
  Pack factor_;  // Delta, or what stands for it
};

}  // namespace mcdelta::matching::inline MCDELTA_LANES
