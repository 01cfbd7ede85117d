// The phase space of three or more products, with a channel for each diagram's propagators.
#pragma once

#include <array>
#include <map>
#include <span>
#include <vector>

#include "core/four_vector.hpp"
#include "decay/settings.hpp"
#include "diagrams/search.hpp"

namespace mcdelta::decay {

// The size of the momenta of two products in the rest frame of their parent.
double two_body_momentum(double parent_mass, double first_mass, double second_mass);

class ManyBodySpace {
 public:
  // One number picks the channel.
  static constexpr int kMostDimensions = 3 * (kMostLegs - 1) - 3;
  using Coordinates = std::array<double, kMostDimensions>;

  ManyBodySpace(const model::Model& model, const diagrams::Diagrams& trees, const PairCuts& cuts);

  // Sets the momenta, with the parent at rest as leg 0, and gives the weight. Where that is zero,
  // as outside the cuts, the momenta mean nothing.
  double generate(const Coordinates& x, Momenta<double>& momenta) const;

 private:
  using LegSet = diagrams::LegSet;
  using Masses = std::array<double, 1U << kMostLegs>;  // by set of legs

  // A set of legs splits in two, and the mass of the first is drawn first.
  struct Split {
    std::array<LegSet, 2> parts;
    std::array<int, 2> propagators;  // their species; 0 if there is none

    // NOLINTNEXTLINE(modernize-use-nullptr): a false alarm on defaulted comparisons
    friend auto operator<=>(const Split&, const Split&) = default;
  };
  using Channel = std::vector<Split>;  // from the top down
  class MassMap;
  // Where both parts have a mass to draw, as in H -> Z Z: the one that gets its peak, if only one
  // can.
  enum class Peak { first, second, neither };

  static void add_splits(LegSet legs, const std::map<LegSet, int>& propagators, Peak peak,
                         Channel& channel);
  MassMap map_of(const Split& split, int part, const Masses& masses) const;
  double density(const Channel& channel, const Masses& masses) const;

  const model::Model* model_;
  LegSet products_;
  Masses least_{}, most_{};  // of each set, by its masses and the cuts
  std::vector<LegSet> cut_pairs_;
  std::vector<Channel> channels_;
};

}  // namespace mcdelta::decay
