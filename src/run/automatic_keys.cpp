#include "run/automatic_keys.hpp"

#include <fmt/core.h>

#include "card/comparison.hpp"
#include "run/grids_file.hpp"

namespace mcdelta::run {

card::Card chosen_for_gridpack(card::Card card) {
  card.matching.dipole_scales = card.matching.dipole_scales.value_or(false);
  card.output.cms = card.output.cms.value_or(true);
  return card;
}

card::Card chosen_by_grids(card::Card card, const std::filesystem::path& grids) {
  if (grids.empty() || (card.matching.dipole_scales.has_value() && card.output.cms.has_value())) {
    return card;
  }
  const card::Card made_for = read_grids_card(grids);
  if (!card.output.cms.has_value()) card.output.cms = made_for.output.cms;
  // A card that recorded "true" would no longer make a gridpack for CMS.
  if (made_for.matching.dipole_scales.value_or(true)) return card;
  card::Card chosen = chosen_like(card, made_for);
  if (chosen.matching.has_dipole_scales() != card.matching.has_dipole_scales() &&
      !card::card_difference(made_for, chosen, card::CardScope::integration)) {
    fmt::print(stderr,
               "mcdelta: the grids of {} are for one starting scale in each event, so "
               "matching.dipole_scales is false in this run.\n",
               grids.string());
  }
  return chosen;
}

card::Card chosen_like(card::Card card, const card::Card& other) {
  if (!card.matching.dipole_scales.has_value()) {
    card.matching.dipole_scales = other.matching.dipole_scales;
  }
  return card;
}

}  // namespace mcdelta::run
