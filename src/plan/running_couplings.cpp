#include "plan/running_couplings.hpp"

#include <fmt/format.h>

#include "core/error.hpp"
#include "model/names.hpp"

namespace mcdelta::plan {

void refuse_mixed_running_powers(const Plan& plan, const Request& request) {
  const auto require = [&](bool has_one_power, const Subprocesses& subprocesses) {
    if (has_one_power) return;
    throw InputError(fmt::format(
        "\"{}\" has diagrams with different powers of the running Yukawa couplings in {}, which "
        "cannot be taken to the renormalisation scale apart. Set model.yukawa_scheme = "
        "\"on-shell\", or leave model.yukawa_b and model.yukawa_c out as well.",
        request.processes[subprocesses.family->process_id - 1].text,
        model::reaction_name(subprocesses.members.front())));
  };
  for (const BornClass& born_class : plan.born_classes) {
    require(born_class.born->amplitude->running_power().has_value(), born_class);
    if (!born_class.loops) continue;
    for (const loop::Part& part : born_class.loops->parts()) {
      require(part.excess_power.has_value(), born_class);
    }
  }
  for (const RealClass& real_class : plan.real_classes) {
    require(real_class.real->amplitude->running_power().has_value(), real_class);
  }
}

}  // namespace mcdelta::plan
