// A weight as a sum of terms, each a coefficient times a power of the coupling and two densities.
// The coefficients hold all the amplitudes, so other scales and densities cost none
// (arXiv:1110.4738).
#pragma once

#include <span>
#include <vector>

#include "fks/luminosity_lanes.hpp"

namespace mcdelta::fks::inline MCDELTA_LANES {

// The logarithms are those of a squared scale over its nominal value.
struct Coefficient {
  Pack value = Pack(0.0);
  Pack per_log_mu_r2 = Pack(0.0);
  Pack per_log_mu_f2 = Pack(0.0);
};

struct Parton {
  PerLane<int> flavours;
  Coefficient coefficient;
};

// One beam has a sum of partons, and the other has one.
struct Term {
  int power;  // of g_s^2
  int beam;
  const pdf::XStencil& x;
  std::span<const Parton> partons;
  const pdf::XStencil& other_x;
  const PerLane<int>& other_flavours;
};

// The scales of one point, by the index of kScaleFactors.
struct VariedScales {
  const Scales& operator[](std::size_t k) const { return k == 0 ? *nominal : others[k - 1]; }

  const Scales* nominal = nullptr;
  std::array<Scales, 2> others;
  std::array<Pack, 3> log_mu_r2{}, log_mu_f2{};
};

class TermSum {
 public:
  explicit TermSum(const Collision& collision) : collision_(collision) {}

  // Starts a weight, with the collision's variations or without.
  void reset(bool varied);

  // `nominal` must outlive the use of `scales`. Only terms at the Born's scales have logarithms.
  void prepare(const Scales& nominal, bool with_logarithms, VariedScales& scales) const;

  // Returns the term's nominal value.
  Pack add(const VariedScales& scales, const Term& term);

  const Pack& nominal() const { return nominal_; }
  std::span<const Pack> varied() const { return varied_; }

 private:
  bool varies_scales() const { return !varied_.empty() && collision_.variations.scales; }
  Pack add_scales(const VariedScales& scales, const Term& term);
  Pack with_set(const VariedSet& varied, const Scales& scales, const Term& term) const;

  const Collision& collision_;
  Pack nominal_;
  std::vector<Pack> varied_;
};

}  // namespace mcdelta::fks::inline MCDELTA_LANES
