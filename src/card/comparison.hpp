// Compares cards by what they mean. A stored card is parsed first, so it may lack later keys.
#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "card/card.hpp"

namespace mcdelta::card {

enum class CardScope {
  integration,  // all but events, seed, [decays], [weights], [output], [shower], [analysis],
                // [histograms]
  sample,       // [decays] and [weights] too: what runs must share to be joined
  whole,
};

// The first key in which they differ, as "collider.energy is 14000 there and 13000 here". Files
// are compared by their names, since they move from machine to machine.
std::optional<std::string> card_difference(const Card& there, const Card& here, CardScope scope);

// The same, if that release stored the card `there`. If a card without a `format` meant other
// defaults to it, the keys whose defaults have changed since are left out.
std::optional<std::string> stored_card_difference(const Card& there, std::string_view version,
                                                  const Card& here, CardScope scope);

// Whether mcdelta of that version came before this one.
bool is_earlier_release(std::string_view version);

}  // namespace mcdelta::card
