// Finds real emissions with diagrams that correct no Born of the card: those with a boson that can
// go on shell, or that a beam parton radiates in the t channel, where no Born has such a boson.
// They are the leading order of another process, and no subtraction takes them out.
#pragma once

#include <vector>

#include "plan/plan.hpp"

namespace mcdelta::plan {

struct OpenedProcess {
  int process_id = 0;  // of the line with the real emission
  Flavours real;
  int boson = 0;
  bool is_resonant = false;  // or else in the t channel
  Flavours born;             // of the other process; it may have an incoming massive b quark
};

// For each line at most one resonant one, and one in the t channel.
std::vector<OpenedProcess> find_opened_processes(const Plan& plan);

}  // namespace mcdelta::plan
