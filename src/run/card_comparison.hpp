// Compares cards by what they mean. A stored card is parsed first, so it may lack later keys.
#pragma once

#include <optional>
#include <string>

#include "run/card.hpp"

namespace mcdelta::run {

enum class CardScope {
  integration,  // all but events, seed, [weights], [shower], [analysis] and [histograms]
  sample,       // [weights] too: what runs must share to be joined
  whole,
};

// The first key in which they differ, as "collider.energy is 14000 there and 13000 here". Files
// are compared by their names, since they move from machine to machine.
std::optional<std::string> card_difference(const Card& there, const Card& here, CardScope scope);

}  // namespace mcdelta::run
