// The conditions of cuts.require for one final state, and the windows in them that the phase space
// can follow. requirements_lanes.hpp applies them to points.
#pragma once

#include "expression/limits.hpp"
#include "phase_space/cut_settings.hpp"

namespace mcdelta::phase_space {

using expression::Interval;
using observables::Quantity;

// Where a window is sure to hold, from the strongest promise to the weakest.
enum class Holds {
  before_emission_too,  // also at every Born of a real point that passes
  where_passed,         // at Born and real points that pass
  at_passing_borns,
  roughly,  // it only guides the densities
};

// For the sum of some legs of the Born.
struct Window {
  // So narrow that an emission easily takes a Born across it.
  bool is_narrow() const { return interval.low > 0 && interval.high < 1.25 * interval.low; }

  Quantity quantity = Quantity::pt;
  unsigned legs = 0;  // bit mask
  Interval interval;
  Holds holds = Holds::roughly;
  std::size_t condition = 0;  // its index
};

class Requirements {
 public:
  // Throws InputError, with the place in the card.
  Requirements(const CutSettings& settings, const std::vector<int>& flavours,
               const std::vector<double>& masses, int light_partons);

  // What all the windows leave that hold at least so surely.
  Interval interval(Quantity quantity, unsigned legs, Holds weakest) const;
  // The same cuts, with the least p_T of jets that the conditions imply.
  CutSettings tightened(CutSettings settings) const;
  // The largest p_T that a window asks for, or for a lepton that of its source.
  double hardness() const;
  // Whether an emission can change what a condition says.
  bool have_edges() const;
  // Whether most real points that pass are far from any Born that does, however soft the cuts.
  bool are_tight() const;
  // GeV: the least width of a narrow window in p_T, and infinite without one.
  double narrowest_pt() const;

  expression::FinalState final_state;
  std::vector<expression::Formula> conditions;
  std::vector<Window> windows;

 private:
  bool is_kept_by_emissions(Quantity quantity, const expression::Momentum& momentum) const;
  void add(const expression::Limit& limit);
  void add_of_jets(const expression::Limit& limit);
  void add_window(const expression::Limit& limit, unsigned legs, Holds holds);

  double leading_jet_pt_ = 0;
  double last_jet_pt_ = 0;  // of as many jets as the Born has light partons
};

}  // namespace mcdelta::phase_space
