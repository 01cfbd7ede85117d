#include "card/comparison.hpp"

#include <fmt/core.h>

#include <filesystem>
#include <limits>
#include <vector>

#include "card/histograms.hpp"
#include "card/keys.hpp"
#include "core/text.hpp"
#include "core/version.hpp"
#include "pdf/search.hpp"

namespace mcdelta::card {
namespace {

constexpr std::string_view kReleaseOfTodaysDefaults = "0.2.0";

std::vector<int> version_numbers(std::string_view version) {
  std::vector<int> parts;
  for (const std::string_view part : split(version, ".")) {
    parts.push_back(parse_number<int>(part).value_or(std::numeric_limits<int>::max()));
  }
  return parts;
}

bool is_in_scope(std::string_view key, CardScope scope) {
  if (key == "format") return false;
  if (scope == CardScope::whole) return true;
  if (key.starts_with("weights.") || key.starts_with("decays.")) return scope == CardScope::sample;
  return key != "events" && key != "seed" && !key.starts_with("shower.") &&
         !key.starts_with("analysis.") && !key.starts_with("output.");
}

Card without_folders(Card card) {
  card.collider.pdf = lower_case(pdf::short_name(card.collider.pdf));
  if (card.collider.pdf.find('/') == std::string::npos) card.collider.pdf += "/0";
  for (std::string& set : card.weights.pdf_sets) set = lower_case(pdf::short_name(set));
  card.sudakov_tables = std::filesystem::path(card.sudakov_tables).filename();
  return card;
}

// "auto" is the value that it stands for, and a scheme without Delta never has dipole scales.
Card with_flags_in_effect(Card card) {
  card.matching.dipole_scales = card.matching.has_dipole_scales();
  card.output.cms = card.output.is_for_cms();
  return card;
}

}  // namespace

std::optional<std::string> card_difference(const Card& there, const Card& here, CardScope scope) {
  const Card first = with_flags_in_effect(without_folders(there));
  const Card second = with_flags_in_effect(without_folders(here));
  for (const CardKey& key : card_keys()) {
    if (!is_in_scope(key.name, scope) || key.write(first) == key.write(second)) continue;
    return fmt::format("{} is {} there and {} here", key.name, key.write(there).value_or("not set"),
                       key.write(here).value_or("not set"));
  }
  if (scope == CardScope::whole &&
      histograms_text(there.analysis.histograms) != histograms_text(here.analysis.histograms)) {
    return "the histograms differ";
  }
  return std::nullopt;
}

std::optional<std::string> stored_card_difference(const Card& there, std::string_view version,
                                                  const Card& here, CardScope scope) {
  if (version_numbers(version) >= version_numbers(kReleaseOfTodaysDefaults))
    return card_difference(there, here, scope);
  Card brought_up = there;
  copy_changed_defaults(here, brought_up);
  return card_difference(brought_up, here, scope);
}

bool is_earlier_release(std::string_view version) {
  return version_numbers(version) < version_numbers(kVersion);
}

}  // namespace mcdelta::card
