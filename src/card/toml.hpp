// The TOML of a card, as a flat list of values with dotted keys. Nothing here knows which keys
// exist; card/keys.hpp does.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "card/value.hpp"

namespace mcdelta::card {

// In the order of the text, which is decoded. `name` stands for it in places.
std::vector<CardValue> card_values(std::string_view text, const std::string& name);

// Those of one "key=value", whose value is TOML or else taken as text.
std::vector<CardValue> override_values(const std::string& assignment);

// The text as a TOML string.
std::string toml_string(std::string_view text);

}  // namespace mcdelta::card
