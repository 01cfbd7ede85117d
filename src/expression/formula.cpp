#include "expression/formula.hpp"

#include <fmt/core.h>

#include <bit>
#include <map>
#include <utility>

#include "expression/evaluator.hpp"
#include "model/names.hpp"

namespace mcdelta::expression {
namespace {

// A name, and how often it came before in its quantity.
using Variable = std::pair<std::string, int>;

// Calls visit(index of the sum, name, variable). A name counts on into the second argument only in
// a plain pair, so that delta_r(a, a) has two photons and delta_phi(e+, e+ e-) one positron.
void for_each_name(const Node& node, const auto& visit) {
  std::map<std::string, int> earlier;
  for (std::size_t s = 0; s < node.sums.size(); ++s) {
    if (node.sums.front().size() + node.sums.back().size() > 2) earlier.clear();
    for (const Name& name : node.sums[s]) visit(s, name, Variable{name.text, earlier[name.text]++});
  }
}

Term number_term(double value) { return {.value = value}; }

// With its value in its place, if that is the same for all events.
Term make_term(Operation operation, std::vector<Term> operands) {
  Term term{operation, std::move(operands)};
  const auto is_number = [](const Term& one) { return one.operation == Operation::number; };
  if (!std::ranges::all_of(term.operands, is_number)) return term;
  return number_term(evaluate(term, Event<double>{}));
}

Term join_terms(Operation operation, Term left, Term right) {
  std::vector<Term> operands(2);
  operands[0] = std::move(left);
  operands[1] = std::move(right);
  return make_term(operation, std::move(operands));
}

bool depends_on_direction(const Term& term) {
  if (term.operation == Operation::abs && term.operands[0].operation == Operation::measure)
    return false;
  if (term.operation == Operation::measure) return text_of(term.quantity).has_sign;
  return std::ranges::any_of(term.operands, depends_on_direction);
}

class Binder {
 public:
  Binder(const FinalState& state, const Source& source) : state_(state), source_(source) {}

  Term term(const Node& node) {
    const Operation operation = node.operation;
    if (operation == Operation::number) return number_term(node.value);
    if (operation == Operation::ht) return {Operation::ht};
    if (operation == Operation::measure) return measure(node);
    if (operation >= Operation::sum && operation <= Operation::any) return loop(node);
    std::vector<Term> operands;
    for (const Node& operand : node.operands) operands.push_back(term(operand));
    return make_term(operation, std::move(operands));
  }

  std::vector<std::size_t> empty_loops;

 private:
  // A particle or a jet. For a jet, `among` is zero.
  using Pick = RankedLeg;

  unsigned legs_of(const Name& name) const {
    unsigned legs = 0;
    for (int leg = 2; leg < state_.first_parton; ++leg) {
      if (std::ranges::count(name.codes, state_.flavours[leg]) > 0) legs |= 1U << leg;
    }
    return legs;
  }

  Pick pick(const Name& name, const Variable& variable) const {
    if (const auto given = assigned_.find(variable); given != assigned_.end()) return given->second;
    const Pick found{legs_of(name), name.rank.value_or(variable.second)};
    const bool is_jet = name.kind == Name::Kind::jet;
    if (found.rank < (is_jet ? state_.born_partons() + 1 : std::popcount(found.among)))
      return found;
    if (is_jet) {
      source_.refuse(name.position,
                     fmt::format("the final state \"{}\" has at most {} jet{} before the shower.",
                                 in_words(state_), state_.born_partons() + 1,
                                 state_.born_partons() > 0 ? "s" : ""));
    }
    source_.refuse(name.position,
                   fmt::format("the final state \"{}\" has no {}\"{}\". Name particles that every "
                               "process of the card has, use a label such as l+, or write "
                               "all(...), which holds where they are absent.",
                               in_words(state_), variable.second > 0 ? "further " : "", name.text));
  }

  std::vector<Pick> picks(const Name& name, const Variable& variable) const {
    if (name.kind == Name::Kind::particle || name.kind == Name::Kind::jet)
      return {pick(name, variable)};
    const bool is_born = name.kind == Name::Kind::born_system;
    std::vector<Pick> all;
    for (unsigned legs = is_born ? state_.particles() : legs_of(name); legs != 0; legs &= legs - 1)
      all.push_back({1U << std::countr_zero(legs), 0});
    for (int rank = 0; is_born && rank < state_.born_partons(); ++rank) all.push_back({0, rank});
    return all;
  }

  void refuse_if_among(const std::vector<Pick>& others, const Pick& one, const Name& name) const {
    for (const Pick& other : others) {
      if (other.among == one.among ? other.rank != one.rank : (other.among & one.among) == 0)
        continue;
      source_.refuse(name.position, fmt::format("\"{}\" may be a particle that this quantity has "
                                                "already. Name different ones.",
                                                name.text));
    }
  }

