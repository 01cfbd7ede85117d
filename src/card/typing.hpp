// Turns a card as people type it into strict TOML, line for line: typographic quotes and dashes
// become plain ones, and values such as 13 TeV, .5 or True get quotes, for CardValue to read.
#pragma once

#include <string>
#include <string_view>

namespace mcdelta::card {

// `text` is decoded. Throws InputError for a character that has no place outside a comment, and
// past the limits of docs/card.md. `name` is the card's, or empty for the value after --set.
std::string strict_toml(std::string_view text, const std::string& name);

// Whether TOML reads this ASCII word as the one number, flag or date that its writer must mean.
bool is_toml_scalar(const std::string& word);

}  // namespace mcdelta::card
