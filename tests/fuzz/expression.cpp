// Expressions, bound to a final state and evaluated, with the limits that they imply.
#include <array>

#include "core/error.hpp"
#include "expression/evaluator.hpp"
#include "expression/limits.hpp"
#include "expression/parser.hpp"
#include "fuzz/harness.hpp"

namespace mcdelta::fuzz {
namespace {

using expression::FinalState;

expression::Expression parsed_as_either_type(std::string_view bytes) {
  const expression::Source source{"key", "card:1", std::string(bytes)};
  const expression::Vocabulary vocabulary{{{"l+", {-11, -13}}, {"l-", {11, 13}}}, {{"mass_z", 91}}};
  try {
    return parse(source, expression::Type::condition, vocabulary);
  } catch (const InputError&) {
    return parse(source, expression::Type::number, vocabulary);
  }
}

expression::Event<double> real_event(const FinalState& state) {
  expression::Event<double> event{&state, 6, {}, {}};
  event.p[2] = {50, 30, 0, 40};
  event.p[3] = {40, 0, 40, 0};
  event.p[4] = event.jets[0] = {65, -60, 0, -25};
  event.p[5] = event.jets[1] = {13, 3, -4, 12};
  rank_jets(event, expression::LeadingJets::if_accepted);
  return event;
}

}  // namespace

void read_expression(std::string_view bytes) {
  const std::vector<double> masses(5);
  static const std::array states = {FinalState{{1, -1, -11, 11, 21}, masses, 4, {}, 30},
                                    FinalState{{1, -1, 22, 22, 21}, masses, 4, {}, 1}};
  const FinalState& state = states[bytes.size() % 2];
  const expression::Expression parsed = parsed_as_either_type(bytes);
  const expression::Term root = bind_to(state, parsed).root;
  const expression::Event<double> event = real_event(state);
  const double value = evaluate(root, event);
  if (!is_condition(parsed.root.operation)) return;
  require(value == 0 || value == 1, "a condition holds or fails");
  for (const expression::Limit& limit : limits_of(root)) {
    require(!std::isnan(limit.interval.low) && !std::isnan(limit.interval.high),
            "a limit is a number");
  }
}

}  // namespace mcdelta::fuzz
