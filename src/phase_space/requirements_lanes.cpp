#include "phase_space/requirements_lanes.hpp"

#include "expression/evaluator.hpp"
#include "observables/jets_lanes.hpp"

namespace mcdelta::phase_space::inline MCDELTA_LANES {
namespace {

using expression::LeadingJets;

// No quantity depends on the azimuth of the event, or on its sense.
expression::Event<Pack> in_collider_frame(const Requirements& required, const Point& point,
                                          const Mask& mirrored) {
  expression::Event<Pack> event;
  event.state = &required.final_state;
  event.legs = point.legs;
  const Pack to_collider = point.to_collider();
  for (int leg = 2; leg < point.legs; ++leg) {
    FourVector<Pack>& p = event.p[leg];
    p = boost_along_z(point.p[leg], to_collider);
    p.z = select(mirrored, -p.z, p.z);
  }
  return event;
}

void add_jets(expression::Event<Pack>& event, const Mask& active, LeadingJets leading_jets) {
  const expression::FinalState& state = *event.state;
  const auto jets = std::span(event.jets).first(event.legs - state.first_parton);
  std::copy_n(event.p.begin() + state.first_parton, jets.size(), jets.begin());
  observables::cluster(state.jet_definition, jets, active);
  rank_jets(event, leading_jets);
}

}  // namespace

Mask meets(const Requirements& required, const Point& point, const Mask& active,
           const Mask& mirrored) {
  if (!any(active)) return active;
  expression::Event<Pack> event = in_collider_frame(required, point, mirrored);
  if (std::ranges::any_of(required.conditions, &expression::Formula::needs_jets))
    add_jets(event, active, LeadingJets::if_accepted);
  Mask pass = active;
  for (const expression::Formula& condition : required.conditions)
    pass = pass & (evaluate(condition.root, event) > Pack(0.0));
  return pass;
}

Pack value_of(const expression::Formula& formula, const Requirements& required, const Point& point,
              const Mask& active, const Mask& mirrored) {
  expression::Event<Pack> event = in_collider_frame(required, point, mirrored);
  if (formula.needs_jets) add_jets(event, active, LeadingJets::always);
  return evaluate(formula.root, event);
}

}  // namespace mcdelta::phase_space::inline MCDELTA_LANES
