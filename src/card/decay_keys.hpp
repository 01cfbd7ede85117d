// The keys of the table [decays]. A card in which nothing decays is written without them.
#pragma once

#include <span>
#include <vector>

#include "card/keys.hpp"
#include "decay/reactions.hpp"

namespace mcdelta::card {

std::vector<CardKey> decay_keys();

// Once the other keys and the processes are read: gives the texts of [decays] their meaning.
void parse_decays(std::span<const CardValue> values, Card& card);

// What decays in the card's events, and into what.
decay::Species decay_species(const Card& card);

}  // namespace mcdelta::card
