#include "plan/opened_processes.hpp"

#include <map>
#include <optional>
#include <set>
#include <utility>

#include "model/particles.hpp"
#include "plan/resonances.hpp"
#include "plan/selection.hpp"

namespace mcdelta::plan {
namespace {

// What makes a boson's propagator large, in terms that an emission of partons leaves as they are.
struct Enhancement {
  process::Orders born_orders;
  std::multiset<int> final_particles;  // without light partons, as are the next
  std::multiset<int> decay_products;
  int species = 0;
  bool is_resonant = false;

  auto operator<=>(const Enhancement&) const = default;
};

std::multiset<int> without_partons(const model::Model& model, const Flavours& flavours,
                                   unsigned legs) {
  std::multiset<int> particles;
  for (const int leg : legs_of(legs)) {
    if (!model.is_light_parton(flavours[leg])) particles.insert(flavours[leg]);
  }
  return particles;
}

std::optional<Enhancement> enhancement_of(const model::Model& model, const Family& family,
                                          const Flavours& flavours,
                                          const diagrams::Propagator& propagator) {
  if (model::is_coloured(propagator.pdg) || model::is_lepton(propagator.pdg)) return std::nullopt;
  const unsigned all = (1U << flavours.size()) - 1;
  Enhancement enhancement{family.orders, without_partons(model, flavours, all),
                          without_partons(model, flavours, propagator.legs),
                          model::species(propagator.pdg),
                          can_be_on_shell(model, flavours, propagator)};
  if (enhancement.is_resonant) return enhancement;
  const bool is_spacelike = legs_of(propagator.legs).front() == 1;
  const bool has_side_of_partons = enhancement.decay_products.empty() ||
                                   enhancement.decay_products == enhancement.final_particles;
  if (!is_spacelike || !has_side_of_partons) return std::nullopt;
  enhancement.decay_products.clear();
  return enhancement;
}

// The members of a class have the same diagrams, so the first stands for all.
std::map<Enhancement, diagrams::Propagator> enhancements_of(const Plan& plan,
                                                            const Subprocesses& subprocesses,
                                                            int emissions) {
  const Family& family = *subprocesses.family;
  if (!can_have_boson_propagator(family.orders)) return {};
  const model::Model& model = plan.model(family);
  const Flavours& flavours = subprocesses.members.front();
  std::map<Enhancement, diagrams::Propagator> found;
  for (const diagrams::Propagator& propagator :
       diagrams::propagators(model, flavours, family.orders + process::Orders{.qcd = emissions})) {
    if (const auto enhancement = enhancement_of(model, family, flavours, propagator)) {
      found.try_emplace(*enhancement, propagator);
    }
  }
  return found;
}

// The Born with this enhancement in which a final quark has come from an incoming gluon, or else
// the real process itself.
Flavours born_of_exchange(const model::Model& model, const Family& family, const Flavours& real,
                          const Enhancement& exchange) {
  const auto is_exchange = [&](const Flavours& born, const diagrams::Propagator& propagator) {
    const auto found = enhancement_of(model, family, born, propagator);
    return found && !found->is_resonant && found->species == exchange.species;
  };
  for (const int beam : {0, 1}) {
    for (int leg = 2; leg < std::ssize(real) && real[beam] == model::kGluon; ++leg) {
      if (model::species(real[leg]) > model::kBottom) continue;
      const Flavours born = process::canonical(model, process::merged(real, leg, beam));
      for (const diagrams::Propagator& propagator :
           diagrams::propagators(model, born, family.orders)) {
        if (is_exchange(born, propagator)) return born;
      }
    }
  }
  return real;
}

}  // namespace

std::vector<OpenedProcess> find_opened_processes(const Plan& plan) {
  if (plan.real_classes.empty()) return {};
  std::map<Enhancement, diagrams::Propagator> of_borns;
  for (const BornClass& born_class : plan.born_classes) {
    of_borns.merge(enhancements_of(plan, born_class, 0));
  }
  std::vector<OpenedProcess> opened;
  std::set<std::pair<int, bool>> named;
  for (const RealClass& real_class : plan.real_classes) {
    const Family& family = *real_class.family;
    const model::Model& model = plan.model(family);
    const Flavours& real = real_class.members.front();
    for (const auto& [enhancement, propagator] : enhancements_of(plan, real_class, 1)) {
      const bool is_resonant = enhancement.is_resonant;
      if (of_borns.contains(enhancement) || !named.emplace(family.process_id, is_resonant).second)
        continue;
      opened.push_back({family.process_id, real, propagator.pdg, is_resonant,
                        is_resonant ? undecayed(model, real, propagator)
                                    : born_of_exchange(model, family, real, enhancement)});
    }
  }
  return opened;
}

}  // namespace mcdelta::plan
