#include "fks/integrated_lanes.hpp"

#include "fks/powers.hpp"
#include "model/particles.hpp"

namespace mcdelta::fks::inline MCDELTA_LANES {
namespace {

struct Anomalous {
  double gamma, gamma_prime;
};

Anomalous anomalous_dimensions(const plan::Leg& leg, int light_flavours) {
  using model::kCA, model::kCF;
  constexpr double kTwoThirdsPi2 = 2 * kPi * kPi / 3;
  const double quarks = model::kTR * light_flavours;
  if (!leg.is_gluon) return {1.5 * kCF, (6.5 - kTwoThirdsPi2) * kCF};
  return {11.0 / 6 * kCA - 2.0 / 3 * quarks, (67.0 / 9 - kTwoThirdsPi2) * kCA - 23.0 / 9 * quarks};
}

Poles<Pack> pair_eikonal(const BornTerms& born, int k, int l, const Pack& scale_log) {
  if (born.born->legs[k].mass > born.born->legs[l].mass) std::swap(k, l);
  const double lighter = born.born->legs[k].mass;
  const double heavier = born.born->legs[l].mass;
  const Momenta<Pack>& p = born.point.p;
  if (heavier == 0) return massless_eikonal(p[k], p[l], scale_log);
  if (lighter == 0) return mixed_eikonal(p[k], p[l], heavier, scale_log);
  return massive_eikonal(p[k], p[l], lighter, heavier, scale_log);
}

double initial_collinear_pole(const plan::Leg& leg, const CutParameters& cuts, int light_flavours) {
  return anomalous_dimensions(leg, light_flavours).gamma + 2 * leg.casimir * std::log(cuts.xi_cut);
}

Poles<Pack> collinear_term(const BornTerms& born, int k, const IntegratedOptions& options) {
  const plan::Leg& leg = born.born->legs[k];
  const auto [gamma, gamma_prime] = anomalous_dimensions(leg, options.light_flavours);
  const double log_xi_cut = std::log(options.cuts.xi_cut);
  if (k < 2) {
    const double pole = initial_collinear_pole(leg, options.cuts, options.light_flavours);
    return {-pole * log(options.mu_f2 / options.mu_r2), Pack(pole), Pack(0.0)};
  }
  const Pack log_energy = log(born.point.p[k].e / born.point.p[0].e);
  const Pack pole = gamma - 2 * leg.casimir * (log_energy - log_xi_cut);
  const Pack angle_log = log(0.5 * options.cuts.delta_final * born.point.s / options.mu_r2);
  return {gamma_prime - angle_log * pole +
              2 * leg.casimir * (square(log_energy) - square(log_xi_cut)) - 2 * gamma * log_energy,
          pole, Pack(0.0)};
}

}  // namespace

Poles<Pack> integrated_counterterms(const BornTerms& born, const IntegratedOptions& options) {
  const std::vector<plan::Leg>& legs = born.born->legs;
  const Pack scale_log = log(square(options.cuts.xi_cut) * born.point.s / options.mu_r2);
  Poles<Pack> sum;
  for (int k = 0; k < born.born->size(); ++k) {
    if (!legs[k].is_coloured()) continue;
    if (legs[k].mass > 0) {
      sum.add(-born.colour[k][k], self_eikonal(born.point.p[k], legs[k].mass, scale_log));
    } else {
      sum.add(born.squared, collinear_term(born, k, options));
    }
    for (int l = 0; l < k; ++l) {
      if (legs[l].is_coloured())
        sum.add(-2.0 * born.colour[k][l], pair_eikonal(born, k, l, scale_log));
    }
  }
  return sum;
}

// The logarithms undo the running of alpha_s, and of the Yukawa couplings that are not on shell.
ScaleDependence scale_dependence(const plan::BornClass& born_class, const CutParameters& cuts,
                                 int light_flavours) {
  const double beta_zero = anomalous_dimensions({.is_gluon = true}, light_flavours).gamma;
  const std::vector<plan::Leg>& legs = born_class.born->legs;
  const Powers power =
      Powers::of_square(*born_class.born->amplitude, born_class.family->orders.qcd);
  return {power.strong * beta_zero + power.running * 1.5 * model::kCF,
          -initial_collinear_pole(legs[0], cuts, light_flavours) -
              initial_collinear_pole(legs[1], cuts, light_flavours)};
}

}  // namespace mcdelta::fks::inline MCDELTA_LANES
