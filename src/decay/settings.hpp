// What a card's table [decays] says. docs/decays.md is the manual.
#pragma once

#include <algorithm>
#include <map>
#include <optional>
#include <string>
#include <vector>

namespace mcdelta::decay {

// "t > w+ b, w+ > l+ vl", with the PDG codes that each name allows.
struct Line {
  std::string text;  // without the further lines, for messages
  std::vector<int> parents;
  std::vector<std::vector<int>> products;
  std::vector<Line> further;  // for these products

  bool is_for(int pdg) const { return std::ranges::count(parents, pdg) > 0; }
};

// One step of a decay.
struct Reaction {
  int parent = 0;
  std::vector<int> products;  // in the order of in_order()

  // NOLINTNEXTLINE(modernize-use-nullptr): a false alarm on defaulted comparisons
  friend auto operator<=>(const Reaction&, const Reaction&) = default;
};

// In GeV, on each pair of opposite charged leptons of one flavour among three or more products.
struct PairCuts {
  double least_mass = 0;
  std::optional<double> most_mass;
};

struct Settings {
  bool is_active() const { return !channel_texts.empty() || helicities; }
  // Whether the trees of the production are needed.
  bool uses_spins() const { return spin_correlations || helicities; }

  // As the card has them.
  std::vector<std::string> definitions, channel_texts, width_texts, ratio_texts;
  bool spin_correlations = true;
  bool helicities = false;
  double window = 15;  // in widths, on each side of the pole
  PairCuts cuts;

  // What the texts mean.
  std::vector<Line> lines;
  std::map<int, double> widths;  // GeV, by species
  std::map<Reaction, double> ratios;

  std::string place;  // of the channels, for errors
};

}  // namespace mcdelta::decay
