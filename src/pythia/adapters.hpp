// Our random streams, parton densities and events, in the forms that Pythia takes.
#pragma once

#include <memory>
#include <optional>

#include "Pythia8/Pythia.h"
#include "event/lhe_writer.hpp"
#include "mcdelta/detail/pythia_adapters.hpp"
#include "pythia/inputs.hpp"

namespace mcdelta::pythia {

// Before the particles of the hard event, Pythia's record has the whole system and the beams.
inline constexpr int kFirstHardEntry = 3;

inline FourVector<double> four_vector(const Pythia8::Vec4& p) {
  return {p.e(), p.px(), p.py(), p.pz()};
}

using detail::reads_dipole_scales;

class RandomEngine : public detail::RandomEngine {
 public:
  explicit RandomEngine(const StreamKey& key = {}) { restart(key); }
  void restart(const StreamKey& key) { use(RandomStream(key)); }
};

inline void use_densities(Pythia8::Pythia& pythia, const event::RunInfo& run, const pdf::Set& set,
                          std::optional<double> frozen_q2 = std::nullopt) {
  const auto densities = shower_densities(set, frozen_q2);
  pythia.setPDFPtr(std::make_shared<detail::Densities>(run.beams[0], densities),
                   std::make_shared<detail::Densities>(run.beams[1], densities));
}

// It leaves out the card and the uncertainty weights, which Pythia would only spend time on.
class EventFeed : public detail::TextFeed {
 public:
  explicit EventFeed(const event::RunInfo& run) : TextFeed(plain_opening(run)) {}

  void offer(const event::Event& hard) {
    plain_ = hard;
    plain_.weights.clear();
    text_.clear();
    event::append_event(text_, plain_);
    TextFeed::offer(text_);
  }

 private:
  static std::string plain_opening(event::RunInfo run) {
    run.card_text.clear();
    run.weight_groups.clear();
    return event::lhe_opening(run);
  }

  event::Event plain_;
  std::string text_;
};

}  // namespace mcdelta::pythia
