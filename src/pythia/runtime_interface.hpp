// Pythia's run-time interface for MC@NLO-Delta (arXiv:2002.12716, section 4): the stopping scales
// and dead zones of a real event.
#pragma once

#include <memory>
#include <string>
#include <vector>

#include "event/event.hpp"
#include "event/run_info.hpp"

namespace mcdelta::pythia {

// One end of a dipole of the Born that is left when the last parton is taken back. Positions are
// those of the real event, from 0.
struct ReportedStop {
  int emitter = 0;
  int partner = 0;
  double scale = 0;  // GeV
  bool dead = false;
};

struct StopReport {
  std::vector<FourVector<double>> momenta;  // as Pythia has read them
  std::vector<ReportedStop> stops;          // for every last branching that it finds
};

class RuntimeInterface {
 public:
  // `matching` is the text of pythia.cmnd.
  RuntimeInterface(const event::RunInfo& run, const std::string& matching);
  ~RuntimeInterface();

  // The event must list no resonances, and the emitted parton last: Pythia looks into the Born with
  // positions of the real event. The result is valid until the next call.
  const StopReport& stops(const event::Event& real);

 private:
  struct State;
  std::unique_ptr<State> state_;
};

}  // namespace mcdelta::pythia
