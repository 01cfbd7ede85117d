#include "fks/limits_lanes.hpp"

#include "fks/splitting_kernels.hpp"

namespace mcdelta::fks::inline MCDELTA_LANES {
namespace {

// How strongly the shower radiates soft gluons off a leg of this momentum: a heavy quark at rest
// does not radiate. Shares in this proportion keep each R S near its counterterm.
Pack strength(const plan::Leg& leg, const FourVector<Pack>& p) {
  if (leg.mass == 0) return Pack(leg.casimir);
  return leg.casimir * sqrt(dot3(p, p)) / p.e;
}

// One over a distance that is near the pair's relative k_T^2, and that becomes
// E_i^2 (1 - beta_j cos theta) for every sister when i is soft.
Pack closeness(const plan::History& history, const phase_space::Point& point) {
  const FourVector<Pack>& i = point.p[history.emitted];
  const FourVector<Pack>& j = point.p[history.sister];
  const Pack product = max(dot(i, j), 1e-15 * i.e * j.e);
  if (history.sister < 2) return j.e / (i.e * product);
  const Pack energy = i.e + j.e;
  const Pack inverse_distance = square(energy) / (i.e * j.e * product);
  if (history.branching != plan::Branching::gluon_emits_gluon) return inverse_distance;
  return inverse_distance * gluon_share(j.e / energy);
}

}  // namespace

void partition(const plan::Real& real, const phase_space::Point& point, PerHistory& shares) {
  Pack sum(0.0);
  for (std::size_t h = 0; h < real.histories.size(); ++h) {
    const plan::History& history = real.histories[h];
    shares[h] = closeness(history, point);
    if (history.born != nullptr) {
      shares[h] *= strength(history.born->legs[history.mother()], point.p[history.sister]);
    }
    sum += shares[h];
  }
  const Pack inverse = 1.0 / sum;
  for (std::size_t h = 0; h < real.histories.size(); ++h) shares[h] *= inverse;
}

Pack soft_limit(const BornTerms& born, int leg, const FourVector<Pack>& direction,
                const Pack& one_minus_y) {
  const std::vector<plan::Leg>& legs = born.born->legs;
  const Momenta<Pack>& p = born.point.p;
  std::array<Pack, plan::kMostBornLegs> inverse{};
  Pack eikonal(0.0);
  Pack own_sector(0.0);
  Pack all_sectors(0.0);
  for (int k = 0; k < born.born->size(); ++k) {
    if (!legs[k].is_coloured()) continue;
    const bool is_exact = k == leg && legs[k].mass == 0;
    inverse[k] = 1.0 / (is_exact ? p[k].e * one_minus_y : dot(p[k], direction));
    const Pack sector = strength(legs[k], p[k]) * p[k].e * inverse[k];
    all_sectors += sector;
    if (k == leg) own_sector = sector;
    eikonal -= square(legs[k].mass * inverse[k]) * born.colour[k][k];
    for (int l = 0; l < k; ++l) {
      if (!legs[l].is_coloured()) continue;
      eikonal -= 2.0 * dot(p[k], p[l]) * inverse[k] * inverse[l] * born.colour[k][l];
    }
  }
  return one_minus_y * eikonal * own_sector / all_sectors;
}

Pack collinear_limit(const BornTerms& born, const plan::History& history, const Pack& z,
                     const Pack& asymmetry) {
  const bool incoming = history.sister < 2;
  return kernel(history.branching, incoming, z) * born.squared +
         azimuthal_kernel(history.branching, incoming, z) * asymmetry;
}

}  // namespace mcdelta::fks::inline MCDELTA_LANES
