#include "integrand/problem.hpp"

#include "core/at_place.hpp"
#include "integrand/event_decays.hpp"
#include "integrand/expression_checks.hpp"
#include "matching/real_channels.hpp"
#include "shower/sudakov_file.hpp"

namespace mcdelta::integrand {
namespace {

// Rough counts of the operations beside the amplitudes.
constexpr double kPointCost = 2000;    // phase space, cuts and densities
constexpr double kHistoryCost = 3000;  // a radiation map, the counterterms and Delta

matching::Setup setup_for(const card::Card& card, const pdf::Set& pdf,
                          const UncertaintyWeights& weights) {
  const plan::Request request{.processes = card.processes,
                              .parameters = card.model,
                              .cuts = card.cuts,
                              .collider_energy = card.collider.energy,
                              .equal_beams = card.collider.beams[0] == card.collider.beams[1],
                              .next_to_leading_order = card.matching.scheme.is_nlo};
  const int hadron = pdf.description().particle;
  const fks::Collision collision{
      &pdf,
      {card.collider.beams[0] == -hadron, card.collider.beams[1] == -hadron},
      card.scales,
      weights.variations()};
  return matching::make_setup(request, collision, card.fks, card.matching);
}

sampling::Shape s_shape(const plan::BornClass& born_class, bool shortcuts) {
  const double born_cost = kPointCost + born_class.born->amplitude->operations();
  sampling::Shape shape{.dimensions = born_class.family->born_space.dimensions(),
                        .randoms = matching::kRandoms,
                        .estimate_cost = shortcuts ? born_cost : 0,
                        .plain_cost = born_cost + kHistoryCost};
  for (const plan::Sector& sector : born_class.sectors) {
    shape.fold_cost += kHistoryCost;
    for (const plan::Splitting& splitting : sector.splittings) {
      shape.fold_cost += splitting.real->amplitude->operations();
    }
  }
  // A loop that costs less than the radiation needs no step of its own.
  if (shortcuts && born_class.loops && born_class.loops->operations() > shape.fold_cost) {
    shape.costly_cost = shape.plain_cost + born_class.loops->operations();
  }
  return shape;
}

sampling::Shape h_shape(const plan::RealClass& real_class, int channel) {
  sampling::Shape shape{
      .dimensions = matching::RealChannel(*real_class.family, channel).dimensions(),
      .randoms = matching::kRandoms,
      .plain_cost = kPointCost + real_class.real->amplitude->operations()};
  for (const plan::History& history : real_class.real->histories) {
    if (history.born != nullptr)
      shape.plain_cost += kHistoryCost + history.born->amplitude->operations();
  }
  return shape;
}

}  // namespace

pdf::Set load_densities(const card::Card& card) {
  return at_place(card.pdf_place, [&] { return pdf::Set::load(card.collider.pdf); });
}

Problem::Problem(const card::Card& run_card, const matching::Hooks& hooks)
    : Problem(run_card, load_densities(run_card), hooks) {}

Problem::Problem(const card::Card& run_card, pdf::Set densities, const matching::Hooks& hooks)
    : card(run_card),
      pdf(std::move(densities)),
      weights(card, pdf),
      setup(at_place(card.process_place, [&] { return setup_for(card, pdf, weights); })) {
  static_assert(phase_space::dimensions_for(kMostLegs) <= sampling::kMostDimensions);
  static_assert(matching::kRandoms <= sampling::kMostRandoms);
  setup.hooks = hooks;
  matching::bind_formulas(card.central_scale, card.bias, setup);
  if (setup.sudakov && !card.sudakov_tables.empty()) {
    setup.sudakov = at_place(card.sudakov_place, [&] {
      return shower::read_sudakov_tables(card.sudakov_tables, card.sudakov_needs());
    });
  }
  for (const plan::BornClass& born : setup.plan.born_classes) {
    for (int c = 0; c < std::ssize(born.family->born_space.channels); ++c) {
      sources.push_back({&born, nullptr, c});
      shapes.push_back(s_shape(born, card.shortcuts));
    }
  }
  for (const plan::RealClass& real : setup.plan.real_classes) {
    for (int c = 0; c < matching::RealChannel::count(*real.family); ++c) {
      sources.push_back({nullptr, &real, c});
      shapes.push_back(h_shape(real, c));
    }
  }
  for (std::size_t c = 0; c < shapes.size(); ++c)
    shapes[c].group = sources[c].subprocesses().family->process_id;
  if (card.decays.is_active()) {
    decays = at_place(card.decays.place, [&] { return std::make_shared<DecayPlan>(*this); });
  }
  warnings = warnings_of(*this);
  check_expressions(setup, warnings);
}

}  // namespace mcdelta::integrand
