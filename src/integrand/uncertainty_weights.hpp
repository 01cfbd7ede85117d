// The card's [weights]: the sets that they need, and their names in the Les Houches header.
#pragma once

#include <vector>

#include "card/card.hpp"
#include "event/run_info.hpp"
#include "fks/variations.hpp"

namespace mcdelta::integrand {

class UncertaintyWeights {
 public:
  // Throws InputError with the place in the card.
  UncertaintyWeights(const card::Card& card, const pdf::Set& nominal);
  UncertaintyWeights(const UncertaintyWeights&) = delete;
  UncertaintyWeights& operator=(const UncertaintyWeights&) = delete;

  const std::vector<pdf::Set>& sets() const { return sets_; }
  // These two are in the same order.
  const fks::Variations& variations() const { return variations_; }
  const std::vector<event::WeightGroup>& groups() const { return groups_; }

 private:
  void add_scales(const pdf::Set& nominal);
  void add_members(std::vector<pdf::Set> members, const pdf::Set& nominal);

  std::vector<pdf::Set> sets_;
  std::vector<pdf::Bundle> bundles_;
  fks::Variations variations_;
  std::vector<event::WeightGroup> groups_;
};

}  // namespace mcdelta::integrand
