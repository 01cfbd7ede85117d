// How one history's share of the real emission is split between H and S events. The scheme says
// what H events get, and S events get the rest, so that their sum is the fixed-order result.
#pragma once

#include "matching/counterterm_lanes.hpp"
#include "matching/delta_lanes.hpp"
#include "phase_space/cuts_lanes.hpp"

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

  // Sets a real point of that Born. The arguments must outlive its use.
  void set(const Counterterm& counterterm, const phase_space::Cuts& cuts,
           const phase_space::Point& real, int emitted) {
    counterterm_ = &counterterm;
    cuts_ = &cuts;
    real_ = &real;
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
    const Pack factor = cuts_->photons.empty() ? factor_ : factor_beside_photons(history);
    return only_if(factor > Pack(0.0),
                   formulas_.h_part({real, factor, history, masses, *counterterm_, delta_}));
  }
  Pack s_part(const plan::History& history, const ShowerMasses& masses, const Pack& real) const {
    return real - h_part(history, masses, real);
  }

  const Delta& delta() const { return delta_; }

 private:
  // The peak of a photon next to a quark is no emission from the Born, and S events could not
  // sample it. So the factor goes to one where the photon is much nearer than the history's sister.
  Pack factor_beside_photons(const plan::History& history) const {
    constexpr double kReach = 0.25;  // in R, for an emission from a beam
    if (setup_.probe == Probe::real_tree) return factor_;
    Pack nearness(0.0);
    const auto add = [&](int quark) {
      nearness += square(square(kReach) * counterterm_->t() /
                         phase_space::photon_distance2(*cuts_, *real_, quark));
    };
    if (!history.emits_gluon()) add(history.emitted);
    if (cuts_->is_parton(history.sister) && history.branching != plan::Branching::gluon_emits_gluon)
      add(history.sister);
    const Pack share = nearness / (1.0 + nearness);
    return factor_ + only_if(share > Pack(kLeastShare), share) * (1.0 - factor_);
  }

  static constexpr double kLeastShare = 1e-2;

  const Setup& setup_;
  Formulas formulas_;
  Delta delta_;
  const Counterterm* counterterm_ = nullptr;
  const phase_space::Cuts* cuts_ = nullptr;
  const phase_space::Point* real_ = nullptr;
  Pack factor_;  // Delta, or what stands for it
};

}  // namespace mcdelta::matching::inline MCDELTA_LANES
