// One step of a decay with its tree: its width at leading order, and its momenta up to a rotation.
#pragma once

#include <optional>
#include <vector>

#include "decay/many_body.hpp"
#include "decay/reactions.hpp"
#include "decay/tree_rows.hpp"

namespace mcdelta::decay {

// A point of an unpolarised parent at rest, with one row and one flow of its colours.
struct ModePoint {
  Momenta<double> momenta{};
  std::vector<double> row;
  int flow = 0;
};

class Mode {
 public:
  // The reaction is open and finite, and the models outlive this. `alpha_s` is at the parent's
  // mass.
  Mode(const Models& models, const Reaction& reaction, const PairCuts& cuts, double alpha_s);
  Mode(const Mode&) = delete;
  Mode& operator=(const Mode&) = delete;

  const Reaction& reaction() const { return reaction_; }
  // In GeV, within the cuts. If it is zero, there is no more to ask.
  double width() const { return width_; }
  const tree::Amplitude& amplitude() const { return *amplitude_; }
  double mass(int leg) const { return amplitude_->program().legs[leg].mass; }
  // Colour and anticolour of a leg, with the products outgoing.
  std::array<int, 2> tags(int flow, int leg) const;

  bool has_two_products() const { return !space_; }
  // Their only point, with the first along z.
  const ModePoint& point() const { return point_; }
  // For more: adds the points that pass from one pack of trials. One above the bound comes more
  // than once, the right number of times on average.
  void draw(RandomStream& random, TreeRows& rows, std::vector<ModePoint>& points) const;

 private:
  struct Trials {
    std::vector<Momenta<double>> points;
    std::vector<double> weights;
  };

  // The weights are those of the phase space times the squared trees.
  template <class Next>
  int evaluate_pack(const Next& next_coordinates, TreeRows& rows, Trials& trials) const;
  double two_body_integral(TreeRows& rows);
  double many_body_integral(TreeRows& rows);

  Reaction reaction_;
  std::optional<tree::Amplitude> amplitude_;
  std::optional<SpinTree> tree_;
  std::optional<ManyBodySpace> space_;
  ModePoint point_;
  double width_ = 0;
  double bound_ = 0;  // of the weights
};

}  // namespace mcdelta::decay
