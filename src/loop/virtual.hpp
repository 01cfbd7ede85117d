// The plan of a one-loop QCD correction: built once from the flavours, then shared by all threads.
// evaluator_lanes.hpp runs it.
#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "model/model.hpp"
#include "process/orders.hpp"

namespace mcdelta::loop {

struct Plan;

// The cause, as a clause for an error message, if the loops of this Born are beyond the engine.
std::optional<std::string> why_unsupported(const model::Model& model,
                                           const std::vector<int>& flavours,
                                           process::Orders born_orders);

// Flavour assignments that share a tree amplitude share their loops too if this is the same.
std::string loop_signature(const std::vector<int>& flavours, process::Orders born_orders);

// All give the same result; the last two are checks of the engine.
enum class Method : std::uint8_t {
  fastest,
  diagrams,     // even where the quark form factor is the answer
  other_gauge,  // diagrams, with p / E added to the polarisations of each gluon
};

// The loops that have one power of the running Yukawa couplings. Those whose power is not the
// Born's, such as the top loops of h b b~, are closed loops of quarks, and their sum is finite.
struct Part {
  std::optional<int> excess_power;  // over the Born's; unset for loops that have several
  std::shared_ptr<const Plan> plan;
};

class Virtual {
 public:
  // Throws InputError if why_unsupported has a cause.
  Virtual(const model::Model& model, const std::vector<int>& flavours, process::Orders born_orders,
          Method method = Method::fastest);

  // A rough count of the floating-point operations for one point.
  double operations() const;

  // The first has the Born's power.
  const std::vector<Part>& parts() const { return parts_; }

 private:
  std::vector<Part> parts_;
};

}  // namespace mcdelta::loop
