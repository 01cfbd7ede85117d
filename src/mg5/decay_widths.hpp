// The total widths and branching ratios that MadSpin would use.
#pragma once

#include <map>
#include <set>
#include <vector>

#include "decay/settings.hpp"
#include "mg5/madspin_card.hpp"
#include "model/parameters.hpp"

namespace mcdelta::mg5 {

// The rows with two products of the parameter card's tables, if MadSpin reads those.
std::map<decay::Reaction, double> tabled_ratios(const Cards& cards, const MadSpinCard& madspin);

struct Decaying {
  model::Parameters parameters;
  decay::Settings settings;  // with the lines and the tabled ratios
  std::set<int> species;     // of all parents
};

// Sets decays.widths and decays.branching_ratios. Returns the species whose tables it has used.
std::set<int> translate_decay_widths(const Cards& cards, const MadSpinCard& madspin,
                                     const Decaying& decaying, Translation& translation);

// Such as ["a", "b"].
std::string toml_texts(const std::vector<std::string>& texts);

}  // namespace mcdelta::mg5
