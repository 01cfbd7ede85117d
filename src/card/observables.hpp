// The observables of a card's process, the same at every level.
#pragma once

#include "analysis/observables.hpp"
#include "card/card.hpp"

namespace mcdelta::card {

// Throws InputError if a histogram of the card does not fit its process.
inline analysis::Observables make_observables(const Card& card) {
  return {card.processes, card.model, card.cuts, card.analysis};
}

}  // namespace mcdelta::card
