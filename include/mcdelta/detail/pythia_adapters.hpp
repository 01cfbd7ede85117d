// Random numbers, parton densities and Les Houches text, in the forms that Pythia takes. The
// program uses them too. They are no part of the interface, and may change.
#pragma once

#include <array>
#include <cstdlib>
#include <functional>
#include <memory>
#include <optional>
#include <sstream>
#include <string>
#include <utility>

#include "Pythia8/Pythia.h"

namespace mcdelta::detail {

class RandomEngine : public Pythia8::RndmEngine {
 public:
  void use(std::function<double()> stream) { stream_ = std::move(stream); }
  double flat() override { return stream_(); }

 private:
  std::function<double()> stream_;
};

class Densities : public Pythia8::PDF {
 public:
  // The function gives x f(id, x, Q^2) in a hadron. Pythia conjugates that for an antihadron.
  Densities(int beam, std::function<double(int, double, double)> function)
      : PDF(beam), function_(std::move(function)) {
    xg = xd = xu = xs = xc = xb = xdbar = xubar = xsbar = xcbar = xbbar = xgamma = xlepton = 0;
    cSymmetric(false);
    bSymmetric(false);
  }

 private:
  // Pythia asks again for each species, and expects a quark and its antiquark at once.
  void xfUpdate(int id, double x, double q2) override {
    constexpr int kGluon = 21;
    const std::array quarks = {&xd, &xu, &xs, &xc, &xb};
    const std::array antiquarks = {&xdbar, &xubar, &xsbar, &xcbar, &xbbar};
    const int species = std::abs(id);
    if (species == 0 || species == kGluon) {
      xg = function_(kGluon, x, q2);
    } else if (species <= static_cast<int>(quarks.size())) {
      *quarks[species - 1] = function_(species, x, q2);
      *antiquarks[species - 1] = function_(-species, x, q2);
    }
  }

  std::function<double(int, double, double)> function_;
};

inline bool reads_dipole_scales(Pythia8::Pythia& pythia) {
  return pythia.flag("Beams:setProductionScalesFromLHEF") ||
         pythia.flag("Beams:setDipoleShowerStartingScalesFromLHEF");
}

// Hands events to Pythia's own Les Houches reader as text, one at a time. So Pythia finds the same
// scales in them as it does in the file.
class TextFeed {
 public:
  explicit TextFeed(const std::string& opening) {
    source_->header.str(opening);
    source_->events.str(opening);
  }

  // Call it once, when the settings are made.
  void connect(Pythia8::Pythia& pythia, bool dipole_scales) {
    pythia.readString("Beams:frameType = 5");
    source_->reader.emplace(const_cast<Pythia8::Info*>(&pythia.info), &source_->events,
                            &source_->header, false, dipole_scales);
    pythia.setLHAupPtr({source_, &*source_->reader});
  }

  // By Pythia's init().
  bool has_been_read() const { return source_->reader && source_->reader->sizeProc() > 0; }

  // If Pythia drops it and asks for another, it meets the end of the file.
  void offer(const std::string& event) {
    source_->events.clear();
    source_->events.str(event);
  }

 private:
  // Pythia shares it, and may outlive the feed.
  struct Source {
    std::istringstream header, events;  // Pythia reads the opening twice
    std::optional<Pythia8::LHAupLHEF> reader;
  };
  std::shared_ptr<Source> source_ = std::make_shared<Source>();
};

}  // namespace mcdelta::detail
