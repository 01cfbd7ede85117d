// Writes a card with every default filled in, so that reading it gives the same run.
#pragma once

#include <map>
#include <string>

#include "card/card.hpp"

namespace mcdelta::card {

std::string card_text(const Card& card);

// Only these keys, in a card's order and tables. Each value is TOML, and may end in a comment.
std::string keys_text(const std::map<std::string, std::string>& values);

// The processes on one line, such as "p p > w+ j; p p > w- j".
std::string process_text(const Card& card);

}  // namespace mcdelta::card
