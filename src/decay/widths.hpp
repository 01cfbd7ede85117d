// Total widths and branching ratios: the card's where it has them, and else the model's at leading
// order. It makes each mode when that is first asked for. Errors are InputError, without a place.
#pragma once

#include <functional>
#include <map>

#include "decay/mode.hpp"

namespace mcdelta::decay {

// Of a scale in GeV.
using StrongCoupling = std::function<double(double)>;

class Widths {
 public:
  // The settings must outlive it.
  Widths(const model::Parameters& parameters, const Settings& settings, StrongCoupling alpha_s);

  const Models& models() const { return models_; }

  // These two take an open reaction.
  const Mode& mode(const Reaction& reaction);
  double ratio(const Reaction& reaction);
  // The card's, for this reaction or its conjugate.
  std::optional<double> given_ratio(const Reaction& reaction) const;
  // In GeV: that of the particle's Breit-Wigner.
  double total(int pdg);

 private:
  // Over all decays into two.
  struct Sums {
    double width = 0;
    double width_without_ratio = 0;  // of those that the card does not list
    double given_ratio = 0;
  };
  const Sums& two_body_sums(int parent);

  const Settings& settings_;
  StrongCoupling alpha_s_;
  Models models_;
  std::map<Reaction, Mode> modes_;
  std::map<int, Sums> sums_;
};

// What rounding in a table of ratios can add to 1.
inline constexpr double kRatioTolerance = 2e-3;

}  // namespace mcdelta::decay
