// Writes a card with every default filled in, so that reading it gives the same run.
#pragma once

#include <string>

#include "run/card.hpp"

namespace mcdelta::run {

std::string card_text(const Card& card);

// The processes on one line, such as "p p > w+ j; p p > w- j".
std::string process_text(const Card& card);

// As the card spells it, such as "fixed-order".
std::string scheme_name(matching::Scheme scheme);

}  // namespace mcdelta::run
