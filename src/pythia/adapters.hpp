// Our random streams, parton densities and events, in the forms that Pythia takes.
#pragma once

#include <algorithm>
#include <optional>
#include <sstream>

#include "Pythia8/Pythia.h"
#include "core/random.hpp"
#include "event/lhe_writer.hpp"
#include "model/particles.hpp"
#include "pdf/set.hpp"

namespace mcdelta::pythia {

// Before the particles of the hard event, Pythia's record has the whole system and the beams.
inline constexpr int kFirstHardEntry = 3;

inline FourVector<double> four_vector(const Pythia8::Vec4& p) {
  return {p.e(), p.px(), p.py(), p.pz()};
}

class RandomEngine : public Pythia8::RndmEngine {
 public:
  void restart(const StreamKey& key) { stream_ = RandomStream(key); }
  double flat() override { return stream_(); }

 private:
  RandomStream stream_{StreamKey{}};
};

class Densities : public Pythia8::PDF {
 public:
  // With `frozen_q2`, they are those of that scale at every scale.
  Densities(int beam, const pdf::Set& set, std::optional<double> frozen_q2 = std::nullopt)
      : PDF(beam),
        set_(set),
        sign_(set.description().particle > 0 ? 1 : -1),
        frozen_q2_(frozen_q2) {
    xg = xd = xu = xs = xc = xb = xdbar = xubar = xsbar = xcbar = xbbar = xgamma = xlepton = 0;
    cSymmetric(false);
    bSymmetric(false);
  }

 private:
  // Pythia asks again for each species, and expects a quark and its antiquark at once.
  void xfUpdate(int id, double x, double q2) override {
    // The shower runs below the lowest scale of most grids, where Pythia freezes its own sets too.
    q2 = frozen_q2_.value_or(std::max(q2, set_.lowest_q2()));
    const int species = std::abs(id);
    if (species == 0 || species == model::kGluon) {
      xg = set_.xf(model::kGluon, x, q2);
    } else if (species <= model::kBottom) {
      const std::array quarks = {&xd, &xu, &xs, &xc, &xb};
      const std::array antiquarks = {&xdbar, &xubar, &xsbar, &xcbar, &xbbar};
      *quarks[species - 1] = set_.xf(sign_ * species, x, q2);
      *antiquarks[species - 1] = set_.xf(-sign_ * species, x, q2);
    }
  }

  const pdf::Set& set_;
  int sign_;
  std::optional<double> frozen_q2_;
};

// Hands events to Pythia's own Les Houches reader as text, one at a time. So Pythia finds the same
// scales in them as it does in the file.
class EventFeed {
 public:
  explicit EventFeed(event::RunInfo run) {
    run.card_text.clear();
    run.weight_groups.clear();
    header_.str(event::lhe_opening(run));
    stream_.str(header_.str());
  }

  // Call it once, when the settings are made.
  void connect(Pythia8::Pythia& pythia, bool dipole_scales) {
    pythia.readString("Beams:frameType = 5");
    pythia.setLHAupPtr(std::make_shared<Pythia8::LHAupLHEF>(
        const_cast<Pythia8::Info*>(&pythia.info), &stream_, &header_, false, dipole_scales));
  }

  // If Pythia drops it and asks for another, it meets the end of the file.
  void offer(const event::Event& hard) {
    plain_ = hard;
    plain_.weights.clear();
    text_.clear();
    event::append_event(text_, plain_);
    stream_.clear();
    stream_.str(text_);
  }

 private:
  std::istringstream header_;  // Pythia reads the opening twice
  std::istringstream stream_;
  event::Event plain_;
  std::string text_;
};

}  // namespace mcdelta::pythia
