// What a user asked for: process lines with their multi-particle labels resolved.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "model/diagram_rules.hpp"
#include "process/orders.hpp"

namespace mcdelta::process {

// A bound on a coupling's power in the Born amplitude: "QED=2" and "QED<=2", or "QED==2".
struct OrderBound {
  int power = 0;
  bool exact = false;
  bool allows(int given) const { return exact ? given == power : given <= power; }
  bool operator==(const OrderBound&) const = default;
};

struct Line {
  std::string text;                    // as the user wrote it, for messages
  std::vector<std::vector<int>> legs;  // the PDG codes that each leg allows; two incoming first
  std::optional<OrderBound> qcd;
  std::optional<OrderBound> qed;
  model::DiagramFilter filter{};

  bool allows(Orders orders) const {
    return (!qcd || qcd->allows(orders.qcd)) && (!qed || qed->allows(orders.qed));
  }
};

using Specification = std::vector<Line>;

}  // namespace mcdelta::process
