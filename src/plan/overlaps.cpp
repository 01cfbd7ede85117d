#include "plan/overlaps.hpp"

#include <algorithm>
#include <map>
#include <set>
#include <tuple>
#include <utility>

#include "plan/resonances.hpp"
#include "plan/selection.hpp"
#include "process/filter_syntax.hpp"

namespace mcdelta::plan {
namespace {

// A cut this many widths above a boson's mass leaves 3% of its peak.
constexpr double kPeakWidths = 5;

using HardProcess = std::pair<process::Orders, Flavours>;
using LinesByProcess = std::map<HardProcess, std::vector<OverlappingLine>>;

std::set<Flavours> all_members(const model::Model& model, const Subprocesses& subprocesses) {
  std::set<Flavours> all;
  for (const Flavours& member : subprocesses.members) {
    all.insert(process::canonical(model, member));
    if (subprocesses.with_mirror) all.insert(process::canonical(model, process::mirrored(member)));
  }
  return all;
}

bool peaks_within_cuts(const model::Model& model, const Family& family, const Flavours& born,
                       const diagrams::Propagator& propagator) {
  const std::vector<int> legs = legs_of(propagator.legs);
  return legs.size() == 2 && can_be_on_shell(model, born, propagator) &&
         family.cuts.lowest_mass(propagator.legs) <
             model.mass(propagator.pdg) + kPeakWidths * model.width(propagator.pdg);
}

// Each Born as it is, and with each of its resonances left undecayed.
LinesByProcess hard_processes(const Plan& plan) {
  LinesByProcess lines;
  for (const BornClass& born_class : plan.born_classes) {
    const Family& family = *born_class.family;
    const model::Model& model = plan.model(family);
    for (const Flavours& born : all_members(model, born_class)) {
      lines[{family.orders, born}].push_back({family.process_id, born, std::nullopt});
      if (!can_have_boson_propagator(family.orders)) continue;
      for (const diagrams::Propagator& propagator :
           diagrams::propagators(model, born, family.orders)) {
        if (!peaks_within_cuts(model, family, born, propagator)) continue;
        lines[{family.orders + process::Orders{.qed = -1}, undecayed(model, born, propagator)}]
            .push_back({family.process_id, born, propagator.pdg});
      }
    }
  }
  return lines;
}

// All that one QCD branching can turn into one of these.
std::set<HardProcess> before_branching(const model::Model& model,
                                       const std::set<HardProcess>& processes) {
  std::set<HardProcess> earlier;
  for (const auto& [orders, flavours] : processes) {
    for (int emitted = 2; emitted < std::ssize(flavours); ++emitted) {
      if (orders.qcd == 0 || !model.is_light_parton(flavours[emitted])) continue;
      for (int sister = 0; sister < std::ssize(flavours); ++sister) {
        if (sister == emitted || !process::mother(flavours[emitted], flavours[sister], sister < 2))
          continue;
        earlier.emplace(orders + process::Orders{.qcd = -1},
                        process::canonical(model, process::merged(flavours, emitted, sister)));
      }
    }
  }
  return earlier;
}

// Keeps the plainest overlap of each pair of lines.
class OverlapList {
 public:
  explicit OverlapList(const Plan& plan) : plan_(plan) {}

  void add(const std::vector<OverlappingLine>& wholes, const std::vector<OverlappingLine>& parts,
           int extra_jets) {
    for (const OverlappingLine& whole : wholes) {
      for (const OverlappingLine& part : parts) add({whole, part, extra_jets});
    }
  }

  std::vector<Overlap> all() const {
    std::vector<Overlap> overlaps;
    for (const auto& entry : by_lines_) overlaps.push_back(entry.second);
    return overlaps;
  }

 private:
  // Two decays of one boson are different events, or else the Borns themselves overlap.
  void add(const Overlap& overlap) {
    const auto& [whole, part, extra_jets] = overlap;
    if (whole.process_id == part.process_id) return;
    if (whole.resonance && whole.resonance == part.resonance) return;
    if (!share_a_diagram(part, whole)) return;
    Overlap& known = by_lines_.try_emplace(std::minmax(whole.process_id, part.process_id), overlap)
                         .first->second;
    if (intricacy(overlap) < intricacy(known)) known = overlap;
  }

  // Whether the other line's filter leaves this one a diagram. A decay is no part of such a filter.
  bool share_a_diagram(const OverlappingLine& own, const OverlappingLine& other) const {
    if (own.resonance || other.resonance) return true;
    const model::Model& model = plan_.libraries[own.process_id - 1]->model();
    const model::DiagramFilter both = process::both_filters(
        model.rules().filter, plan_.libraries[other.process_id - 1]->model().rules().filter);
    return both.is_empty() ||
           !diagrams::possible_orders(model.with_rules({.filter = both}), own.born).empty();
  }

  static std::tuple<int, bool, bool> intricacy(const Overlap& overlap) {
    return {overlap.extra_jets, overlap.whole.resonance.has_value(),
            overlap.part.resonance.has_value()};
  }

  const Plan& plan_;
  std::map<std::pair<int, int>, Overlap> by_lines_;
};

}  // namespace

std::vector<Overlap> find_overlaps(const Plan& plan) {
  if (plan.libraries.size() < 2) return {};
  const LinesByProcess lines = hard_processes(plan);
  OverlapList overlaps(plan);
  for (const auto& [hard_process, parts] : lines) {
    std::set<HardProcess> origins = {hard_process};
    for (int jets = 0; !origins.empty(); ++jets) {
      for (const HardProcess& origin : origins) {
        const auto wholes = lines.find(origin);
        if (wholes != lines.end()) overlaps.add(wholes->second, parts, jets);
      }
      origins = before_branching(plan.model(), origins);
    }
  }
  return overlaps.all();
}

}  // namespace mcdelta::plan
