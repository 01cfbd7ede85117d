// The model of one process line: its widths, and the rules for its diagrams.
#pragma once

#include <compare>
#include <vector>

#include "plan/plan.hpp"
#include "plan/selection.hpp"

namespace mcdelta::plan {

struct LineModel {
  std::vector<int> widthless_species;
  model::DiagramRules rules;

  // NOLINTNEXTLINE(modernize-use-nullptr): a false alarm on defaulted comparisons
  friend auto operator<=>(const LineModel&, const LineModel&) = default;
};

// `filtered` is any model with the line's filter and no other rule, and the Borns are its own.
LineModel line_model(const model::Model& filtered, const Request& request,
                     const process::Line& line, const SelectedBorns& borns);

}  // namespace mcdelta::plan
