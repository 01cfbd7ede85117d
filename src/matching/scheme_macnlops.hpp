// MC@NLO-Delta without negative H events, after arXiv:2111.03553: the shower's first emission is
// kept only with the probability min(1, R S / MC), so no H event has to take back an excess.
#pragma once

#include <array>

#include "matching/scheme_delta.hpp"

namespace mcdelta::matching {

struct MacnlopsScheme {
  static constexpr std::array kPapers{DeltaScheme::kPaper, Paper{"MAcNLOPS", "arXiv:2111.03553"}};
  static constexpr Scheme kScheme{
      .name = "macnlops", .has_delta = true, .has_own_emission = true, .papers = kPapers};

  // The weights subtract this and OwnEmission draws from it, so the two cancel at every point.
  static auto own_density(const auto& of_shower, const auto& real) { return min(of_shower, real); }

  static auto h_part(const auto& terms) {
    const auto emitted = only_if(terms.evolves(), own_density(terms.of_shower(), terms.real));
    return (terms.real - emitted) * terms.delta;
  }
};

}  // namespace mcdelta::matching
