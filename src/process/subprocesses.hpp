// The assignments of flavours that a process line allows, and how a parton in them can split.
#pragma once

#include <optional>
#include <set>
#include <vector>

#include "model/model.hpp"
#include "process/specification.hpp"

namespace mcdelta::process {

// PDG codes, the two incoming ones first.
using Flavours = std::vector<int>;

// Whether they conserve charge and quark number.
bool is_conserving(const Flavours& flavours);

// The one order of the final legs that stands for all: light partons last.
Flavours canonical(const model::Model& model, Flavours flavours);

// Those that conserve charge and quark number, each once and in canonical order.
std::set<Flavours> assignments(const model::Model& model, const Line& line);

// The same with one more light parton in the final state.
std::set<Flavours> real_assignments(const model::Model& model, Line line);

// 1 / n! for each n identical final particles.
double symmetry_factor(const Flavours& flavours);

// With the two beams exchanged.
Flavours mirrored(Flavours flavours);

// The real processes in which a leg has split. The emitted parton is last, and its sister takes the
// leg's place. A final gluon's quark pair appears once, with the quark as the emitted one.
std::vector<Flavours> splittings(const model::Model& model, const Flavours& born, int leg);

// The inverse, for any pair: the parton in the Born that gave these two, if there is one.
std::optional<int> mother(int emitted_pdg, int sister_pdg, bool sister_incoming);

// What a mother has emitted if this sister is left.
int emitted(int mother_pdg, int sister_pdg, bool sister_incoming);

// The Born of a pair that has a mother: the emitted leg is taken out.
Flavours merged(Flavours real, int emitted, int sister);

}  // namespace mcdelta::process
