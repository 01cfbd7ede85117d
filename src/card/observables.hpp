// The observables of a card's process, the same at every level.
#pragma once

#include "analysis/observables.hpp"
#include "card/card.hpp"
#include "card/decay_keys.hpp"

namespace mcdelta::card {

// Throws InputError if a histogram of the card does not fit its process.
inline analysis::Observables make_observables(const Card& card) {
  const decay::Species species = decay_species(card);
  return {
      card.processes, card.model, card.cuts, card.analysis, {species.parents, species.products}};
}

}  // namespace mcdelta::card
