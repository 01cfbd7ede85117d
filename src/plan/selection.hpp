// Which Borns a process line means, and the refusal of those that we cannot compute correctly.
// Every function here throws InputError with the cause and the way out.
#pragma once

#include <set>

#include "plan/plan.hpp"

namespace mcdelta::plan {

struct SelectedBorns {
  process::Orders orders;
  std::set<Flavours> flavours;
};

// As in MG5_aMC, the Born has the lowest power of alpha, unless the line asks for another.
SelectedBorns select_borns(const model::Model& model, const process::Line& line);

void refuse_unless_finite(const model::Model& model, const Request& request,
                          const process::Line& line, const Flavours& born, process::Orders orders);

void refuse_unless_finite_real(const model::Model& model, const process::Line& line,
                               const Flavours& real, process::Orders orders);

void refuse_unless_loops_supported(const model::Model& model, const process::Line& line,
                                   const Flavours& born, process::Orders orders);

// The legs of a bit mask, in rising order.
std::vector<int> legs_of(unsigned mask);

}  // namespace mcdelta::plan
