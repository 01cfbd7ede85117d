#include "expression/probe.hpp"

#include <cmath>

#include "core/random.hpp"
#include "expression/evaluator.hpp"

namespace mcdelta::expression {
namespace {

using Vector = FourVector<double>;

constexpr int kProbePoints = 2000;
constexpr double kUnresolvedPt = 1e-7;  // GeV

Vector on_shell(double x, double y, double rapidity, double mass) {
  const double transverse_mass = std::hypot(x, y, mass);
  return {transverse_mass * std::cosh(rapidity), x, y, transverse_mass * std::sinh(rapidity)};
}

Vector in_any_azimuth(double pt, double rapidity, double mass, RandomStream& random) {
  const double phi = 2 * kPi * random();
  return on_shell(pt * cos(phi), pt * sin(phi), rapidity, mass);
}

void set_jets(Event<double>& event) {
  const FinalState& state = *event.state;
  const auto partons = std::span(event.p).first(event.legs).subspan(state.first_parton);
  std::ranges::fill(event.jets, Vector{});
  std::ranges::copy(find_jets(state.jet_definition, partons, 0), event.jets.begin());
  rank_jets(event, LeadingJets::if_accepted);
}

Event<double> any_born(const FinalState& state, RandomStream& random) {
  Event<double> born{&state, static_cast<int>(state.flavours.size()), {}, {}};
  const double typical = std::max(state.jet_pt, 3.0) * std::pow(1000.0, square(random()));
  Vector sum{};
  for (int leg = 2; leg < born.legs; ++leg) {
    const double widest = leg < state.first_parton ? 6 : min(6.0, state.jet_eta.value_or(6));
    const double rapidity = widest * random() * (2 * random() - 1);
    const double mass = state.masses[leg];
    born.p[leg] = leg + 1 < born.legs
                      ? in_any_azimuth(typical * (1 + 2 * random()), rapidity, mass, random)
                      : on_shell(-sum.x, -sum.y, rapidity, mass);
    sum = sum + born.p[leg];
  }
  set_jets(born);
  return born;
}

// It is soft, or else along a beam with up to 16 TeV.
Event<double> with_unresolved_parton(Event<double> event, bool is_soft, RandomStream& random) {
  const double rapidity =
      is_soft ? 14 * random() - 7 : std::copysign(26.5 - 20 * square(random()), random() - 0.5);
  const Vector parton = in_any_azimuth(kUnresolvedPt, rapidity, 0, random);
  const double share = 1.0 / (event.legs - 2);
  for (int leg = 2; leg < event.legs; ++leg) {
    Vector& p = event.p[leg];
    p = on_shell(p.x - share * parton.x, p.y - share * parton.y, observables::rapidity(p),
                 event.state->masses[leg]);
  }
  event.p[event.legs++] = parton;
  set_jets(event);
  return event;
}

bool are_alike(double a, double b, double tolerance) {
  if (!std::isfinite(a) || !std::isfinite(b)) return a == b || (std::isnan(a) && std::isnan(b));
  return abs(a - b) <= tolerance;
}

}  // namespace

Probe::Probe(const FinalState& given) : state_(std::make_unique<FinalState>(given)) {
  constexpr double kNoJetCut = 1;  // GeV; a lower one leaves logarithms too large to be safe
  if (given.jet_pt < kNoJetCut) state_->jet_pt = 0;
  const FinalState& state = *state_;
  RandomStream random({});
  const int last_jet = state.born_partons() - 1;
  for (int i = 0; i < kProbePoints; ++i) {
    const Event<double> born = any_born(state, random);
    if (last_jet >= 0 && !(born.jets[last_jet].e > 0)) continue;
    points_.push_back({born, with_unresolved_parton(born, i % 2 == 0, random)});
  }
}

bool Probe::differs(const std::vector<const Formula*>& conditions) const {
  const auto passes = [&](const Event<double>& event) {
    return std::ranges::all_of(conditions,
                               [&](const Formula* one) { return evaluate(one->root, event) > 0; });
  };
  return std::ranges::any_of(
      points_, [&](const Neighbours& point) { return passes(point.born) != passes(point.real); });
}

// The safe ones are left out, since a narrow window would let no point through. Only those that
// keep every Born out can make another safe.
const Formula* Probe::unsafe_condition(std::span<const Formula> conditions) const {
  std::vector<const Formula*> suspects;
  for (const Formula& condition : conditions) {
    if (differs({&condition})) {
      suspects.push_back(&condition);
    } else if (at_every_born(condition.root) == false) {
      return nullptr;
    }
  }
  return differs(suspects) ? suspects.front() : nullptr;
}

bool Probe::is_safe_number(const Term& term, double least) const {
  return std::ranges::all_of(points_, [&](const Neighbours& point) {
    const double born = std::max(evaluate(term, point.born), least);
    const double real = std::max(evaluate(term, point.real), least);
    return are_alike(born, real, 0.01 * (1 + born));
  });
}

// The tolerance is for the root of a rounding error, as in the mass of a massless jet.
std::optional<double> Probe::constant_at_borns(const Term& term) const {
  // The few points can miss a narrow window inside the term.
  const auto compares = [](const Term& part) { return part.operation >= Operation::less; };
  if (points_.empty() || term.has(compares)) return std::nullopt;
  const double first = evaluate(term, points_.front().born);
  for (const Neighbours& point : points_) {
    const double scale = evaluate(Term{Operation::ht}, point.born);
    if (!are_alike(first, evaluate(term, point.born), 1e-5 * scale)) return std::nullopt;
  }
  return first;
}

std::optional<bool> Probe::at_every_born(const Term& condition) const {
  const Operation operation = condition.operation;
  const std::vector<Term>& operands = condition.operands;
  if (operands.empty()) {
    const std::optional<double> value = constant_at_borns(condition);
    return value ? std::optional(*value > 0) : std::nullopt;
  }
  if (operation >= Operation::less && operation <= Operation::unequal) {
    const std::optional<double> a = constant_at_borns(operands[0]);
    const std::optional<double> b = constant_at_borns(operands[1]);
    if (std::isnan(a.value_or(0)) || std::isnan(b.value_or(0))) return false;
    return a && b ? std::optional(of_two(condition, *a, *b) > 0) : std::nullopt;
  }
  const std::optional<bool> first = at_every_born(operands[0]);
  if (operation == Operation::negation) return first ? std::optional(!*first) : std::nullopt;
  if (operation == Operation::choose)
    return first ? at_every_born(operands[*first ? 1 : 2]) : std::nullopt;
  const std::optional<bool> second = at_every_born(operands[1]);
  const bool decisive = operation == Operation::either;
  if (first == decisive || second == decisive) return decisive;
  return first && second ? first : std::nullopt;
}

}  // namespace mcdelta::expression
