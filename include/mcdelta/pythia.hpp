// Hands a generator's events to a Pythia 8.3 of one's own. It is compiled with that Pythia, and the
// library holds none. docs/api.md is the manual.
#pragma once

#include <cstdlib>
#include <memory>
#include <optional>

#include "Pythia8/Pythia.h"
#include "mcdelta/detail/forced_decays.hpp"
#include "mcdelta/detail/pythia_adapters.hpp"
#include "mcdelta/detail/shower_link.hpp"
#include "mcdelta/generator.hpp"

namespace mcdelta {

#ifdef MCDELTA_PYTHIA_DATA
namespace detail {
// The Pythia that is installed with mcdelta has moved since it was built, and can learn where its
// data are only from the environment.
inline const int kPythiaDataNamed = ::setenv("PYTHIA8DATA", MCDELTA_PYTHIA_DATA, 0);
}  // namespace detail
#endif

// Each thread may have a feed of its own, with its own Pythia, for the events of one generator.
class PythiaFeed {
 public:
  // Gives Pythia the settings, the PDF and the random numbers that `mcdelta shower` would use. Add
  // any settings of your own, then call pythia.init().
  PythiaFeed(const Generator& generator, Pythia8::Pythia& pythia)
      : pythia_(pythia), link_(generator), feed_(link_.opening()) {
    if (!pythia.settings.getIsInit()) {
      throw InputError("Pythia has not found its data. Name its folder xmldoc in PYTHIA8DATA.");
    }
    for (const auto& [text, place] : link_.settings()) {
      if (pythia.readString(text) && !pythia.settings.unfinishedInput()) continue;
      throw InputError(place, "Pythia refuses \"" + text +
                                  "\". Check its name and its range in Pythia's manual.");
    }
    feed_.connect(pythia, detail::reads_dipole_scales(pythia));
    if (const auto densities = link_.densities()) {
      pythia.setPDFPtr(std::make_shared<detail::Densities>(link_.beam(0), densities),
                       std::make_shared<detail::Densities>(link_.beam(1), densities));
    }
    random_->use(link_.randoms(0));
    pythia.setRndmEnginePtr(random_);
  }

  // In place of pythia.next(): the result is in pythia.event, unless Pythia gives up and this is
  // false. The event's number and the card's seed choose the random numbers.
  bool shower(const Event& event) {
    if (!feed_.has_been_read()) {
      throw InputError("Pythia has not started. Call pythia.init() after making the PythiaFeed.");
    }
    feed_.offer(link_.text(event));
    random_->use(link_.randoms(event.number));
    if (!forced_) forced_.emplace(pythia_);
    const bool showered = pythia_.next();
    branching_ratio_ = forced_->of_last_taus();
    for (const Particle& particle : event.particles) {
      if (particle.status != 1) continue;
      branching_ratio_ *= forced_->of_resonance(particle.id, particle.mass);
    }
    return showered;
  }

  // Of the event last showered: the factor that its weights need if the settings close decay
  // channels of resonances or taus, and otherwise 1.
  double branching_ratio() const { return branching_ratio_; }

 private:
  Pythia8::Pythia& pythia_;
  detail::ShowerLink link_;
  detail::TextFeed feed_;
  std::shared_ptr<detail::RandomEngine> random_ = std::make_shared<detail::RandomEngine>();
  std::optional<detail::ForcedDecays> forced_;  // once Pythia has started
  double branching_ratio_ = 1;
};

}  // namespace mcdelta
