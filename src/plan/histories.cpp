#include "plan/histories.hpp"

#include <algorithm>
#include <stdexcept>

#include "model/names.hpp"
#include "model/particles.hpp"
#include "plan/selection.hpp"

namespace mcdelta::plan {
namespace {

Branching branching_of(int mother, int emitted) {
  if (emitted == model::kGluon) {
    return mother == model::kGluon ? Branching::gluon_emits_gluon : Branching::quark_emits_gluon;
  }
  return mother == model::kGluon ? Branching::gluon_emits_quark : Branching::quark_emits_quark;
}

Born describe(const Plan& plan, const Flavours& flavours, const tree::Amplitude* amplitude) {
  const model::Model& model = plan.model();
  Born born{static_cast<int>(plan.borns.size()), amplitude, {}, {}};
  for (const int pdg : flavours) {
    born.legs.push_back({model.mass(pdg), model::casimir(pdg), pdg == model::kGluon});
  }
  for (const process::ColourFlow& flow : amplitude->flows()) {
    born.partners.push_back(colour_partners(flow));
  }
  return born;
}

}  // namespace

std::array<Partners, kMostLegs> colour_partners(const process::ColourFlow& flow) {
  std::array<Partners, kMostLegs> partners{};
  for (int leg = 0; leg < kMostLegs; ++leg) {
    for (int end = 0; end < 2; ++end) {
      partners[leg][end] = kNoLeg;
      const int tag = flow.tags[leg][end];
      for (int other = 0; other < kMostLegs && tag != 0; ++other) {
        if (other != leg && std::ranges::count(flow.tags[other], tag) > 0)
          partners[leg][end] = other;
      }
    }
  }
  return partners;
}

const Born* HistoryFinder::born(const Flavours& flavours) {
  const auto [entry, is_new] = borns_.try_emplace(flavours, nullptr);
  if (!is_new) return entry->second;
  if (const tree::Amplitude* amplitude = library_.find(flavours, orders_)) {
    const auto known = std::ranges::find(plan_.borns, amplitude, &Born::amplitude);
    entry->second = known != plan_.borns.end()
                        ? &*known
                        : &plan_.borns.emplace_back(describe(plan_, flavours, amplitude));
  }
  return entry->second;
}

std::vector<History> HistoryFinder::singular_pairs(const Flavours& flavours) {
  std::vector<History> histories;
  const auto legs = static_cast<int>(flavours.size());
  for (int emitted = 2; emitted < legs; ++emitted) {
    if (!plan_.model().is_light_parton(flavours[emitted])) continue;
    for (int sister = 0; sister < legs; ++sister) {
      const auto mother = process::mother(flavours[emitted], flavours[sister], sister < 2);
      if (sister == emitted || !mother) continue;
      const Flavours merged = process::merged(flavours, emitted, sister);
      if (const Born* underlying = born(merged)) {
        histories.push_back({emitted, sister, branching_of(*mother, flavours[emitted]), underlying,
                             wanted_.contains(process::canonical(plan_.model(), merged))});
      }
    }
  }
  return histories;
}

const Real* HistoryFinder::stored(const Flavours& flavours, std::vector<History> histories,
                                  int sister) {
  const auto own = std::ranges::find_if(histories, [&](const History& history) {
    return history.emitted + 1 == static_cast<int>(flavours.size()) && history.sister == sister;
  });
  const tree::Amplitude* amplitude = library_.find(flavours, real_orders());
  if (own == histories.end() || amplitude == nullptr) {
    throw std::logic_error("no real emission for " + model::reaction_name(flavours));
  }
  const auto index = static_cast<int>(own - histories.begin());
  const Real real{amplitude, std::move(histories), index};
  const auto known = std::ranges::find(plan_.reals, real);
  return known != plan_.reals.end() ? &*known : &plan_.reals.emplace_back(real);
}

const Real* HistoryFinder::singular_real(const Flavours& flavours, int sister) {
  std::vector<History> histories = singular_pairs(flavours);
  const bool kept = std::ranges::any_of(histories, &History::kept);
  for (const History& pair : photon_pairs(flavours)) histories.emplace_back(pair).kept = kept;
  return stored(flavours, std::move(histories), sister);
}

const std::vector<History>& HistoryFinder::photon_pairs(const Flavours& flavours) {
  const model::Model& model = library_.model();
  const auto [entry, is_new] = photon_pairs_.try_emplace(flavours);
  std::vector<History>& pairs = entry->second;
  if (!is_new || !model.rules().separates_singlets) return pairs;
  for (const auto& propagator : diagrams::propagators(model, flavours, real_orders())) {
    if (propagator.pdg != model::kPhoton) continue;
    for (const std::vector<int>& side : two_leg_sides(propagator, flavours.size())) {
      if (!model.is_light_parton(flavours[side[0]])) continue;
      const bool emits_last = side[0] < 2 || flavours[side[1]] > 0;
      pairs.push_back({side[emits_last ? 1 : 0], side[emits_last ? 0 : 1], Branching::photon});
    }
  }
  return pairs;
}

bool HistoryFinder::is_regular(const Flavours& flavours) {
  return singular_pairs(flavours).empty() && library_.find(flavours, real_orders()) != nullptr;
}

const Real* HistoryFinder::regular_real(const Flavours& flavours, int beam) {
  std::vector<History> histories;
  for (int emitted = 2; emitted < static_cast<int>(flavours.size()); ++emitted) {
    if (!plan_.model().is_light_parton(flavours[emitted])) continue;
    histories.insert(histories.end(), {History{emitted, 0}, History{emitted, 1}});
  }
  return stored(flavours, std::move(histories), beam);
}

}  // namespace mcdelta::plan
