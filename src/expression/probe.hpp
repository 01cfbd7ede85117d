// What formulas do at Born points, and beside them where one more parton is soft or along a beam.
// The subtraction needs a cut and a scale to be the same at both.
#pragma once

#include <memory>

#include "expression/event.hpp"

namespace mcdelta::expression {

// It has a fixed set of points, from the jets' threshold up to some TeV.
class Probe {
 public:
  explicit Probe(const FinalState& given);

  // Of conditions that must all hold, one that is to blame if together they are not infrared
  // safe; else null. Two can be safe together, as the same cut on each of two that tie in p_T.
  const Formula* unsafe_condition(std::span<const Formula> conditions) const;
  // Values below `least` count as that.
  bool is_safe_number(const Term& term, double least) const;
  // The truth of a condition, if the Born's kinematics alone decide it, as for the p_T of the
  // whole final state.
  std::optional<bool> at_every_born(const Term& condition) const;

 private:
  struct Neighbours {
    Event<double> born, real;
  };

  bool differs(const std::vector<const Formula*>& conditions) const;
  std::optional<double> constant_at_borns(const Term& term) const;

  std::unique_ptr<FinalState> state_;  // the points refer to it
  std::vector<Neighbours> points_;
};

}  // namespace mcdelta::expression
