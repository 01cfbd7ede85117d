// Which of the model's diagrams a process keeps. They hold for trees and loops alike.
#pragma once

#include <compare>
#include <vector>

namespace mcdelta::model {

// The filters of a process line, as PDG codes. A propagator is in the s channel if both beams are
// on one side of it, and its particle is then the one that leaves them. No line of a loop is.
struct DiagramFilter {
  std::vector<int> forbidden{};             // "/ X": species, in any propagator or loop
  std::vector<int> forbidden_s_channels{};  // "$$ X"
  // "> X Y | Z >": a diagram needs all particles of one of these lists in the s channel.
  std::vector<std::vector<int>> required_s_channels{};

  bool is_empty() const { return *this == DiagramFilter(); }
  // NOLINTNEXTLINE(modernize-use-nullptr): a false alarm on defaulted comparisons
  friend auto operator<=>(const DiagramFilter&, const DiagramFilter&) = default;
};

struct DiagramRules {
  DiagramFilter filter{};
  // Diagram removal: no coloured propagator that can go on shell.
  bool removes_resonances = false;
  // Diagrams interfere only if their colourless propagators part the coloured legs in the same way.
  bool separates_singlets = false;

  // NOLINTNEXTLINE(modernize-use-nullptr): a false alarm on defaulted comparisons
  friend auto operator<=>(const DiagramRules&, const DiagramRules&) = default;
};

}  // namespace mcdelta::model
