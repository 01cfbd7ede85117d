// With some decay channels switched off, Pythia decays every particle in the others and leaves the
// weight of a Les Houches event as it is. These are the factors that make up for it. The program
// uses them too. They are no part of the interface, and may change.
#pragma once

#include <cstdlib>
#include <map>

#include "Pythia8/Pythia.h"

namespace mcdelta::detail {

// Whether a setting has closed one of its channels.
inline bool has_closed_channel(Pythia8::ParticleDataEntry& entry) {
  for (int i = 0; i < entry.sizeChannels(); ++i) {
    if (entry.channel(i).hasChanged() && entry.channel(i).onMode() != 1) return true;
  }
  return false;
}

// Of resonances and taus. Pythia's open width of a resonance counts the resonances among its decay
// products but not the taus, so those are counted when the event has them.
class ForcedDecays {
 public:
  static constexpr int kTau = 15;

  // Pythia must have started, and must outlive this.
  explicit ForcedDecays(Pythia8::Pythia& pythia) : pythia_(pythia) {
    for (auto& [id, entry] : pythia.particleData) {
      any_ = any_ || (has_closed_channel(*entry) && (id == kTau ? decays_taus() : decays(*entry)));
    }
    if (!any_ || !decays_taus()) return;
    tau_minus_ = open_share_of_tau(kTau);
    tau_plus_ = open_share_of_tau(-kTau);
  }

  // If not, all factors are 1.
  bool any() const { return any_; }

  // The factor of a showered event is that of each outgoing particle of its hard event, times that
  // of the taus.
  double of_resonance(int id, double mass) { return any_ ? shares(id, mass).open : 1; }
  double of_last_taus() const {
    double factor = 1;
    for (int i = 0; any_ && i < pythia_.process.size(); ++i) {
      if (pythia_.process[i].isFinal()) factor *= of_tau(pythia_.process[i].id());
    }
    return factor;
  }

  // What an outgoing particle adds to that factor, on average over its decays.
  double mean(int id, double mass) {
    if (!any_) return 1;
    const Shares found = shares(id, mass);
    return found.open * found.taus;
  }

 private:
  struct Shares {
    double mass = -1;
    double open = 1;  // of its width
    double taus = 1;  // the mean factor of the taus that it ends in
  };

  bool decays(const Pythia8::ParticleDataEntry& entry) const {
    return entry.isResonance() && entry.canDecay() && entry.mayDecay() &&
           pythia_.flag("ProcessLevel:resonanceDecays");
  }

  bool decays_taus() const {
    const bool lives_too_long =
        pythia_.flag("ParticleDecays:limitTau0") &&
        pythia_.particleData.tau0(kTau) > pythia_.parm("ParticleDecays:tau0Max");
    return pythia_.flag("HadronLevel:all") && pythia_.flag("HadronLevel:Decay") &&
           pythia_.particleData.mayDecay(kTau) && !lives_too_long;
  }

  double of_tau(int id) const { return id == kTau ? tau_minus_ : id == -kTau ? tau_plus_ : 1; }

  double open_share_of_tau(int id) const {
    const auto entry = pythia_.particleData.particleDataEntryPtr(kTau);
    double open = 0;
    double all = 0;
    for (int i = 0; i < entry->sizeChannels(); ++i) {
      const Pythia8::DecayChannel& channel = entry->channel(i);
      // Mode 2 is open for the particle alone, and 3 for the antiparticle.
      if (channel.onMode() == 1 || channel.onMode() == (id > 0 ? 2 : 3)) open += channel.bRatio();
      all += channel.bRatio();
    }
    return all > 0 ? open / all : 1;
  }

  // At the particle's mass in the event, as its decay is, and not at the one in Pythia's table.
  Shares shares(int id, double mass) {
    const auto entry = pythia_.particleData.findParticle(id);
    if (!entry || !decays(*entry)) return {mass, 1, of_tau(id)};
    Shares& known = known_[id];
    if (known.mass == mass) return known;
    known = {mass};
    const double all = entry->resWidth(id, mass);
    const double open = entry->resWidthStore(id, mass);
    if (all > 0) known.open = open / all;
    if (open > 0 && (tau_minus_ != 1 || tau_plus_ != 1)) known.taus = mean_of_taus(*entry, id);
    return known;
  }

  // Over the partial widths that resWidthStore has just left in the channels.
  double mean_of_taus(Pythia8::ParticleDataEntry& entry, int id) {
    Pythia8::ParticleData& data = pythia_.particleData;
    double weighted = 0;
    double open = 0;
    for (int i = 0; i < entry.sizeChannels(); ++i) {
      const Pythia8::DecayChannel& channel = entry.channel(i);
      double width = channel.currentBR();
      open += width;
      for (int j = 0; j < channel.multiplicity() && width > 0; ++j) {
        const int product = id > 0 ? channel.product(j) : data.antiId(channel.product(j));
        if (std::abs(product) != std::abs(id)) width *= shares(product, data.m0(product)).taus;
      }
      weighted += width;
    }
    return weighted / open;
  }

  Pythia8::Pythia& pythia_;
  bool any_ = false;
  double tau_minus_ = 1;
  double tau_plus_ = 1;
  std::map<int, Shares> known_;  // at the last mass that was asked for
};

}  // namespace mcdelta::detail