  // A sum of all ranks needs no ranking.
  Momentum momentum_of(const std::vector<Pick>& sum) const {
    Momentum momentum;
    for (const Pick& one : sum) {
      if (one.among == 0) {
        momentum.jets |= 1U << one.rank;
      } else if (std::ranges::count(sum, one.among, &Pick::among) == std::popcount(one.among)) {
        momentum.legs |= one.among;
      } else {
        momentum.ranked.push_back(one);
      }
    }
    if (sum.size() != 1 || sum[0].among == 0) return momentum;
    momentum.rest_mass = state_.masses[std::countr_zero(sum[0].among)];
    for (unsigned legs = sum[0].among; legs != 0; legs &= legs - 1) {
      if (state_.masses[std::countr_zero(legs)] != momentum.rest_mass) momentum.rest_mass.reset();
    }
    return momentum;
  }

  Term measure(const Node& node) const {
    std::vector<std::vector<Pick>> sums(node.sums.size());
    for_each_name(node, [&](std::size_t s, const Name& name, const Variable& variable) {
      for (const Pick& one : picks(name, variable)) {
        refuse_if_among(sums[s], one, name);
        sums[s].push_back(one);
      }
    });
    if (sums.size() == 2 && sums[0].size() == 1 && sums[1].size() == 1)
      refuse_if_among(sums[0], sums[1][0], node.sums[1][0]);
    Term result{.operation = Operation::measure, .quantity = node.quantity};
    for (const std::vector<Pick>& sum : sums) result.momenta.push_back(momentum_of(sum));
    return result;
  }

  using Choices = std::map<Variable, std::vector<Pick>>;

  void find_variables(const Node& node, Choices& choices) const {
    for_each_name(node, [&](std::size_t, const Name& name, const Variable& variable) {
      const bool is_jet = name.kind == Name::Kind::jet;
      if (name.rank || (!is_jet && name.kind != Name::Kind::particle)) return;
      std::vector<Pick> all;
      for (int rank = 0; is_jet && rank <= state_.born_partons(); ++rank) all.push_back({0, rank});
      for (unsigned legs = legs_of(name); legs != 0; legs &= legs - 1)
        all.push_back({1U << std::countr_zero(legs), 0});
      choices[variable] = all;
    });
    for (const Node& operand : node.operands) find_variables(operand, choices);
  }

  // The body for the particles in hand. Where the event lacks one of its jets, it is neutral.
  Term guarded(const Node& node) {
    Term body = term(node.operands[0]);
    int last = -1;
    for (const auto& [variable, one] : assigned_) last = std::max(last, one.among ? -1 : one.rank);
    if (last < 0) return body;
    const Term is_there{.operation = Operation::has_jet, .value = static_cast<double>(last)};
    return {Operation::choose,
            {is_there, std::move(body), number_term(node.operation == Operation::all ? 1 : 0)}};
  }

  // Adds the body for each way to give the variables from `next` on different particles.
  void unroll(const Node& node, const Choices& choices, Choices::const_iterator next,
              std::vector<Term>& bodies) {
    if (next == choices.end()) return bodies.push_back(guarded(node));
    for (const Pick& one : next->second) {
      if (std::ranges::any_of(assigned_, [&](const auto& given) { return given.second == one; }))
        continue;
      assigned_[next->first] = one;
      unroll(node, choices, std::next(next), bodies);
      assigned_.erase(next->first);
    }
  }

  Term loop(const Node& node) {
    Choices choices;
    find_variables(node, choices);
    if (choices.empty()) {
      source_.refuse(node.position,
                     "this has nothing to run over. Use a name without a number, such as l or j.");
    }
    std::vector<Term> bodies;
    unroll(node, choices, choices.begin(), bodies);
    if (bodies.empty()) {
      empty_loops.push_back(node.position);
      return number_term(node.operation == Operation::all ? 1 : 0);
    }
    Operation joint = Operation::add;
    if (node.operation != Operation::sum)
      joint = node.operation == Operation::all ? Operation::both : Operation::either;
    Term result = std::move(bodies.front());
    for (std::size_t i = 1; i < bodies.size(); ++i)
      result = join_terms(joint, std::move(result), std::move(bodies[i]));
    return result;
  }

  const FinalState& state_;
  const Source& source_;
  std::map<Variable, Pick> assigned_;
};

}  // namespace

Formula bind_to(const FinalState& state, const Expression& expression) {
  Binder binder(state, expression);
  Formula formula{static_cast<const Source&>(expression), binder.term(expression.root)};
  formula.needs_jets = formula.root.has(
      [](const Term& term) { return term.jets() != 0 || term.operation == Operation::has_jet; });
  formula.tells_beams_apart = depends_on_direction(formula.root);
  formula.empty_loops = binder.empty_loops;
  return formula;
}

std::string in_words(const FinalState& state) {
  std::string text;
  for (int leg = 2; leg < std::ssize(state.flavours); ++leg) {
    if (leg > 2) text += ' ';
    text += leg < state.first_parton ? model::particle_name(state.flavours[leg]) : "j";
  }
  return text;
}

}  // namespace mcdelta::expression
