// The keys that take an expression. Their texts are read with the other keys, and parsed once the
// card's labels and masses are known.
#pragma once

#include "card/keys.hpp"

namespace mcdelta::card {

CardKey require_key();
CardKey bias_key();
// `plain` reads and writes the values that are no expression.
CardKey central_scale_key(const CardKey& plain);

void parse_expressions(Card& card);

}  // namespace mcdelta::card
