#include "loop/planner.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "loop/chains.hpp"
#include "loop/form_factors.hpp"
#include "loop/monomials.hpp"
#include "loop/spin_states.hpp"
#include "loop/topologies.hpp"

namespace mcdelta::loop {
namespace {

// Sets the diagram's weight and factor, and adds a row to plan.weights if none is proportional.
void assign_weight(Plan& plan, std::vector<double> sums, Diagram& diagram) {
  diagram.factor = *std::ranges::find_if(sums, [](double sum) { return sum != 0; });
  for (double& sum : sums) sum /= diagram.factor;
  auto row = std::ranges::find_if(plan.weights, [&](const std::vector<double>& other) {
    return std::ranges::equal(sums, other,
                              [](double a, double b) { return std::abs(a - b) < 1e-13; });
  });
  if (row == plan.weights.end()) row = plan.weights.insert(row, std::move(sums));
  diagram.weight = static_cast<int>(row - plan.weights.begin());
}

Cycle cycle_of(const std::vector<Segment>& segments) {
  Cycle cycle;
  double mass = segments.back().mass;
  for (const Segment& segment : segments) {
    cycle.emplace_back(segment.legs, std::exchange(mass, segment.mass));
  }
  return cycle;
}

// The propagator before segment `origin` carries the loop momentum alone.
void assign_offsets(std::vector<Segment>& segments, int origin) {
  LegSet offset = 0;
  for (std::size_t i = 0; i < segments.size(); ++i) {
    Segment& segment = segments[(origin + i) % segments.size()];
    offset |= segment.legs;
    segment.offset = offset;
  }
}

void add_diagrams(Plan& plan, const Chains& chains) {
  TopologyTable topologies(plan);
  for (const auto& [segments, sums] : chains) {
    Diagram diagram;
    diagram.placement = topologies.place(cycle_of(segments));
    if (diagram.placement.topology == kNone) continue;
    diagram.segments = segments;
    assign_offsets(diagram.segments, diagram.placement.origin);
    assign_weight(plan, sums, diagram);
    diagram.rank = static_cast<int>(std::ranges::count_if(segments, &Segment::raises_rank));
    diagram.local_term = local_term_of(segments);
    diagram.only_gluons = std::ranges::none_of(segments, &Segment::ends_in_quark);
    plan.diagrams.push_back(std::move(diagram));
  }
  topologies.finish();
}

// Currents that nothing uses keep their index, but lose their legs and get no values.
void add_currents(Plan& plan, const Forest& forest) {
  std::vector<bool> used(forest.trees.size());
  const auto use = [&](int tree) {
    if (tree != kNone) used[tree] = true;
  };
  std::ranges::for_each(plan.born, use);
  for (const Diagram& diagram : plan.diagrams) {
    for (const Segment& segment : diagram.segments) {
      use(segment.current);
      use(segment.second);
    }
  }
  plan.currents.resize(used.size());
  for (int tree = static_cast<int>(used.size()) - 1; tree >= 0; --tree) {
    if (!used[tree]) continue;
    Current& current = plan.currents[tree] = forest[tree].current;
    current.first_value = plan.current_values;
    plan.current_values += plan.states.count[current.legs];
    for (const Term& term : current.terms)
      std::ranges::for_each(std::array{term.a, term.b, term.c}, use);
  }
}

// In units of alpha_s / (4 pi) in the amplitude, with L = 1 / eps + log(mu^2 / m^2):
//   each g_s                  -beta_0 / (2 eps) + L / 3 for each heavy flavour,
//   each external gluon       -L / 3 for each heavy flavour,
//   each external heavy quark -C_F (3 L + 4) / 2.
BornCounterterm born_counterterm(const model::Model& model, const diagrams::Diagrams& born) {
  int couplings = born.currents.back().orders.qcd;
  BornCounterterm sum{.pole = -0.5 * beta_zero(model) * couplings};
  const auto add_logarithm = [&](double factor, int quark) {
    sum.pole += factor;
    sum.slope += factor;
    sum.finite -= 2 * factor * std::log(model.mass(quark));
  };
  for (const int pdg : born.incoming) {
    if (pdg == model::kGluon) --couplings;
    if (!model::is_quark(pdg) || model.is_light_parton(pdg)) continue;
    add_logarithm(-1.5 * model::kCF, pdg);
    sum.finite -= 2 * model::kCF;
  }
  for (int quark = model.light_flavours() + 1; quark <= model::kTop; ++quark) {
    const bool is_in_loops = std::ranges::count(model.rules().filter.forbidden, quark) == 0;
    if (is_in_loops) add_logarithm(couplings / 3.0, quark);
  }
  return sum;
}

struct Effort {
  double operations = 0;
  int size = 0;  // the most coefficients of the open loop at any time
};

Effort effort_of(const Plan& plan, const std::vector<Segment>& segments, std::size_t cut) {
  constexpr double kVertex = 300;  // for each coefficient, in the four rows together
  constexpr double kGluonVertex = 900;
  constexpr double kPropagator = 200;
  Effort effort;
  LegSet open = plan.all_legs();
  int rank = 0;
  for (std::size_t i = 0; i < segments.size(); ++i) {
    const Segment& segment = segments[(cut + i) % segments.size()];
    const int before = plan.states.count[open] * monomials(rank);
    open ^= segment.legs;
    rank += segment.raises_rank() ? 1 : 0;
    const int after = plan.states.count[open] * monomials(rank);
    effort.size = std::max({effort.size, before, after});
    const bool whole_gluon = segment.kind == Segment::Kind::gluon && open != 0;
    effort.operations += (whole_gluon ? kGluonVertex : kVertex) * before;
    if (segment.ends_in_quark() && open != 0) effort.operations += kPropagator * after;
  }
  return effort;
}

// Opens each loop where that makes it cheapest.
void choose_cuts(Plan& plan) {
  constexpr double kForEachTopology = 2e4;  // mostly its scalar integral, which has no lanes
  plan.operations = kForEachTopology * static_cast<double>(plan.topologies.size());
  for (Diagram& diagram : plan.diagrams) {
    Effort least = effort_of(plan, diagram.segments, 0);
    for (int cut = 1; cut < std::ssize(diagram.segments); ++cut) {
      const Effort effort = effort_of(plan, diagram.segments, cut);
      if (effort.operations >= least.operations) continue;
      least = effort;
      diagram.cut = cut;
    }
    plan.operations += least.operations;
    plan.open_loop_size = std::max(plan.open_loop_size, least.size);
  }
}

}  // namespace

Plan make_plan(const model::Model& model, const Forest& forest, const Interference& interference) {
  Plan plan;
  plan.legs = forest.legs();
  for (int leg = 0; leg < plan.legs; ++leg) plan.masses[leg] = forest[leg].current.mass;
  plan.states = find_spin_states(forest);
  plan.has_anomaly = std::ranges::any_of(model.rules().filter.forbidden, model::is_quark);
  plan.born = forest.born;
  plan.weights = interference.born;
  add_diagrams(plan, make_chains(model, forest, interference.rings));
  add_currents(plan, forest);
  plan.counterterm = born_counterterm(model, forest.diagrams);
  choose_cuts(plan);
  return plan;
}

}  // namespace mcdelta::loop
