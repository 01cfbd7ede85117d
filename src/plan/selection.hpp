// Which Borns a process line means, and the refusal of those that we cannot compute correctly.
// Every function here throws InputError with the cause and the way out.
#pragma once

#include <set>

#include "diagrams/propagators.hpp"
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

// Each of the `pairs` must be a history of the real process, and none may be one of QCD too.
void refuse_unless_photons_cut(const process::Line& line, const Flavours& flavours,
                               const std::vector<History>& pairs, const Real& real);

// At NLO, a filter must treat the Born, its real emission and its loops alike.
void refuse_unless_filter_is_safe(const model::Model& model, const process::Line& line,
                                  process::Orders orders);

void refuse_unless_loops_supported(const model::Model& model, const process::Line& line,
                                   const Flavours& born, process::Orders orders);

phase_space::BornJets born_jets(const model::Model& model, const Flavours& born,
                                process::Orders orders);

// The two legs that a propagator joins, if one of its sides has just two and they are not the
// beams.
std::vector<std::vector<int>> two_leg_sides(const diagrams::Propagator& propagator,
                                            std::size_t legs);

// The legs of a bit mask, in rising order.
std::vector<int> legs_of(unsigned mask);

}  // namespace mcdelta::plan
