#include "phase_space/requirements.hpp"

#include <bit>

#include "model/particles.hpp"

namespace mcdelta::phase_space {

using expression::Limit;
using expression::Operation;

Requirements::Requirements(const CutSettings& settings, const std::vector<int>& flavours,
                           const std::vector<double>& masses, int light_partons)
    : final_state{flavours,
                  masses,
                  static_cast<int>(flavours.size()) - light_partons,
                  settings.jet_definition(),
                  settings.jet_pt,
                  settings.jet_eta} {
  for (const expression::Expression& condition : settings.require) {
    conditions.push_back(bind_to(final_state, condition));
    for (const Limit& limit : limits_of(conditions.back().root)) add(limit);
  }
}

// An emission boosts all colourless particles alike.
bool Requirements::is_kept_by_emissions(Quantity quantity,
                                        const expression::Momentum& momentum) const {
  if (quantity != Quantity::mass || momentum.jets != 0 || !momentum.ranked.empty()) return false;
  for (unsigned legs = momentum.legs; legs != 0; legs &= legs - 1) {
    if (model::is_coloured(final_state.flavours[std::countr_zero(legs)])) return false;
  }
  return true;
}

void Requirements::add_window(const Limit& limit, unsigned legs, Holds holds) {
  if (legs == 0 || (limit.quantity == Quantity::mass && std::has_single_bit(legs))) return;
  windows.push_back({limit.quantity, legs, limit.interval, holds, conditions.size() - 1});
}

// No particle is harder than the hardest of its kind, or softer than the softest.
void Requirements::add(const Limit& limit) {
  const expression::Momentum& momentum = limit.momentum;
  if (momentum.ranked.empty()) {
    if (momentum.jets != 0) return add_of_jets(limit);
    return add_window(limit, momentum.legs,
                      is_kept_by_emissions(limit.quantity, momentum) ? Holds::before_emission_too
                                                                     : Holds::where_passed);
  }
  if (limit.quantity != Quantity::pt || (momentum.legs | momentum.jets) != 0 ||
      momentum.ranked.size() > 1) {
    return;
  }
  const auto [among, rank] = momentum.ranked.front();
  Limit sure{limit.quantity, {}, {}};
  if (rank == 0) sure.interval.high = limit.interval.high;
  if (rank == std::popcount(among) - 1) sure.interval.low = limit.interval.low;
  for (unsigned legs = among; legs != 0; legs &= legs - 1) {
    add_window(sure, 1U << std::countr_zero(legs), Holds::where_passed);
    add_window(limit, 1U << std::countr_zero(legs), Holds::roughly);
  }
}

void Requirements::add_of_jets(const Limit& limit) {
  const int partons = final_state.born_partons();
  const unsigned jets = limit.momentum.jets;
  const unsigned of_born = (1U << partons) - 1;
  // Only with a threshold must a Born that passes have a jet for each parton.
  if (jets == of_born) {
    add_window(limit, limit.momentum.legs | of_born << final_state.first_parton,
               final_state.jet_pt > 0 ? Holds::at_passing_borns : Holds::roughly);
  }
  if (limit.quantity != Quantity::pt || limit.momentum.legs != 0 || !std::has_single_bit(jets))
    return;
  if (partons == 0) {
    // The one jet of a real point recoils against all else.
    return add_window({Quantity::pt, {}, {.low = limit.interval.low}}, final_state.particles(),
                      Holds::where_passed);
  }
  leading_jet_pt_ = std::max(leading_jet_pt_, limit.interval.low);
  if (std::countr_zero(jets) + 1 >= partons)
    last_jet_pt_ = std::max(last_jet_pt_, limit.interval.low);
}

Interval Requirements::interval(Quantity quantity, unsigned legs, Holds weakest) const {
  Interval left;
  for (const Window& window : windows) {
    if (window.quantity == quantity && window.legs == legs && window.holds <= weakest)
      left.narrow_to(window.interval);
  }
  return left;
}

CutSettings Requirements::tightened(CutSettings settings) const {
  settings.jet_pt = std::max(settings.jet_pt, last_jet_pt_);
  settings.leading_jet_pt = std::max(settings.leading_jet_pt, leading_jet_pt_);
  return settings;
}

double Requirements::hardness() const {
  double hardest = 0;
  for (const Window& window : windows) {
    if (window.quantity != Quantity::pt) continue;
    const bool is_lepton = std::has_single_bit(window.legs) &&
                           model::is_lepton(final_state.flavours[std::countr_zero(window.legs)]);
    hardest = std::max(hardest, (is_lepton ? 2 : 1) * window.interval.low);
  }
  return hardest;
}

double Requirements::narrowest_pt() const {
  double width = std::numeric_limits<double>::infinity();
  for (Window window : windows) {
    window.interval = interval(window.quantity, window.legs, Holds::where_passed);
    if (window.quantity == Quantity::pt && window.is_narrow())
      width = std::min(width, window.interval.high - window.interval.low);
  }
  return width;
}

bool Requirements::have_edges() const {
  const auto changes = [&](const expression::Term& term) {
    if (term.operation == Operation::measure)
      return !is_kept_by_emissions(term.quantity, term.momenta.front());
    return term.operation == Operation::ht || term.operation == Operation::has_jet;
  };
  return std::ranges::any_of(conditions,
                             [&](const expression::Formula& one) { return one.root.has(changes); });
}

bool Requirements::are_tight() const {
  return std::ranges::any_of(windows, [&](Window window) {
    window.interval = interval(window.quantity, window.legs, Holds::at_passing_borns);
    if (window.quantity == Quantity::mass)
      return window.holds == Holds::where_passed && window.is_narrow();
    const bool is_of_all =
        final_state.born_partons() == 0 && window.legs == final_state.particles();
    return window.quantity == Quantity::pt &&
           (window.is_narrow() || (is_of_all && window.interval.low > 0));
  });
}

}  // namespace mcdelta::phase_space
