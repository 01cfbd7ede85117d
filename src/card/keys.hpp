// Every key of a card, with how it is read and how it is written. A new key needs a member of Card,
// a row in card/keys.cpp and a row in docs/card.md.
#pragma once

#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "card/card.hpp"
#include "card/value.hpp"

namespace mcdelta::card {

// For each of the three numbers of matching.folding.
inline constexpr int kMostFolds = 32;

struct CardKey {
  std::string name;  // such as "cuts.jet_pt"
  std::function<void(const CardValue&, Card&)> read;
  // The value as TOML, or nothing if the key is unset.
  std::function<std::optional<std::string>(const Card&)> write;
};

// In the order in which they are read and written; those of one table are together.
const std::vector<CardKey>& card_keys();

// Copies the keys to which an earlier format of the card gave other defaults. Not so
// matching.dipole_scales: events with and without those scales need different showers.
void copy_changed_defaults(const Card& source, Card& target);

}  // namespace mcdelta::card
