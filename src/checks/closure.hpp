// `mcdelta closure`: Pythia itself as the witness of the MC counterterms, the radiation maps and
// the stopping scales of a process. docs/closure.md has the methods.
#pragma once

#include <functional>
#include <string>
#include <vector>

#include "checks/check.hpp"
#include "event/run_info.hpp"
#include "integrand/problem.hpp"

namespace mcdelta::checks {

using LineSink = std::function<void(const CheckLine&)>;

struct Subprocess {
  const plan::BornClass* born_class = nullptr;
  int member = 0;

  const process::Flavours& flavours() const { return born_class->members[member]; }
};

// The Borns with these names, such as "g g > t t~". Without names, a few that between them have
// every kind of emitter. Throws InputError for a name that the process does not have.
std::vector<Subprocess> choose_subprocesses(const integrand::Problem& problem,
                                            const std::vector<std::string>& names);

// At one Born point of each subprocess, which is showered `events` times.
void check_first_emissions(const integrand::Problem& problem,
                           const std::vector<Subprocess>& subprocesses, int events,
                           const LineSink& report);

// Delta beside Pythia's probability that no leg of the Born emits above its stopping scale, as
// lines of a table. The two need not be equal.
std::string compare_delta(const integrand::Problem& problem,
                          const std::vector<Subprocess>& subprocesses, int events);

void check_stopping_scales(const integrand::Problem& problem, int points, const LineSink& report);

// For events whose weights mean nothing.
event::RunInfo unit_run_info(const card::Card& card);

}  // namespace mcdelta::checks
