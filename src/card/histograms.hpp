// The tables [histograms.NAME] of a card. Their names are the user's, so they are not among the
// keys of card/keys.hpp.
#pragma once

#include <string>
#include <vector>

#include "analysis/settings.hpp"
#include "card/value.hpp"

namespace mcdelta::card {

// Removes the values of those tables from `values`.
std::vector<analysis::HistogramRequest> take_histograms(std::vector<CardValue>& values);

// As TOML.
std::string histograms_text(const std::vector<analysis::HistogramRequest>& requests);

}  // namespace mcdelta::card
