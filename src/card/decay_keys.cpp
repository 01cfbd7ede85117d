#include "card/decay_keys.hpp"

#include <fmt/format.h>

#include "card/toml.hpp"
#include "core/at_place.hpp"
#include "core/text.hpp"
#include "decay/syntax.hpp"

namespace mcdelta::card {
namespace {

using decay::Settings;

constexpr std::size_t kMostDecayTexts = 200;
constexpr Range kPairMassRange = {.is_energy = true};

template <class Read, class Write>
CardKey decay_key(const std::string& name, Read read, Write write) {
  return {"decays." + name, [=](const CardValue& value, Card& card) { read(value, card.decays); },
          [=](const Card& card) -> std::optional<std::string> {
            if (!card.decays.is_active()) return std::nullopt;
            return write(card.decays);
          }};
}

CardKey decay_texts_key(const std::string& name, std::vector<std::string> Settings::*texts) {
  const auto read = [=](const CardValue& value, Settings& settings) {
    const std::vector<CardValue> items = value.items();
    if (items.size() > kMostDecayTexts) {
      value.refuse(fmt::format("it has more than the limit of {} entries.", kMostDecayTexts));
    }
    for (const CardValue& item : items) (settings.*texts).emplace_back(trimmed(item.text()));
  };
  return decay_key(name, read, [=](const Settings& settings) {
    return "[" + joined(settings.*texts, ", ", toml_string) + "]";
  });
}

CardKey decay_flag_key(const std::string& name, bool Settings::*flag) {
  return decay_key(
      name, [=](const CardValue& value, Settings& settings) { settings.*flag = value.flag(); },
      [=](const Settings& settings) { return settings.*flag ? "true" : "false"; });
}

void read_window(const CardValue& value, Settings& settings) {
  settings.window = value.number({.high = 1e6});
}

void read_least_pair_mass(const CardValue& value, Settings& settings) {
  settings.cuts.least_mass = value.number(kPairMassRange);
}

void read_most_pair_mass(const CardValue& value, Settings& settings) {
  if (value.is_word("none")) return;
  settings.cuts.most_mass = value.number(kPairMassRange);
  if (*settings.cuts.most_mass > settings.cuts.least_mass) return;
  value.refuse(
      fmt::format("it must be above decays.lepton_pair_mass, {}.", settings.cuts.least_mass));
}

std::string write_most_pair_mass(const Settings& settings) {
  return settings.cuts.most_mass ? fmt::format("{}", *settings.cuts.most_mass) : R"("none")";
}

// Calls use(text) for each entry of the key, and puts the entry's place on what that throws.
template <class Use>
void for_each_text(std::span<const CardValue> values, std::string_view key, const Use& use) {
  const auto found = std::ranges::find(values, key, &CardValue::key);
  if (found == values.end()) return;
  for (const CardValue& item : found->items()) {
    at_place(item.place, [&] { use(trimmed(item.text())); });
  }
}

process::Labels decay_labels(std::span<const CardValue> values, const Card& card) {
  process::Labels labels = decay::standard_labels(card.model.light_flavours);
  for (std::string_view statement : card.process_statements) {
    if (lower_case(take_word(statement)) == "define") {
      process::define_label(trimmed(statement), labels);
    }
  }
  for_each_text(values, "decays.define", [&](std::string_view text) {
    if (std::string_view rest = text; lower_case(take_word(rest)) == "define") text = trimmed(rest);
    process::define_label(text, labels);
  });
  return labels;
}

}  // namespace

std::vector<CardKey> decay_keys() {
  return {
      decay_texts_key("channels", &Settings::channel_texts),
      decay_texts_key("define", &Settings::definitions),
      decay_flag_key("spin_correlations", &Settings::spin_correlations),
      decay_flag_key("helicities", &Settings::helicities),
      decay_key("window", read_window,
                [](const Settings& settings) { return fmt::format("{}", settings.window); }),
      decay_texts_key("widths", &Settings::width_texts),
      decay_texts_key("branching_ratios", &Settings::ratio_texts),
      decay_key(
          "lepton_pair_mass", read_least_pair_mass,
          [](const Settings& settings) { return fmt::format("{}", settings.cuts.least_mass); }),
      decay_key("lepton_pair_mass_max", read_most_pair_mass, write_most_pair_mass),
  };
}

void parse_decays(std::span<const CardValue> values, Card& card) {
  const auto first = std::ranges::find_if(
      values, [](const CardValue& value) { return value.key.starts_with("decays."); });
  if (first == values.end()) return;
  Settings& settings = card.decays;
  const auto channels = std::ranges::find(values, "decays.channels", &CardValue::key);
  if (channels == values.end() && !settings.helicities && first->key != "decays.helicities") {
    first->refuse(R"(nothing decays. Add, for example, channels = ["t > w+ b, w+ > e+ ve"].)");
  }
  settings.place = channels != values.end() ? channels->place : first->place;
  if (settings.is_active() && !card.matching.scheme.makes_events) {
    throw InputError(
        settings.place,
        R"([decays] acts on events, and the scheme "fixed-order" makes none. Set )"
        "decays.channels = [] and decays.helicities = false, or choose another scheme.");
  }
  const process::Labels labels = decay_labels(values, card);
  for_each_text(values, "decays.channels", [&](std::string_view text) {
    settings.lines.push_back(decay::parse_line(text, labels));
  });
  for_each_text(values, "decays.widths",
                [&](std::string_view text) { decay::add_width(text, settings.widths); });
  for_each_text(values, "decays.branching_ratios",
                [&](std::string_view text) { decay::add_ratio(text, settings.ratios); });
}

decay::Species decay_species(const Card& card) {
  std::set<int> produced;
  for (const process::Line& line : card.processes) {
    for (const std::vector<int>& leg : std::span(line.legs).subspan(2)) {
      produced.insert(leg.begin(), leg.end());
    }
  }
  return decay::species_of(card.model, card.decays, produced);
}

}  // namespace mcdelta::card
