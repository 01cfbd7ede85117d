#include "integrand/expression_checks.hpp"

#include <fmt/core.h>

#include <bit>

#include "expression/probe.hpp"

namespace mcdelta::integrand {
namespace {

using expression::Formula;
using expression::Operation;
using expression::Term;

void add_warning(const Formula& formula, const std::string& problem,
                 std::vector<Warning>& warnings) {
  const std::string text = formula.source.in_words() + " " + problem;
  if (std::ranges::count(warnings, text, &Warning::text) == 0)
    warnings.push_back({formula.source.place, text});
}

class FamilyCheck {
 public:
  FamilyCheck(const matching::Setup& setup, const plan::Family& family,
              std::vector<Warning>& warnings)
      : cuts_(family.cuts),
        state_(family.cuts.required.final_state),
        is_nlo_(setup.scheme().is_nlo),
        probe_(state_),
        warnings_(warnings) {}

  void check_conditions() {
    const std::vector<Formula>& conditions = cuts_.required.conditions;
    if (const Formula* unsafe = probe_.unsafe_condition(conditions))
      unsafe->source.refuse(why_unsafe(*unsafe));
    for (const Formula& condition : conditions) {
      const std::optional<bool> at_borns = probe_.at_every_born(condition.root);
      if (at_borns == false) note_no_born(condition);
      if (at_borns == true && condition.root.operation != Operation::number)
        note_all_borns(condition);
      note_lacking_jet(condition);
    }
  }

  // Any bias leaves the sample right, since it multiplies a whole weight.
  void check_numbers(const matching::OwnFormulas& own) {
    if (own.scale && !probe_.is_safe_number(own.scale->root, fks::kLowestScale) && has_borns())
      own.scale->source.refuse(why_unsafe(*own.scale));
    if (own.bias && !probe_.is_safe_number(own.bias->root, 0) && has_borns()) {
      add_warning(
          *own.bias,
          why_unsafe(*own.bias) + " The sample is right, but like events weigh differently.",
          warnings_);
    }
  }

 private:
  bool has_borns() const {
    return std::ranges::none_of(cuts_.required.conditions, [&](const Formula& condition) {
      return probe_.at_every_born(condition.root) == false;
    });
  }

  std::string why_unsafe(const Formula& formula) const {
    const auto ranks = [&](const Term& term) {
      return term.jets() != 0 || std::ranges::any_of(term.momenta, [](const auto& momentum) {
               return !momentum.ranked.empty();
             });
    };
    std::string advice =
        "Keep it away from the Born's own values, such as 0 for the p_T of the whole final state, "
        "and compare no two p_T that are equal there.";
    if (formula.needs_jets && state_.jet_pt < 1) {
      advice = "Its jets have no least p_T to speak of. Set cuts.jet_pt, for example to 30.";
    } else if (state_.flavours.size() == 4 && state_.born_partons() != 1 &&
               formula.root.has(ranks)) {
      advice = "The two tie in p_T at the Born, so treat them alike, as in all(abs(eta(a)) < 2.5).";
    }
    return fmt::format(
        "is not infrared safe for \"{}\": a parton that is soft, or along a beam, changes it. {}",
        in_words(state_), advice);
  }

  void note_no_born(const Formula& condition) {
    const std::string cause = fmt::format("holds for no Born of \"{}\"", in_words(state_));
    if (!is_nlo_ || condition.root.operation == Operation::number) {
      return add_warning(condition, cause + ", so that final state has no events.", warnings_);
    }
    add_warning(condition,
                cause +
                    ", so only the real emission is left. The result is that of one more parton at "
                    "leading order, without a Sudakov factor, and lacks the events that only the "
                    "shower would take past the cut. For NLO, add a j to the process.",
                warnings_);
  }

  void note_all_borns(const Formula& condition) {
    if (!is_nlo_ || !cuts_.spares_emissions()) return;
    add_warning(
        condition,
        fmt::format("holds for every Born of \"{}\", so with cuts.apply_to = \"born\" it "
                    "vetoes none of their emissions. For that, set cuts.apply_to = \"all\".",
                    in_words(state_)),
        warnings_);
  }

  void note_lacking_jet(const Formula& condition) {
    const unsigned extra = 1U << state_.born_partons();
    const auto needs = [&](const Term& term) {
      return (term.jets() & extra) != 0 && term.quantity != expression::Quantity::pt;
    };
    const auto tests = [&](const Term& term) {
      return term.operation == Operation::has_jet || (term.jets() == extra && !needs(term));
    };
    const auto has_test = [&](const Formula& any) { return any.root.has(tests); };
    if (!condition.root.has(needs) || std::ranges::any_of(cuts_.required.conditions, has_test))
      return;
    add_warning(
        condition,
        fmt::format("needs j{0}, and a comparison fails in events without that jet. To say "
                    "what you mean, write count(j) >= {0} and ..., or count(j) < {0} or ...",
                    std::bit_width(extra)),
        warnings_);
  }

  const phase_space::Cuts& cuts_;
  const expression::FinalState& state_;
  bool is_nlo_;
  expression::Probe probe_;
  std::vector<Warning>& warnings_;
};

// In the same order for each family.
std::vector<const Formula*> formulas_of(const matching::Setup& setup, const plan::Family& family) {
  std::vector<const Formula*> all;
  for (const Formula& condition : family.cuts.required.conditions) all.push_back(&condition);
  if (const auto own = setup.formulas.find(&family); own != setup.formulas.end()) {
    if (own->second.scale) all.push_back(&*own->second.scale);
    if (own->second.bias) all.push_back(&*own->second.bias);
  }
  return all;
}

void warn_of_empty_loops(const matching::Setup& setup, std::vector<Warning>& warnings) {
  const std::vector<const Formula*> first = formulas_of(setup, setup.plan.families.front());
  for (std::size_t f = 0; f < first.size(); ++f) {
    for (const std::size_t position : first[f]->empty_loops) {
      const auto is_empty = [&](const plan::Family& family) {
        return std::ranges::count(formulas_of(setup, family)[f]->empty_loops, position) > 0;
      };
      if (!std::ranges::all_of(setup.plan.families, is_empty)) continue;
      add_warning(*first[f],
                  fmt::format("runs over nothing at character {}: no process of the card has those "
                              "particles. Check their names.",
                              position + 1),
                  warnings);
    }
  }
}

}  // namespace

void check_expressions(const matching::Setup& setup, std::vector<Warning>& warnings) {
  if (setup.plan.families.empty() || formulas_of(setup, setup.plan.families.front()).empty())
    return;
  for (const plan::Family& family : setup.plan.families) {
    FamilyCheck check(setup, family, warnings);
    check.check_conditions();
    if (!setup.formulas.empty()) check.check_numbers(setup.formulas.at(&family));
  }
  warn_of_empty_loops(setup, warnings);
}

}  // namespace mcdelta::integrand
