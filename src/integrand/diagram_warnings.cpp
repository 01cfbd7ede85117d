#include "integrand/diagram_warnings.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <optional>
#include <set>
#include <span>

#include "core/isa.hpp"
#include "integrand/diagram_probes.hpp"
#include "model/names.hpp"
#include "plan/resonances.hpp"
#include "plan/selection.hpp"

namespace mcdelta::integrand {
namespace {

struct LineTree {
  process::Flavours flavours;
  process::Orders orders;
};

double count_diagrams(const model::Model& model, const LineTree& tree) {
  std::vector<double> counts;
  const diagrams::Diagrams found = diagrams::find_trees(model, tree.flavours, tree.orders);
  for (const diagrams::Current& current : found.currents) {
    double sum = current.branches.empty() ? 1 : 0;
    for (const diagrams::Branch& branch : current.branches) {
      double product = 1;
      for (const int input : branch.inputs) product *= input == diagrams::kNone ? 1 : counts[input];
      sum += product;
    }
    counts.push_back(sum);
  }
  return counts.empty() ? 0 : counts.back();
}

class LineReview {
 public:
  LineReview(const Problem& problem, int process_id)
      : problem_(problem),
        id_(process_id),
        model_(problem.setup.plan.libraries[process_id - 1]->model()),
        name_(fmt::format("\"{}\"", problem.card.processes[process_id - 1].text)) {
    std::set<const tree::Amplitude*> known;
    const auto add = [&](const plan::Subprocesses& one, const tree::Amplitude* amplitude,
                         int emissions) {
      if (one.family->process_id != id_ || !known.insert(amplitude).second) return;
      trees_.push_back(
          {one.members.front(), one.family->orders + process::Orders{.qcd = emissions}});
      drops_interference_ =
          drops_interference_ || (emissions == 0 && !amplitude->colour().dropped.empty());
    };
    for (const auto& born : problem.setup.plan.born_classes) add(born, born.born->amplitude, 0);
    borns_ = trees_.size();
    for (const auto& real : problem.setup.plan.real_classes) add(real, real.real->amplitude, 1);
  }

  std::optional<std::string> of_gauge() const {
    const model::DiagramFilter& filter = model_.rules().filter;
    if (filter.is_empty()) return std::nullopt;
    const model::Model widthless(model_.parameters(), {model::kZ, model::kW, model::kHiggs});
    tree::Library whole(widthless);
    tree::Library kept(widthless.with_rules({.filter = filter}));
    for (const LineTree& tree : trees_) {
      if (count_diagrams(kept.model(), tree) == count_diagrams(widthless, tree)) continue;
      const tree::Amplitude* all = whole.find(tree.flavours, tree.orders);
      if (all == nullptr) continue;
      const GaugeFault fault = with_target(selected_isa(), [&]<class Target>(Target) {
        return find_gauge_fault<Target>(*kept.find(tree.flavours, tree.orders), *all);
      });
      if (fault == GaugeFault::none) continue;
      return fmt::format(
          "the filter of {} breaks gauge invariance: in {}, {}. The result depends on the gauge, "
          "and its "
          "tails at high energy may be far too large. Remove the filter, unless that is the "
          "definition that you want.",
          name_, model::reaction_name(tree.flavours),
          fault == GaugeFault::growth ? "the amplitude grows with the energy"
                                      : "a gluon or a photon no longer obeys its Ward identity");
    }
    return std::nullopt;
  }

  // Without the Ward identity, a photon that makes a pair of quarks has a pole of second order.
  std::optional<std::string> of_quark_pairs() const {
    const auto has_pair = [&](const plan::RealClass& one) {
      const plan::History& history = one.real->own_history();
      return one.family->process_id == id_ && history.branching == plan::Branching::photon &&
             history.sister >= 2;
    };
    if (std::ranges::none_of(problem_.setup.plan.real_classes, has_pair)) return std::nullopt;
    return fmt::format(
        "the real emission of {} has a photon that makes two collinear quarks. Without gauge "
        "invariance that can "
        "make the cross section many times too large. Leave the photon out too, with $$ a.",
        name_);
  }

  std::optional<std::string> of_removal() const {
    if (!model_.rules().removes_resonances) return std::nullopt;
    const model::Model unremoved = model_.with_rules({.filter = model_.rules().filter});
    for (const auto& [flavours, orders] : trees_) {
      for (const auto& propagator : diagrams::propagators(unremoved, flavours, orders)) {
        if (!model::is_coloured(propagator.pdg) ||
            !plan::can_be_on_shell(unremoved, flavours, propagator))
          continue;
        return fmt::format(
            "{} is defined by diagram removal: {} and its like lose their diagrams with a resonant "
            "{}, and the "
            "interference with those. That breaks gauge invariance. The diagrams belong to {}, "
            "which needs a sample of its own.",
            name_, model::reaction_name(flavours), model::particle_name(propagator.pdg),
            model::reaction_name(plan::undecayed(unremoved, flavours, propagator)));
      }
    }
    return std::nullopt;
  }

  // An emission recoils against the whole event, and so moves the mass of a pair of jets.
  std::optional<std::string> of_resonant_jets() const {
    if (!model_.rules().separates_singlets) return std::nullopt;
    for (const auto& [flavours, orders] : std::span(trees_).first(borns_)) {
      for (const auto& propagator : diagrams::propagators(model_, flavours, orders)) {
        if (!plan::can_be_on_shell(model_, flavours, propagator) ||
            !model_.is_light_parton(flavours[plan::legs_of(propagator.legs).front()])) {
          continue;
        }
        return fmt::format(
            "{} has a resonant {} that decays to jets, in {}. The subtraction does not keep its "
            "mass, so the "
            "integration can take hours, and many weights are negative. Add $$ w+ w- z to the "
            "process, and make "
            "that boson a final particle of another sample.",
            name_, model::particle_name(propagator.pdg), model::reaction_name(flavours));
      }
    }
    return std::nullopt;
  }

  std::optional<std::string> of_interference() const {
    if (!drops_interference_) return std::nullopt;
    const Share share = with_target(selected_isa(), [&]<class Target>(Target) {
      return dropped_interference<Target>(problem_, id_);
    });
    return fmt::format(
        "{} leaves out the interference between diagrams that pair its quarks in different ways, "
        "since its "
        "correction needs electroweak loops. At Born level that is {:.2g}% +- {:.1g}% of the cross "
        "section. "
        "matching.scheme = \"born\" has it.",
        name_, 100 * share.value, 100 * share.error);
  }

 private:
  const Problem& problem_;
  int id_;
  const model::Model& model_;
  std::string name_;
  std::vector<LineTree> trees_;  // one for each amplitude, the Borns first
  std::size_t borns_ = 0;
  bool drops_interference_ = false;
};

}  // namespace

std::vector<std::string> diagram_warnings(const Problem& problem) {
  std::vector<std::string> texts;
  for (int id = 1; id <= std::ssize(problem.card.processes); ++id) {
    const LineReview review(problem, id);
    const std::optional<std::string> gauge = review.of_gauge();
    for (const auto& text :
         {gauge, gauge ? review.of_quark_pairs() : std::nullopt, review.of_removal(),
          review.of_resonant_jets(), review.of_interference()}) {
      if (text) texts.push_back(*text);
    }
  }
  return texts;
}

}  // namespace mcdelta::integrand
