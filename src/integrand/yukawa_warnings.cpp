#include "integrand/yukawa_warnings.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <set>

#include "diagrams/search.hpp"
#include "integrand/problem.hpp"
#include "model/names.hpp"
#include "model/yukawa.hpp"

namespace mcdelta::integrand {
namespace {

void warn_of_pole_mass(const Problem& problem, int quark, std::vector<Warning>& warnings) {
  if (model::has_running_yukawa(problem.card.model, quark)) return;
  const std::string name = model::particle_name(quark);
  warnings.push_back(
      {problem.card.process_place,
       fmt::format(
           "the {0} quark is massless, and model.yukawa_{0} = {1} is taken as the pole "
           "mass in its Yukawa coupling. The corrections to that coupling then have a "
           "large logarithm. Set model.yukawa_scheme = \"msbar\", and give the MS-bar mass.",
           name, problem.setup.plan.model().yukawa_mass(quark))});
}

// A line takes its lowest order, which a light quark's coupling takes away from the ggH vertex.
void warn_of_lost_gluon_fusion(const Problem& problem, std::vector<Warning>& warnings) {
  std::set<int> named;
  for (const plan::BornClass& born_class : problem.setup.plan.born_classes) {
    const plan::Family& family = *born_class.family;
    const process::Line& line = problem.card.processes[family.process_id - 1];
    const process::Flavours& born = born_class.members.front();
    const bool has_other_higgs_vertex =
        family.orders.qed == 1 && std::ranges::count(born, model::kHiggs) == 1 &&
        diagrams::heavy_top_vertices(family.orders, static_cast<int>(born.size())) == 0;
    if (line.qcd || !has_other_higgs_vertex || !named.insert(family.process_id).second) continue;
    warnings.push_back(
        {problem.card.process_place,
         fmt::format("\"{}\" has its lowest order in {}, so it has no diagram with the ggH vertex. "
                     "For those, add a line with QCD=={}, or leave the Yukawa couplings of light "
                     "quarks out.",
                     line.text, model::reaction_name(born), family.orders.qcd + 2)});
  }
}

}  // namespace

void warn_of_yukawa_couplings(const Problem& problem, std::vector<Warning>& warnings) {
  const model::Model& model = problem.setup.plan.model();
  bool has_light_coupling = false;
  for (const int quark : {model::kCharm, model::kBottom}) {
    if (!model.is_light_parton(quark) || model.yukawa_mass(quark) == 0) continue;
    has_light_coupling = true;
    warn_of_pole_mass(problem, quark, warnings);
  }
  if (has_light_coupling && model.parameters().heavy_top_vertex) {
    warn_of_lost_gluon_fusion(problem, warnings);
  }
}

}  // namespace mcdelta::integrand
