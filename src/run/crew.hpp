// The other ranks of a run. The first rank reads the card, holds the folder and tells them what to
// join in; so they need no file but the PDF and the Sudakov tables.
#pragma once

#include "integrand/workers.hpp"
#include "sampling/integrator.hpp"

namespace mcdelta::run {

// What the other ranks have spent.
struct Effort {
  double cpu_seconds = 0;
  loop::Counts loops;
};

enum class Order { integrate, fill_histograms, make_events, report };

// For the first rank. Alone, it does nothing.
class Crew {
 public:
  // Throws InputError unless every rank can make the same problem of the card.
  Crew(sampling::Ranks ranks, const integrand::Problem& problem);

  // It must be followed at once by the first rank's own part: integrate_problem,
  // fixed_order_histograms, write_events or the rest of take_effort.
  void give(Order order, const sampling::Integral& integral = {}) const;

  // Since the last call.
  Effort take_effort() const;

 private:
  sampling::Ranks ranks_;
};

// For the other ranks. It ends by throwing sampling::Dismissed.
[[noreturn]] void serve_in_crew(sampling::Ranks ranks, int threads);

}  // namespace mcdelta::run
