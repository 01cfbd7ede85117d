#include "fks/term_sum_lanes.hpp"

#include <algorithm>

#include "core/precondition.hpp"

namespace mcdelta::fks::inline MCDELTA_LANES {

void TermSum::reset(const Scales& own, bool varied) {
  nominal_ = Pack(0.0);
  varied_ = varied;
  factors_ = varied && collision_.variations.scales ? kScaleFactors.size() : 1;
  prepare(own, own_);
  at_scales_.fill(Pack(0.0));
  members_.clear();
  for (std::size_t k = 1; k < factors_; ++k) {
    own_.log_mu_r2[k] = log(own_[k].mu_r2 / own.mu_r2);
    own_.log_mu_f2[k] = log(own_[k].mu_f2 / own.mu_f2);
  }
}

void TermSum::prepare(const Scales& nominal, VariedScales& scales) const {
  scales.nominal = &nominal;
  for (std::size_t k = 1; k < factors_; ++k) {
    scales.others[k - 1] = scales_around(collision_, nominal.central, kScaleFactors[k]);
  }
}

Pack TermSum::add(const VariedScales& scales, const Term& term) {
  constexpr std::size_t kFactors = kScaleFactors.size();
  std::array<Pack, kFactors> couplings;
  for (std::size_t r = 0; r < factors_; ++r) couplings[r] = scales[r].coupling(term.power);
  Pack nominal(0.0);
  for (std::size_t f = 0; f < factors_; ++f) {
    const pdf::ScaleStencil& stencil = scales[f].stencil;
    Pack value(0.0);
    Pack per_log(0.0);
    for (const auto& [flavours, coefficient] : term.partons) {
      const Pack own = density(collision_, term.beam, term.x, stencil, flavours);
      value += own * (coefficient.value + coefficient.per_log_mu_f2 * scales.log_mu_f2[f]);
      per_log += own * coefficient.per_log_mu_r2;
    }
    const Pack other =
        density(collision_, 1 - term.beam, term.other_x, stencil, term.other_flavours);
    for (std::size_t r = 0; r < factors_; ++r) {
      const Pack part = couplings[r] * ((value + per_log * scales.log_mu_r2[r]) * other);
      at_scales_[kFactors * r + f] += part;
      if (r == 0 && f == 0) nominal = part;
    }
  }
  nominal_ += nominal;
  if (varied_ && !collision_.variations.bundles.empty()) members_.add(scales[0], term);
  return nominal;
}

void TermSum::ratios(std::span<Pack> ratios) {
  MCDELTA_EXPECT(varied_ && ratios.size() == collision_.variations.size());
  const std::size_t scales = collision_.variations.scale_count();
  std::copy_n(at_scales_.begin(), scales, ratios.begin());
  members_.evaluate(ratios.subspan(scales));
  const Pack inverse = 1.0 / nominal_;
  for (Pack& ratio : ratios) ratio *= inverse;
}

}  // namespace mcdelta::fks::inline MCDELTA_LANES
