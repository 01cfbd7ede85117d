#include "fks/member_sums_lanes.hpp"

#include "model/particles.hpp"

namespace mcdelta::fks::inline MCDELTA_LANES {

void MemberSums::clear() {
  terms_.clear();
  partons_.clear();
}

void MemberSums::add(const Scales& scales, const Term& term) {
  terms_.push_back({term.power, term.beam, scales.mu_r2, scales.mu_f2, term.x.value,
                    term.other_x.value, term.other_flavours, partons_.size(), term.partons.size()});
  partons_.insert(partons_.end(), term.partons.begin(), term.partons.end());
}

void MemberSums::locate(std::size_t bundle) {
  const pdf::Set& set = collision_.variations.bundles[bundle]->members().front();
  located_.clear();
  for (const Kept& term : terms_) {
    located_.push_back(
        {pdf::locate_x(set, term.x), pdf::locate_x(set, term.other_x),
         pdf::locate_scale(set, term.mu_f2),
         lanes(coupling_power(pdf::alpha_s(set, term.mu_r2),
                              yukawa_running(collision_, 1 + bundle, term.mu_r2), term.power))});
  }
}

void MemberSums::sum_lane(Readers& readers, int lane) {
  const auto add_density = [&](double factor, int beam, int pdg, const pdf::XStencil& x,
                               const pdf::ScaleStencil& scale, std::span<Pack> sums) {
    readers[beam].add(factor, collision_.conjugated[beam] ? model::anti(pdg) : pdg, x, scale, lane,
                      sums);
  };
  const std::size_t packs = readers[0].packs();
  for (std::vector<Pack>* list : {&own_, &other_, &total_}) list->assign(packs, Pack(0.0));
  for (std::size_t t = 0; t < terms_.size(); ++t) {
    const Kept& term = terms_[t];
    const Located& at = located_[t];
    bool counts = false;
    for (const Parton& parton : std::span(partons_).subspan(term.first_parton, term.partons)) {
      const double coefficient = lanes(parton.coefficient.value)[lane];
      if (coefficient == 0) continue;
      counts = true;
      add_density(coefficient, term.beam, parton.flavours[lane], at.x, at.scale, own_);
    }
    if (!counts) continue;
    add_density(at.coupling[lane], 1 - term.beam, term.other_flavours[lane], at.other_x, at.scale,
                other_);
    Pack* const own = own_.data();
    Pack* const other = other_.data();
    Pack* const total = total_.data();
    for (std::size_t p = 0; p < packs; ++p) {
      total[p] += own[p] * other[p];
      own[p] = other[p] = Pack(0.0);
    }
  }
}

void MemberSums::evaluate(std::span<Pack> sums) {
  const std::vector<const pdf::Bundle*>& bundles = collision_.variations.bundles;
  for (std::size_t b = 0; b < bundles.size(); ++b) {
    const pdf::Bundle& bundle = *bundles[b];
    if (b == readers_.size()) {
      readers_.push_back({pdf::BundleReader(bundle), pdf::BundleReader(bundle)});
    }
    locate(b);
    by_member_.resize(bundle.padded_size());
    for (int lane = 0; lane < kLanes; ++lane) {
      sum_lane(readers_[b], lane);
      for (std::size_t p = 0; p < total_.size(); ++p) {
        const PerLane<double> values = lanes(total_[p]);
        for (int i = 0; i < kLanes; ++i) by_member_[p * kLanes + i][lane] = values[i];
      }
    }
    for (std::size_t m = 0; m < bundle.members().size(); ++m) sums[m] = load(by_member_[m]);
    sums = sums.subspan(bundle.members().size());
  }
}

}  // namespace mcdelta::fks::inline MCDELTA_LANES
