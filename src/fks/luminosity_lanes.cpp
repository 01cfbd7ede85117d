#include "fks/luminosity_lanes.hpp"

#include "model/particles.hpp"
#include "observables/kinematics.hpp"

namespace mcdelta::fks::inline MCDELTA_LANES {

Pack half_ht(const plan::Family& family, const phase_space::Point& point) {
  return observables::half_ht<Pack>(std::span(point.p).first(point.legs).subspan(2),
                                    std::span(family.cuts.masses).subspan(2));
}

Pack yukawa_running(const Collision& collision, std::size_t index, const Pack& mu_r2) {
  if (collision.yukawa_running.empty()) return Pack(1.0);
  const PerLane<double> scales = lanes(mu_r2);
  const PerLane<double> logarithms = lanes(log(mu_r2));
  return pack_of(
      [&](int i) { return collision.yukawa_running[index].at(scales[i], logarithms[i]); });
}

Scales scales_around(const Collision& collision, const Pack& central, double factor) {
  const auto scale2 = [&](double own_factor) {
    const Pack scale = (factor * own_factor) * central;
    return square(select(scale > Pack(kLowestScale), scale, Pack(kLowestScale)));
  };
  const Pack mu_r2 = scale2(collision.scales.renormalisation_factor);
  const Pack mu_f2 = scale2(collision.scales.factorisation_factor);
  return {central,
          mu_r2,
          mu_f2,
          pdf::alpha_s(*collision.pdf, mu_r2),
          pdf::locate_scale(*collision.pdf, mu_f2),
          yukawa_running(collision, 0, mu_r2)};
}

BeamStencils locate_beams(const Collision& collision, const phase_space::Point& point) {
  return {pdf::locate_x(*collision.pdf, point.x[0]), pdf::locate_x(*collision.pdf, point.x[1])};
}

Pack density(const Collision& collision, int beam, const pdf::XStencil& x,
             const pdf::ScaleStencil& scale, const PerLane<int>& flavours) {
  if (!collision.conjugated[beam]) return pdf::xf(*collision.pdf, x, scale, flavours);
  PerLane<int> conjugates = flavours;
  for (int& pdg : conjugates) pdg = model::anti(pdg);
  return pdf::xf(*collision.pdf, x, scale, conjugates);
}

Pack born_measure(const plan::Subprocesses& subprocesses, const phase_space::BornPoint& born) {
  constexpr double kPicobarnGeV2 = 0.3893793721e9;  // (hbar c)^2
  const phase_space::Point& point = born.point;
  return 0.5 * kPicobarnGeV2 * subprocesses.multiplicity() * born.volume /
         (point.s * point.x[0] * point.x[1]);
}

void Luminosities::evaluate(const Collision& collision, const plan::Subprocesses& subprocesses,
                            const BeamStencils& x, const Scales& scales, double gluon_share) {
  members_ = &subprocesses.members;
  for (int beam = 0; beam < 2; ++beam) {
    unsigned known = 0;
    const auto load_density = [&](int pdg) -> const Pack& {
      const int index = pdf::parton_index(pdg);
      if ((known >> index & 1U) == 0) {
        densities_[beam][index] = pdf::xf(*collision.pdf, x[beam], scales.stencil,
                                          collision.conjugated[beam] ? model::anti(pdg) : pdg);
        known |= 1U << index;
      }
      return densities_[beam][index];
    };
    const Pack fed = gluon_share > 0 ? gluon_share * abs(load_density(model::kGluon)) : Pack(0.0);
    for (const process::Flavours& member : *members_) {
      importance_[beam][pdf::parton_index(member[beam])] = abs(load_density(member[beam])) + fed;
    }
  }
  if (cumulative_.size() < members_->size()) cumulative_.resize(members_->size());
  Pack sum(0.0);
  for (std::size_t m = 0; m < members_->size(); ++m) {
    const process::Flavours& member = (*members_)[m];
    sum +=
        importance_[0][pdf::parton_index(member[0])] * importance_[1][pdf::parton_index(member[1])];
    cumulative_[m] = sum;
  }
}

Luminosities::Choice Luminosities::draw(const Pack& random) const {
  Choice choice{};
  choice.member = draw_index({cumulative_.data(), members_->size()}, random);
  std::array<PerLane<double>, 2> densities{};
  PerLane<double> importance{};
  for (int i = 0; i < kLanes; ++i) {
    const process::Flavours& member = (*members_)[choice.member[i]];
    for (std::size_t leg = 0; leg < member.size(); ++leg) choice.flavours[leg][i] = member[leg];
    importance[i] = 1;
    for (int beam = 0; beam < 2; ++beam) {
      const int index = pdf::parton_index(member[beam]);
      densities[beam][i] = lanes(densities_[beam][index])[i];
      importance[i] *= lanes(importance_[beam][index])[i];
    }
  }
  choice.densities = {load(densities[0]), load(densities[1])};
  choice.inverse_probability = only_if(load(importance) > Pack(0.0), total() / load(importance));
  return choice;
}

PerLane<int> draw_index(std::span<const Pack> cumulative, const Pack& random) {
  const Pack target = random * cumulative.back();
  Pack passed(0.0);
  for (const Pack& sum : cumulative.first(cumulative.size() - 1)) {
    passed += only_if(sum <= target, Pack(1.0));
  }
  const PerLane<double> values = lanes(passed);
  PerLane<int> indices{};
  for (int i = 0; i < kLanes; ++i) indices[i] = static_cast<int>(values[i]);
  return indices;
}

}  // namespace mcdelta::fks::inline MCDELTA_LANES
